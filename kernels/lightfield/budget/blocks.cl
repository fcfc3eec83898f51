// Plans each block of pixels: the cheapest way of reconstruction that is right for what it can
// show.
#include "lightfield/antialias/resolve.cl"
#include "lightfield/budget/pyramid.cl"
#include "lightfield/panel.cl"
#include "lightfield/reconstruct/search.cl"

// A shift of less than this many pinholes, or a change of less than this much of sRGB's range, is
// lost in rounding.
#define LOST_HOLES 0.15f
#define LOST_COLOUR (DEEP_CANVAS ? 0 : 0.25f / 255)
// A step in depth is no silhouette if it opens by fewer pinholes than this within the viewing zone.
#define MAX_STRETCH 1.5f
// The Gaussian widens as the spatial bound falls, as far as four samples can carry it.
#define WIDENING 0.2f
#define MAX_WIDTH 1.25f

// The mean texture of what lies behind the nearest surface. It slides along that surface's
// silhouette, which the texels cannot show.
static float texture_behind(Frame frame, global const TileRecord* tiles,
                            global const Region* pyramid, int4 box, float2 depths) {
  float behind = depths.y - SILHOUETTE_HOLES * frame->perZoneHoles, sum = 0;
  int count = 0;
  for (int y = box.y; y <= box.w && behind > depths.x; y++) {
    for (int tile = y * frame->tilesX + box.x; tile <= y * frame->tilesX + box.z; tile++) {
      if (region_depths(pyramid[tile]).x > behind) continue;
      sum += tiles[tile].textureErrors * PER_ERROR_SUM;
      count++;
    }
  }
  return sum / max(count, 1);
}

// Sets the search to the depths in the side views that the block's rays can meet.
static void plan_side_views(Frame frame, global const TileRecord* tiles,
                            global const Region* pyramid, float2 hole, float halfSide,
                            BlockPlan* plan) {
  global const TileRecord* own = tiles + plan->tile;
  float2 depths = tile_depths(own);
  float shear =
      widest_shear(frame, spanning(depths, (float2)(own->reachingFarthest, own->reachingNearest)));
  int4 box = tiles_near(frame, hole, halfSide + 0.5f * VIEW_STEP * shear);
  int bins = 0;
  for (int y = box.y; y <= box.w; y++) {
    for (int x = box.x; x <= box.z; x++) {
      global const TileRecord* tile = tiles + y * frame->tilesX + x;
      depths = spanning(depths, tile_depths(tile));
      bins |= tile->depthBins;
      plan->detail += tile->detailErrors * PER_ERROR_SUM;
      plan->hasWholeViews |= tile->wholeViews;
    }
  }
  plan->detail /= (box.z - box.x + 1) * (box.w - box.y + 1);
  plan->tracesSilhouettes =
      texture_behind(frame, tiles, pyramid, box, depths) > own->silhouetteTolerance;
  plan_search(frame, depths, bins, plan);
}

// Spares the block its search if all that can reach it is one colour, or one surface.
static void plan_lookups(Frame frame, global const Region* pyramid, float2 hole, float halfSide,
                         BlockPlan* plan) {
  // A hexagonal zone's corners lie farther out.
  float views = frame->rowShift > 0 ? 2 / 3.0f : 0.5f;
  Region region = region_reaching(frame, pyramid, hole, halfSide + 1, views);
  float2 depths = region_depths(region);
  float travel = views * widest_shear(frame, depths), reach = halfSide + travel;
  plan->nearsEdge = min(hole.x, hole.y) <= reach || hole.x + reach >= lattice_width(frame) ||
                    hole.y + reach >= lattice_height(frame);
  plan->lookups = LOOKUPS_SEARCH;
  if (plan->hasWholeViews || plan->share > 0 || frame->method == METHOD_PAPER) return;
  if (plan->nearsEdge && depths.y > 0) return;

  float doubt = 0.5f * views * frame->zoneHoles * (depths.y - depths.x);
  float stretch = views * frame->zoneHoles * region_depth_step(region);
  if (region_colour_step(region) == 0) {
    plan->lookups = 0;
  } else if (doubt < LOST_HOLES || doubt * region_colour_step(region) < LOST_COLOUR) {
    plan->lookups = 1;
  } else if (stretch < MAX_STRETCH) {
    // Each lookup of the depth cuts the miss by the stretch.
    plan->lookups = travel * stretch * stretch < LOST_HOLES ? 2 : 3;
    depths = region_depths(pyramid[plan->tile]);
  }
  plan->inverseDepth = 0.5f * (depths.x + depths.y);
}

kernel void plan_blocks(Frame frame, global const PanelRecord* panels,
                        global const BlockRecord* blocks, int blockCount,
                        global const TileRecord* tiles, global const Region* pyramid,
                        global BlockPlan* plans) {
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, blockCount); index < end; index++) {
    BlockRecord block = blocks[index];
    PanelRecord panel = panels[block.part];
    float right = block.left + 0.5f * (block.width - 1) - panel.centreColumn;
    float down = block.top + 0.5f * (block.height - 1) - panel.centreRow;
    float2 hole = (float2)(frame->eyeHoleX, frame->eyeHoleY) + 0.5f +
                  panel.toBarrier * (float2)(panel.x + right * panel.rightX + down * panel.downX,
                                             panel.y + right * panel.rightY + down * panel.downY);
    float halfSide =
        0.5f * BLOCK_PX *
        max(fabs(panel.rightX) + fabs(panel.downX), fabs(panel.rightY) + fabs(panel.downY));
    int4 own = tiles_near(frame, hole, 0);
    BlockPlan plan = {own.y * frame->tilesX + own.x};
    global const TileRecord* tile = tiles + plan.tile;
    plan.share = tile->pixelShare;
    plan.width = min(1 + WIDENING * (tile->bandlimitRatio - 1), MAX_WIDTH);
    plan.angularBound = tile->angularBound;
    plan_side_views(frame, tiles, pyramid, hole, halfSide, &plan);
    plan_lookups(frame, pyramid, hole, halfSide, &plan);
    plans[index] = plan;
  }
}
