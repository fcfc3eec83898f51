// The sample lattice: 3 x 3 views of every pinhole, in tiles of 4 x 4 pinholes.
//
// View 4 is the central one and is always traced. The eight side views are copied from it along the
// shear, and traced where that will not do. A sample is two words: 16 bits each of red,
// green and blue, then 12 bits of inverse depth, and the flags below.
#include "lightfield/frame.cl"
#include "util/colour.cl"
#include "util/gather.cl"

#define TILE_PARTS (TILE * TILE / LANES)
#define CENTRAL_VIEW (VIEWS / 2)
#define VIEW_STEP (1 / 3.0f)
#define INVERSE_DEPTH_STEPS 256.0f

// Marks a side view's sample that replaces the central view's picture of its point, and a subsample
// that has a ray of its own.
#define TRACED (1 << 28)
// Marks a guess at a place that the central view cannot see.
#define GUESSED (1 << 29)

// The search along a pixel's ray moves at most this many pinholes a step.
#define SEARCH_STRIDE 1.0f
#define DEPTH_BINS 32

// Errors are squared contrasts, summed as integers so that their order does not matter.
#define ERROR_STEPS 1048576.0f
// About a panel's black. It keeps the contrast of the darkest tones finite.
#define DARK_FLOOR 0.003f

DECLARE_TILE_RECORD

// The samples of one work-item: a whole tile, or a part of it.
typedef struct {
  int tile, tileX, tileY, left, top;
} Patch;

INLINE int view_x(int view) { return view % 3 - 1; }
INLINE int view_y(int view) { return view / 3 - 1; }
INLINE int tile_count(Frame frame) { return frame->tilesX * frame->tilesY; }
INLINE int lattice_width(Frame frame) { return frame->tilesX * TILE; }
INLINE int lattice_height(Frame frame) { return frame->tilesY * TILE; }
INLINE int lattice_holes(Frame frame) { return tile_count(frame) * TILE * TILE; }

INLINE int probes_across(int tiles) { return (tiles + PROBE_TILES - 1) / PROBE_TILES; }

INLINE Patch patch_of(Frame frame, int tile, int part) {
  int tileY = tile / frame->tilesX, tileX = tile - tileY * frame->tilesX, first = part * LANES;
  return (Patch){tile, tileX, tileY, tileX * TILE + first % TILE, tileY * TILE + first / TILE};
}

INLINE lint patch_columns(Patch patch) { return patch.left + (LANE_IDS & 3); }
INLINE lint patch_rows(Patch patch) { return patch.top + (LANE_IDS >> 2); }
INLINE int patch_start(Frame frame, Patch patch) {
  return patch.top * lattice_width(frame) + patch.left;
}

// A channel's 16 bits are as fine as the canvas needs: a half float for unbounded light, light's
// square root for 16-bit codes, whose dark steps are small, and otherwise a plain fraction. Samples
// reach past white, as a bright line loses light if it is clipped before it is filtered.
#if LINEAR_CANVAS
#define MAX_SAMPLE MAX_LIGHT
#define WHITE 1.0f
INLINE lint pack_channel(lfloat light) { return to_half(light); }
INLINE lfloat unpack_channel(lint bits) { return from_half(bits); }
#elif DEEP_CANVAS
#define MAX_SAMPLE 2.0f
#define WHITE (46340.0f * 46340.0f)
INLINE lint pack_channel(lfloat light) { return to_int(0.5f + lsqrt(light) * 46340.0f); }
INLINE lfloat unpack_channel(lint bits) { return squared(to_float(bits)); }
#else
#define MAX_SAMPLE 2.0f
#define WHITE 32767.0f
INLINE lint pack_channel(lfloat light) { return to_int(0.5f + light * WHITE); }
INLINE lfloat unpack_channel(lint bits) { return to_float(bits); }
#endif

INLINE Vec clamp_sample(Vec light) { return vmin(vmax(light, grey(0.0f)), grey(MAX_SAMPLE)); }

// What one ray adds to a filtered sample, as in shade_offline.
INLINE Vec sample_of(Vec direct, Vec ambient) {
  return clamp_sample(vadd(clamp_light(direct), ambient));
}

INLINE Pair pack_sample(Vec light, lfloat inverseDepth) {
  return (Pair){pack_channel(light.x) | pack_channel(light.y) << 16,
                pack_channel(light.z) | to_int(inverseDepth * INVERSE_DEPTH_STEPS + 0.5f) << 16};
}

// Light times WHITE.
INLINE Vec sample_colour(Pair s) {
  return (Vec){unpack_channel(s.a & 0xFFFF), unpack_channel(s.a >> 16 & 0xFFFF),
               unpack_channel(s.b & 0xFFFF)};
}
#define DEPTH_MASK 0x0FFF0000
#define INVERSE_DEPTH_PER_BIT (1 / (65536 * INVERSE_DEPTH_STEPS))
INLINE lfloat inverse_depth_bits(lint second) { return to_float(second & DEPTH_MASK); }
INLINE lfloat sample_inverse_depth(lint second) {
  return inverse_depth_bits(second) * INVERSE_DEPTH_PER_BIT;
}
INLINE Vec sample_light(Pair s) { return vscale(sample_colour(s), 1 / WHITE); }

INLINE Pair select_pair(lint mask, Pair a, Pair b) {
  return (Pair){mask ? a.a : b.a, mask ? a.b : b.b};
}

// The samples that lie `offset` pinholes on from a patch's, counted along the rows.
INLINE Pair load_samples(Frame frame, global const int* samples, int view, Patch patch,
                         int offset) {
  int first = view * lattice_holes(frame) + patch_start(frame, patch) + offset;
  return load_pair_rows(samples + 2 * first, 2 * lattice_width(frame));
}

INLINE void store_samples(Frame frame, global int* samples, int view, Patch patch, Pair value) {
  int first = view * lattice_holes(frame) + patch_start(frame, patch);
  store_pair_rows(value, samples + 2 * first, 2 * lattice_width(frame));
}

// A squared difference in linear light as the eye sees it: a squared contrast, by Weber's law.
INLINE lfloat perceived(lfloat squaredDifference, lfloat light) {
  return squaredDifference / squared(light + DARK_FLOOR);
}

// Nearly luminance's weights: the eye resolves far less of colour than of brightness.
INLINE lfloat weighted_sum(Vec c) { return 0.3f * c.x + 0.6f * c.y + 0.1f * c.z; }
INLINE lfloat weighted_square(Vec c) { return weighted_sum(vmul(c, c)); }

// Floats that are not negative sort as their bits do, so integer atomics serve them. A tile's
// record starts as zeros, hence the farthest depth is kept as a distance below the limit.
INLINE void raise_to(global float* most, float value) {
  if (value > 0) atomic_max((volatile global int*)most, as_int(value));
}

INLINE void add_error(global int* sum, lfloat error) {
  int steps = reduce_add(to_int(lmin(error, 1.0f) * ERROR_STEPS));
  if (steps > 0) atomic_add(sum, steps);
}

// Turns a tile's sum into the mean for one sample.
#define PER_ERROR_SUM (1 / (ERROR_STEPS * TILE * TILE))

// Depths fall into bins that are a search's step wide. The last takes all that is nearer.
INLINE float bins_per_inverse_depth(Frame frame) {
  return frame->zoneHoles * (0.5f * VIEW_STEP / SEARCH_STRIDE);
}

// What a tile shows in some of its views.
typedef struct {
  lfloat farthest, nearest;
  lint bins;
} Depths;

INLINE Depths depths_of(Frame frame, lfloat inverseDepth) {
  lint bin = to_int(lmin(inverseDepth * bins_per_inverse_depth(frame), DEPTH_BINS - 1.0f));
  return (Depths){inverseDepth, inverseDepth, (lint)1 << bin};
}

INLINE Depths both_depths(Depths a, Depths b) {
  return (Depths){lmin(a.farthest, b.farthest), lmax(a.nearest, b.nearest), a.bins | b.bins};
}

INLINE void widen_depths(global TileRecord* tile, Depths depths) {
  raise_to(&tile->nearest, reduce_max(depths.nearest));
  raise_to(&tile->farthestBelowLimit, MAX_INVERSE_DEPTH - reduce_min(depths.farthest));
  atomic_or(&tile->depthBins, reduce_or(depths.bins));
}

INLINE float2 tile_depths(global const TileRecord* tile) {
  return (float2)(MAX_INVERSE_DEPTH - tile->farthestBelowLimit, tile->nearest);
}

INLINE float2 spanning(float2 a, float2 b) { return (float2)(MIN(a.x, b.x), MAX(a.y, b.y)); }

// The most pinholes that anything at these depths moves across the whole viewing zone.
INLINE float widest_shear(Frame frame, float2 depths) {
  return max(fabs(SHEAR(frame, depths.x)), fabs(SHEAR(frame, depths.y)));
}
