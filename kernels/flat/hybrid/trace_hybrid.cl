// Traces the hybrid method's samples, and shades those that win the depth-of-field roulette.
#include "flat/hybrid/polar_tiles.cl"
#include "util/dither.cl"

// One sample of each tile is always shaded, or a wall at the greatest depth would get none.
#define MIN_CHANCE (1 / 16.0f)

// Samples that are ready to shade; a lane with an address of 0 is idle.
typedef struct {
  Places places;
  lint address;
  Hit hit;
} Batch;

#define BATCH_VALUES 9
// A packet with more winners than this is shaded as it is, which keeps its rays together.
#define MAX_WAITING (LANES * 7 / 8)

// Winners wait here until they fill a packet, as an idle lane saves no time.
typedef struct {
  int values[BATCH_VALUES][2 * LANES];
  int count;
} ShadeQueue;

// Nor may the winners lie farther apart, in samples, than the blur circle's radius in pixels. Or
// the back of a shallow scene would look more blurred than the eye makes it.
INLINE lfloat shading_chance(Screen screen, lfloat depth) {
  lfloat behind = (screen->hybrid.greatestDepth - depth) * screen->hybrid.perDepthBehind;
  lfloat chance = depth > screen->hybrid.farDepth ? behind : depth / screen->hybrid.nearDepth;
  lfloat least = lmax(1.0f / (squared(defocus_px(screen, depth)) + 1e-6f), MIN_CHANCE);
  return depth >= MISSED_DEPTH ? 1.0f : lmin(lmax(chance, least), 1.0f);
}

// Bayer's order within the tile keeps winners apart, and each tile's own offset makes their share
// equal to the chance.
INLINE lfloat roulette(Packet p) {
  lint row = p.row + 3, crossed = (p.column + 3) ^ row;
  lint rank = (crossed & 1) << 3 | (row & 1) << 2 | (crossed & 2) | (row & 2) >> 1;
  return (to_float(rank) + even_pattern(p.tileX, p.tileY)) * (1 / 16.0f);
}

// The eye's blur circle, widened to smooth the gaps that the roulette leaves.
INLINE lfloat blur_px(Screen screen, lfloat depth, lfloat spacingPx) {
  lfloat optical = defocus_px(screen, depth);
  lfloat wide = screen->hybrid.wideBokehPx * labs(depth - 1.0f / screen->lens.perFocus);
  lfloat gaps = spacingPx * (1.0f / lsqrt(shading_chance(screen, depth)) - 1.0f);
  lfloat radius = lmin(lmax(lmax(labs(optical), wide), gaps), screen->lens.mostBlurPx);
  return optical < 0.0f ? -radius : radius;
}

// Textures are one level coarser away from the gaze or the focus, and more where samples are few.
INLINE lfloat patch_px(Screen screen, const Batch* b) {
  lfloat depth = depth_of(b->hit),
         away = (b->places.chord - screen->hybrid.detailChord) * 2.0f / screen->hybrid.detailChord;
  lfloat unfocused = labs(defocus_px(screen, depth)) / screen->hybrid.sharpPx - 1.0f;
  return lmax(b->places.spacingPx / lsqrt(shading_chance(screen, depth)),
              1.0f + lclamp(lmax(away, unfocused), 0.0f, 1.0f));
}

INLINE void push_batch(ShadeQueue* queue, const Batch* b, uint bits) {
  Places at = b->places;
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
      b.places = places_of(screen, &p);
      b.address = sample_addresses(&p);
      b.hit = intersect_closest(&scene, ray_through(screen, shading, b.places.x, b.places.y),
                                lanes_of(ALL_LANES));
      lfloat depth = depth_of(b.hit);
      lint wins = roulette(p.packet) < shading_chance(screen, depth);
      blur = float_bits(blur_px(screen, depth, b.places.spacingPx));
      blur = wins ? blur | SHADED_BIT : blur & ~SHADED_BIT;
      uint won = lane_bits(wins);
      traced += LANES, shaded += popcount(won);
      whole = popcount(won) > MAX_WAITING;
      if (!whole) push_batch(&queue, &b, won);
      b.hit.triangle = wins ? b.hit.triangle : -1;
    }
    if (p.width > 0) store_rows(blur, planes + PLANE_BLUR * words + packet_start(&p), p.stride);
    for (; whole || queue.count >= (IS_MY_LAST_JOB(job) ? 1 : LANES); whole = false) {
      if (!whole) b = pop_batch(&queue);
      Ray ray = ray_through(screen, shading, b.places.x, b.places.y);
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
