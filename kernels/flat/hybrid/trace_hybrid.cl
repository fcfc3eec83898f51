// Traces all the hybrid method's samples, and shades a random share of them that falls with
// defocus: the depth-of-field roulette of docs/flat-methods.md.
#include "flat/hybrid/polar_tiles.cl"
#include "util/dither.cl"

// One sample of each tile is always shaded, or a wall at the greatest depth would get none.
#define MIN_PROBABILITY (1 / 16.0f)

// Samples that are ready to shade; a lane with an address of 0 is idle.
typedef struct {
  SamplePositions positions;
  lint address;
  Hit hit;
} Batch;

#define BATCH_VALUES 9
// A packet with more samples to shade than this skips the queue, which keeps its rays coherent.
#define MAX_QUEUED (LANES * 7 / 8)

// Samples to shade are compacted here into full packets, since idle SIMD lanes cost as much as
// busy.
typedef struct {
  int values[BATCH_VALUES][2 * LANES];
  int count;
} ShadeQueue;

// The probability of shading a sample. It falls outside the depth of field, but keeps shaded
// samples within a blur circle's radius of each other; otherwise the back of a shallow scene would
// look more blurred than the eye makes it.
INLINE lfloat shading_probability(Screen screen, lfloat depth) {
  lfloat behind = (screen->hybrid.greatestDepth - depth) * screen->hybrid.perDepthBehind;
  lfloat probability = depth > screen->hybrid.farDepth ? behind : depth / screen->hybrid.nearDepth;
  lfloat minimum = lmax(1.0f / (squared(defocus_px(screen, depth)) + 1e-6f), MIN_PROBABILITY);
  return depth >= MISSED_DEPTH ? 1.0f : lmin(lmax(probability, minimum), 1.0f);
}

// A sample is shaded if this is below its probability. A Bayer matrix spreads shaded samples over
// the tile, and a per-tile offset makes their expected share equal to the probability.
INLINE lfloat dither_threshold(Packet p) {
  lint row = p.row + 3, crossed = (p.column + 3) ^ row;
  lint rank = (crossed & 1) << 3 | (row & 1) << 2 | (crossed & 2) | (row & 2) >> 1;
  return (to_float(rank) + even_pattern(p.tileX, p.tileY)) * (1 / 16.0f);
}

// The signed radius of the eye's blur circle, widened to cover the gaps between shaded samples.
INLINE lfloat blur_px(Screen screen, lfloat depth, lfloat spacingPx) {
  lfloat optical = defocus_px(screen, depth);
  lfloat wide = screen->hybrid.wideBokehPx * labs(depth - 1.0f / screen->lens.inverseFocus);
  lfloat gaps = spacingPx * (1.0f / lsqrt(shading_probability(screen, depth)) - 1.0f);
  lfloat radius = lmin(lmax(lmax(labs(optical), wide), gaps), screen->lens.maxBlurPx);
  return optical < 0.0f ? -radius : radius;
}

// A sample's texture footprint in pixels: one MIP level coarser away from the gaze or the focus,
// and wider where shaded samples are sparse.
INLINE lfloat patch_px(Screen screen, const Batch* b) {
  lfloat depth = depth_of(b->hit), away = (b->positions.chord - screen->hybrid.detailChord) * 2.0f /
                                          screen->hybrid.detailChord;
  lfloat unfocused = labs(defocus_px(screen, depth)) / screen->hybrid.sharpPx - 1.0f;
  return lmax(b->positions.spacingPx / lsqrt(shading_probability(screen, depth)),
              1.0f + lclamp(lmax(away, unfocused), 0.0f, 1.0f));
}

INLINE void push_batch(ShadeQueue* queue, const Batch* b, uint bits) {
  SamplePositions at = b->positions;
  lint values[BATCH_VALUES] = {float_bits(at.x),     float_bits(at.y),     float_bits(at.spacingPx),
                               float_bits(at.chord), b->address,           float_bits(b->hit.t),
                               float_bits(b->hit.u), float_bits(b->hit.v), b->hit.triangle};
  for (int i = 0; i < BATCH_VALUES; i++)
    spill_some(values[i], queue->values[i] + queue->count, bits);
  queue->count += popcount(bits);
}

// Takes the latest packet's worth.
INLINE Batch pop_batch(ShadeQueue* queue) {
  int taken = min(queue->count, LANES);
  queue->count -= taken;
  lint v[BATCH_VALUES], active = LANE_IDS < taken;
  for (int i = 0; i < BATCH_VALUES; i++) v[i] = unspill_lanes(queue->values[i] + queue->count);
  return (Batch){{from_bits(v[0]), from_bits(v[1]), from_bits(v[2]), from_bits(v[3])},
                 active ? v[4] : 0,
                 {from_bits(v[5]), from_bits(v[6]), from_bits(v[7]), active ? v[8] : -1}};
}

kernel void trace_hybrid(Screen screen, Shading shading, SCENE_PARAMETERS, global int* planes,
                         global const RingRecord* rings, global int* rayCounts) {
  Scene scene = SCENE;
  int words = screen->fovea.planeWords, traced = 0, shaded = 0, band = 0;
  ShadeQueue queue = {{{0}}, 0};
  FOR_MY_JOBS(job, polar_packets(screen)) {
    PolarPacket p = polar_packet(screen, rings, job, &band, true);
    Batch b;
    bool whole = false;
    lint blur = 0;
    if (p.width > 0 && is_traced(screen, &p)) {
      b.positions = positions_of(screen, &p);
      b.address = sample_addresses(&p);
      b.hit = intersect_closest(&scene, ray_through(screen, shading, b.positions.x, b.positions.y),
                                lanes_of(ALL_LANES));
      lfloat depth = depth_of(b.hit);
      lint isSelected = dither_threshold(p.packet) < shading_probability(screen, depth);
      blur = float_bits(blur_px(screen, depth, b.positions.spacingPx));
      blur = isSelected ? blur | SHADED_BIT : blur & ~SHADED_BIT;
      uint selectedBits = lane_bits(isSelected);
      traced += LANES, shaded += popcount(selectedBits);
      whole = popcount(selectedBits) > MAX_QUEUED;
      if (!whole) push_batch(&queue, &b, selectedBits);
      b.hit.triangle = isSelected ? b.hit.triangle : -1;
    }
    if (p.width > 0) store_rows(blur, planes + PLANE_BLUR * words + packet_start(&p), p.stride);
    for (; whole || queue.count >= (IS_MY_LAST_JOB(job) ? 1 : LANES); whole = false) {
      if (!whole) b = pop_batch(&queue);
      Ray ray = ray_through(screen, shading, b.positions.x, b.positions.y);
      Vec light = shade(shading, &scene, ray, b.hit, patch_px(screen, &b)).colour;
      if (whole) {
        store_tile(light, planes + packet_start(&p), p.stride, words);
      } else {
        scatter_light(light, planes, words, b.address, lane_bits(b.address != 0));
      }
    }
  }
  if (traced == 0) return;
  atomic_add(rayCounts, traced);
  atomic_add(rayCounts + 1, shaded);
}
