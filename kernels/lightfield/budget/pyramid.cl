// The min/max pyramid. Level 0 has an entry a tile; each level halves both sides.
#include "lightfield/lattice.cl"

// What a part of the central view holds, in a form that max() joins: the negative of its farthest
// inverse depth, its nearest, and its largest steps from one pinhole to the next, in inverse depth
// and in colour.
typedef float4 Region;

INLINE Region region_of(float2 depths, float depthStep, float colourStep) {
  return (Region)(-depths.x, depths.y, depthStep, colourStep);
}
INLINE float2 region_depths(Region region) { return (float2)(-region.x, region.y); }
INLINE float region_depth_step(Region region) { return region.z; }
INLINE float region_colour_step(Region region) { return region.w; }

INLINE int level_side(int tiles, int level) { return ((tiles - 1) >> level) + 1; }

INLINE int level_start(Frame frame, int level) {
  int start = 0;
  for (int i = 0; i < level; i++)
    start += level_side(frame->tilesX, i) * level_side(frame->tilesY, i);
  return start;
}

INLINE Region region_in(global const Region* level, int stride, int4 box) {
  Region region = -MAX_INVERSE_DEPTH;
  for (int y = box.y; y <= box.w; y++) {
    for (int x = box.x; x <= box.z; x++) region = MAX(region, level[y * stride + x]);
  }
  return region;
}

// The left, bottom, right and top tiles within `radius` pinholes of a place.
INLINE int4 tiles_near(Frame frame, float2 hole, float radius) {
  float4 box = (float4)(hole - radius, hole + radius) * (1.0f / TILE);
  int2 last = (int2)(frame->tilesX - 1, frame->tilesY - 1);
  return min(max(convert_int4(box), (int4)0), (int4)(last, last));
}

// Takes in all that lies within `radius` pinholes, from at most 5 x 5 entries.
static Region region_near(Frame frame, global const Region* pyramid, float2 hole, float radius) {
  int4 box = tiles_near(frame, hole, radius);
  int level = 0;
  for (; box.z - box.x > 4 || box.w - box.y > 4; level++) box >>= 1;
  return region_in(pyramid + level_start(frame, level), level_side(frame->tilesX, level), box);
}

// All that can come within `radius` pinholes of a place while the eye moves `views` from the
// centre. Each pass narrows the depths, and so the distance that anything among them can travel.
static Region region_reaching(Frame frame, global const Region* pyramid, float2 hole, float radius,
                              float views) {
  Region region = pyramid[frame->pyramidEntries - 1];
  for (int pass = 0; pass < 2; pass++) {
    float travel = views * widest_shear(frame, region_depths(region));
    region = region_near(frame, pyramid, hole, radius + travel);
  }
  return region;
}

INLINE float2 tile_centre(Frame frame, int tile) {
  return (float2)(tile % frame->tilesX, tile / frame->tilesX) * TILE + 0.5f * (TILE - 1);
}

// The depths that a tile can show in any of its views.
INLINE float2 depths_reaching(Frame frame, global const Region* pyramid, int tile) {
  return region_depths(
      region_reaching(frame, pyramid, tile_centre(frame, tile), 0.5f * TILE, VIEW_STEP));
}

// True if a probe's point is in plain sight of the central view, which yet shows nothing there.
static bool is_unseen(Frame frame, global const float* centralInverseDepth, float2 hole,
                      float2 view, float inverseDepth) {
  int2 at = convert_int2(floor(hole - view * SHEAR(frame, inverseDepth)));
  if (at.x < 0 || at.y < 0 || at.x + 1 >= lattice_width(frame) ||
      at.y + 1 >= lattice_height(frame)) {
    return inverseDepth > 1;
  }
  global const float* low = centralInverseDepth + at.y * lattice_width(frame) + at.x;
  global const float* high = low + lattice_width(frame);
  float seen = max(max(low[0], low[1]), max(high[0], high[1]));
  return (inverseDepth - seen) * frame->zoneHoles * VIEW_STEP > 1;
}

// Level 0, from the central view and the nearest probe of each corner view.
kernel void pyramid_base(Frame frame, global TileRecord* tiles, global const float* probes,
                         global const float* centralInverseDepth, global Region* pyramid) {
  int tile = get_global_id(0) * LANES;
  int columns = probes_across(frame->tilesX), rows = probes_across(frame->tilesY);
  for (int end = min(tile + LANES, tile_count(frame)); tile < end; tile++) {
    int2 own = (int2)(tile % frame->tilesX, tile / frame->tilesX) / PROBE_TILES;
    float2 depths = tile_depths(tiles + tile);
    int unseenViews = 0;
    for (int corner = 0; corner < 4; corner++) {
      int2 probe = (own & ~1) + (int2)(corner & 1, corner >> 1);
      if (probe.x >= columns || probe.y >= rows) continue;
      float inverseDepth = probes[probe.y * columns + probe.x];
      int2 side = (probe & 1) * 2 - 1;
      float2 hole = (convert_float2(probe) + 0.5f) * (PROBE_TILES * TILE);
      if (is_unseen(frame, centralInverseDepth, hole, convert_float2(side) * VIEW_STEP,
                    inverseDepth)) {
        depths = spanning(depths, (float2)inverseDepth);
        unseenViews |= 1 << (CENTRAL_VIEW + side.x) | 1 << (CENTRAL_VIEW + 3 * side.y) |
                       1 << (CENTRAL_VIEW + side.x + 3 * side.y);
      }
    }
    // What the central view misses may be of any depth and colour.
    float unknown = unseenViews ? MAX_INVERSE_DEPTH : 0;
    pyramid[tile] =
        region_of(depths, tiles[tile].depthStep + unknown, tiles[tile].colourStep + unknown);
    tiles[tile].unseenViews = unseenViews;
  }
}

kernel void pyramid_level(Frame frame, global Region* pyramid, int level) {
  int width = level_side(frame->tilesX, level), height = level_side(frame->tilesY, level);
  int belowWidth = level_side(frame->tilesX, level - 1);
  int belowHeight = level_side(frame->tilesY, level - 1);
  global Region* below = pyramid + level_start(frame, level - 1);
  int entry = get_global_id(0) * LANES;
  for (int end = min(entry + LANES, width * height); entry < end; entry++) {
    int x = entry % width * 2, y = entry / width * 2;
    int4 box = (int4)(x, y, min(x + 1, belowWidth - 1), min(y + 1, belowHeight - 1));
    below[belowWidth * belowHeight + entry] = region_in(below, belowWidth, box);
  }
}
