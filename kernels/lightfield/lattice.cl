// The sample lattice: 3 x 3 views of every pinhole, in tiles of 4 x 4 pinholes.
//
// View 4 is the central one and is always traced. In the eight side views a tile is either traced
// or copied from the central view along the shear. A sample is two words: 16 bits each of red,
// green and blue, then 12 bits of inverse depth and 4 that tell where it came from.
#include "lightfield/frame.cl"
#include "util/colour.cl"
#include "util/gather.cl"

#define TILE 4
#define TILE_PARTS (TILE * TILE / LANES)
#define VIEWS 9
#define CENTRAL_VIEW 4
#define VIEW_STEP (1 / 3.0f)
#define INVERSE_DEPTH_STEPS 256.0f

// A copy lands source / SOURCE_STEPS past its pinhole, away from the central view; one that lands
// exactly is as good as traced. A guess fills a place that the central view cannot see.
#define SOURCE_STEPS 8.0f
enum { SOURCE_TRACED = 0, SOURCE_GUESSED = -8 };

// Errors are squared differences of perceived brightness, summed as integers so that their order
// does not matter.
#define ERROR_STEPS 1048576.0f
// Keeps differences in the darkest tones from counting for more than they show.
#define DARK_FLOOR 0.005f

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
// square root for 16-bit codes, whose dark steps are small, and otherwise a plain fraction.
#if LINEAR_CANVAS
#define WHITE 1.0f
INLINE lint pack_channel(lfloat light) { return to_half(light); }
INLINE lfloat unpack_channel(lint bits) { return from_half(bits); }
#elif DEEP_CANVAS
#define WHITE (65535.0f * 65535.0f)
INLINE lint pack_channel(lfloat light) { return to_int(0.5f + lsqrt(light) * 65535.0f); }
INLINE lfloat unpack_channel(lint bits) { return squared(to_float(bits)); }
#else
#define WHITE 65535.0f
INLINE lint pack_channel(lfloat light) { return to_int(0.5f + light * WHITE); }
INLINE lfloat unpack_channel(lint bits) { return to_float(bits); }
#endif

INLINE Pair pack_sample(Vec light, lfloat inverseDepth) {
  return (Pair){pack_channel(light.x) | pack_channel(light.y) << 16,
                pack_channel(light.z) | to_int(inverseDepth * INVERSE_DEPTH_STEPS + 0.5f) << 16};
}

// Light times WHITE.
INLINE Vec sample_colour(Pair s) {
  return (Vec){unpack_channel(s.a & 0xFFFF), unpack_channel(s.a >> 16 & 0xFFFF),
               unpack_channel(s.b & 0xFFFF)};
}
#define INVERSE_DEPTH_PER_BIT (1 / (65536 * INVERSE_DEPTH_STEPS))
INLINE lfloat inverse_depth_bits(lint second) { return to_float(second & 0x0FFF0000); }
INLINE lint sample_source(lint second) { return second >> 28; }

INLINE void store_samples(Frame frame, global int* samples, int view, Patch patch, Pair value) {
  int first = view * lattice_holes(frame) + patch_start(frame, patch);
  store_pair_rows(value, samples + 2 * first, 2 * lattice_width(frame));
}

// A squared difference in linear light as the eye sees it: about the square of the sRGB step.
INLINE lfloat perceived(lfloat squaredDifference, lfloat light) {
  return squaredDifference * 0.2f / (light + DARK_FLOOR);
}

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

INLINE void widen_depths(global TileRecord* tile, lfloat farthest, lfloat nearest) {
  raise_to(&tile->nearest, reduce_max(nearest));
  raise_to(&tile->farthestBelowLimit, MAX_INVERSE_DEPTH - reduce_min(farthest));
}

INLINE float2 tile_depths(global const TileRecord* tile) {
  return (float2)(MAX_INVERSE_DEPTH - tile->farthestBelowLimit, tile->nearest);
}

INLINE float2 spanning(float2 a, float2 b) { return (float2)(min(a.x, b.x), max(a.y, b.y)); }

// The most pinholes that anything at these depths moves across the whole viewing zone.
INLINE float widest_shear(Frame frame, float2 depths) {
  return max(fabs(SHEAR(frame, depths.x)), fabs(SHEAR(frame, depths.y)));
}
