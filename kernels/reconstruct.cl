// Rebuilds every panel pixel from the lattice, and queues those that need a ray of their own.
#include "budget.cl"

// (1 - d^2 / r^2)^4 is within 4% of a Gaussian whose deviation is r / 3, and ends at r.
#ifndef KERNEL_RADIUS
#define KERNEL_RADIUS 1.25f
#endif
#ifndef CONTRAST_GAIN
#define CONTRAST_GAIN 0.3f
#endif
#define GUESS_WEIGHT 1e-3f
// With less weight than this, no sample lands near enough to be trusted.
#define TRUSTED_WEIGHT 0.01f
#ifndef UNTRUSTED_ERROR
#define UNTRUSTED_ERROR 0.002f
#endif
#ifndef SEARCH_STRIDE
#define SEARCH_STRIDE 1.0f
#endif
#define MOST_SEARCH_STEPS 24

// A pixel's ray as the nearest lattice view sees it.
typedef struct {
  lfloat holeX, holeY;  // the ray's pinhole
  lfloat sideX, sideY;  // the lattice view: -1, 0 or 1
  lfloat offX, offY;    // from that view to the ray's, in viewing zones
  lint firstSample;
} Lookup;

INLINE Lookup lookup_for(Frame frame, FieldRay ray) {
  lfloat sideX = within(rounded(ray.viewX * 3.0f), -1.0f, 1.0f);
  lfloat sideY = within(rounded(ray.viewY * 3.0f), -1.0f, 1.0f);
  return (Lookup){ray.holeX,
                  ray.holeY,
                  sideX,
                  sideY,
                  ray.viewX - sideX * VIEW_STEP,
                  ray.viewY - sideY * VIEW_STEP,
                  to_int(sideY * 3.0f + sideX + CENTRAL_VIEW) * lattice_holes(frame)};
}

INLINE lint word_of(Frame frame, const Lookup* at, lfloat column, lfloat row) {
  return 2 * (at->firstSample + to_int(row * (float)lattice_width(frame) + column));
}

// How far a sample moves from its pinhole on its way to the ray's view.
typedef struct {
  lfloat x, y, nearness;
} Travel;

INLINE Travel travel_of(Frame frame, const Lookup* at, lint second) {
  lint source = sample_source(second);
  lint copied = (source != SOURCE_TRACED) & (source != SOURCE_GUESSED);
  lfloat past = copied ? to_float(source - SOURCE_COPIED_EXACTLY) * 0.125f : 0.0f;
  lfloat nearness = sample_nearness(second), shear = SHEAR(frame, nearness);
  return (Travel){shear * at->offX + past * at->sideX, shear * at->offY + past * at->sideY,
                  nearness};
}

// Steps along the ray from near to far, and keeps the nearest sample that lands on it. If none
// does, something hidden has come into view, and the farthest sample is the best guess.
INLINE Pair find_surface(Frame frame, global const int* samples, const Lookup* at,
                           float firstShear, float shearStep, int steps) {
  Pair best = {(lint)0, (lint)0};
  lfloat bestRank = -NEVER;
  for (int step = 0; step < steps; step++) {
    float shear = firstShear + step * shearStep;
    lfloat column =
        within(rounded(at->holeX - shear * at->offX), 0.0f, lattice_width(frame) - 1.0f);
    lfloat row = within(rounded(at->holeY - shear * at->offY), 0.0f, lattice_height(frame) - 1.0f);
    Pair sample = gather_pair(samples, word_of(frame, at, column, row));
    Travel travel = travel_of(frame, at, sample.b);
    lfloat nearness = travel.nearness;
    lfloat miss = greater(magnitude(column + travel.x - at->holeX), magnitude(row + travel.y - at->holeY));
#ifndef LANDS
#define LANDS 0.6f
#endif
    lfloat rank = miss <= LANDS ? nearness : -1.0f - nearness;
    best = (Pair){rank > bestRank ? sample.a : best.a, rank > bestRank ? sample.b : best.b};
    bestRank = greater(rank, bestRank);
  }
  return best;
}

INLINE lfloat bell(lfloat squaredDistance) {
  return squared(squared(greater(1.0f - squaredDistance, 0.0f)));
}

typedef struct {
  Vec light, plainLight;
  lfloat weight, squaredWeight, plainWeight, energy;
} Sums;

typedef struct {
  lfloat perRadiusSquared, copyWeight, hiddenBelow;
} Filter;

// `x` and `y` lead from the ray's pinhole to the sample's.
INLINE void add_sample(Frame frame, const Lookup* at, const Filter* filter, Pair sample, lfloat x,
                       lfloat y, Sums* sums) {
  Travel travel = travel_of(frame, at, sample.b);
  lint source = sample_source(sample.b);
  lfloat spatial = bell((squared(x + travel.x) + squared(y + travel.y)) * filter->perRadiusSquared);
  lfloat angular = source == SOURCE_TRACED    ? 1.0f
                   : source == SOURCE_GUESSED ? GUESS_WEIGHT
                                              : filter->copyWeight;
  lfloat weight = travel.nearness < filter->hiddenBelow ? 0.0f : spatial * angular;
  Vec colour = sample_colour(sample);
  lfloat counts = weight > 0.0f ? (lfloat)1.0f : 0.0f;
  sums->light = plus_scaled(sums->light, colour, weight);
  sums->plainLight = plus_scaled(sums->plainLight, colour, counts);
  sums->weight += weight;
  sums->squaredWeight += weight * weight;
  sums->plainWeight += counts;
  sums->energy += weight * inner(colour, colour);
}

typedef struct {
  Vec light;
  lfloat error;
  lint trusted;
} Estimate;

// The 4D Gaussian, as a gather over the four samples around where the ray's surface lies.
INLINE Estimate estimate(Frame frame, global const int* samples, const BlockPlan* plan,
                         FieldRay ray) {
  Lookup at = lookup_for(frame, ray);
  float shearSpan = (plan->nearest - plan->farthest) * frame->zoneHoles;
  int steps = min((int)(shearSpan * (0.5f * VIEW_STEP / SEARCH_STRIDE) + 1.5f), MOST_SEARCH_STEPS);
  float shearStep = shearSpan / max(steps - 1, 1);
  float firstShear = SHEAR(frame, plan->nearest) + (steps == 1 ? 0.5f * shearSpan : 0);
  Pair found = find_surface(frame, samples, &at, firstShear, shearStep, steps);
  Travel surface = travel_of(frame, &at, found.b);

  lfloat left = within(floored(at.holeX - surface.x), 0.0f, lattice_width(frame) - 2.0f);
  lfloat bottom = within(floored(at.holeY - surface.y), 0.0f, lattice_height(frame) - 2.0f);
  lint first = word_of(frame, &at, left, bottom);
  Quad low = gather_quad(samples, first),
       high = gather_quad(samples + 2 * lattice_width(frame), first);

  // A copy is as far from the ray as the central view is. Only the ratio of weights matters.
  lfloat apart = squared(at.offX) + squared(at.offY);
  lfloat farther = squared(ray.viewX) + squared(ray.viewY) - apart;
  float radius = KERNEL_RADIUS * plan->width;
#ifndef HIDE
#define HIDE 1.0f
#endif
  Filter filter = {
      (lfloat)(1 / (radius * radius)),
      bell(farther * (plan->angularBound * plan->angularBound / 9)),
      surface.nearness -
          HIDE * frame->perZoneHoles / (greater(magnitude(at.offX), magnitude(at.offY)) + 1e-6f)};
  Vec stand = sample_colour(found);
  Sums sums = {scaled(stand, STAND), scaled(stand, 1e-6f), (lfloat)STAND, (lfloat)(STAND * STAND), (lfloat)1e-6f, STAND * inner(stand, stand)};
  lfloat x = left - at.holeX, y = bottom - at.holeY;
  add_sample(frame, &at, &filter, (Pair){low.a, low.b}, x, y, &sums);
  add_sample(frame, &at, &filter, (Pair){low.c, low.d}, x + 1.0f, y, &sums);
  add_sample(frame, &at, &filter, (Pair){high.a, high.b}, x, y + 1.0f, &sums);
  add_sample(frame, &at, &filter, (Pair){high.c, high.d}, x + 1.0f, y + 1.0f, &sums);

  lfloat perWeight = 1.0f / sums.weight;
  Vec light = scaled(sums.light, perWeight * (1 / WHITE));
  lfloat variance = sums.energy * perWeight * (1 / (WHITE * WHITE)) - inner(light, light);
  Estimate result;
  result.trusted = sums.weight > TRUSTED_WEIGHT;
  result.error = perceived(variance * (1 / 3.0f), total(light) * (1 / 3.0f)) +
                 (result.trusted ? 0.0f : (lfloat)UNTRUSTED_ERROR);
  // Patney et al. 2016: push away from the local mean, as far as blending drew toward it.
  lfloat blur = 1.0f - sums.squaredWeight * perWeight * perWeight;
  Vec mean = scaled(sums.plainLight, (1 / WHITE) / sums.plainWeight);
  result.light =
      saturated(plus_scaled(light, minus(light, mean), CONTRAST_GAIN * plan->contrastGain * blur));
  return result;
}

INLINE lint in_fovea(Frame frame, FieldRay ray) {
  Vec toHole = {ray.holeX - frame->eyeHoleX, ray.holeY - frame->eyeHoleY, (lfloat)frame->distance};
  return inner(toHole, splat(frame->gazeAhead)) >= frame->foveaCosine * root(inner(toHole, toHole));
}

INLINE lint wants_ray(Frame frame, const BlockPlan* plan, FieldRay ray, Estimate guess, lint column,
                      lint row) {
  lint wanted = guess.error > plan->tolerance;
  if (plan->share > 0) {
    lint pattern = float_bits(from_bits(
        WIDE(as_int)(WIDE(as_uint)(column) * 3242174889u + WIDE(as_uint)(row) * 2447445414u)));
    wanted |= to_float(pattern >> 8 & 0xFFFFFF) < plan->share * 0x1p24f;
  }
  if (frame->method == METHOD_PAPER) wanted |= in_fovea(frame, ray) | !guess.trusted;
  return wanted &
         (squared(ray.viewX - frame->pupilViewX) + squared(ray.viewY - frame->pupilViewY) <=
          frame->pupilReachSquared);
}

// A work-item covers a whole block on a CPU, and one pixel on a GPU.
#if LANES == 1
#define ITEM_PX 1
#else
#define ITEM_PX BLOCK_PX
#endif
#define BLOCK_ITEMS (BLOCK_PIXELS / (ITEM_PX * ITEM_PX))

INLINE int pixel_number(int right, int down) {
  return down / 4 * (4 * BLOCK_PX) + right / 4 * 16 + down % 4 * 4 + right % 4;
}

// Appends a work-item's pixels, 4 x 4 at a time, padded with -1 to whole packets.
INLINE void queue_pixels(const uint* wanted, int count, int block, int2 corner, global int* queue,
                         global Counters* counters) {
  int padded = (count + LANES - 1) / LANES * LANES;
  int at = atomic_add(&counters->pixelQueueLength, padded), end = at + padded;
#if LANES == 1
  queue[at++] = block * BLOCK_PIXELS + pixel_number(corner.x, corner.y);
#else
  for (int down = 0; down < BLOCK_PX; down += 4) {
    for (int right = 0; right < BLOCK_PX; right += 4) {
      uint bits = 0;
      for (int row = 0; row < 4; row++) bits |= (wanted[down + row] >> right & 15) << 4 * row;
      int first = block * BLOCK_PIXELS + pixel_number(right, down);
      for (; bits; bits &= bits - 1) queue[at++] = first + lowest_bit(bits);
    }
  }
#endif
  while (at < end) queue[at++] = -1;
}

kernel void reconstruct(Frame frame, global const PanelRecord* panels,
                        global const BlockRecord* blocks, global const int* responses,
                        global int* canvas, int blockCount, global const int* samples,
                        global const BlockPlan* plans, global int* blockRays, global int* queue,
                        global Counters* counters) {
  int index = get_global_id(0) / BLOCK_ITEMS, part = get_global_id(0) % BLOCK_ITEMS;
  if (index >= blockCount) return;
  BlockRecord block = blocks[index];
  PanelRecord panel = panels[block.panel];
  BlockPlan plan = plans[index];
  int2 corner = (int2)(part % BLOCK_PX, part / BLOCK_PX);
  int width = min(ITEM_PX, block.width - corner.x), height = min(ITEM_PX, block.height - corner.y);
  uint wanted[ITEM_PX] = {0};
  int count = 0;
  for (int down = 0; down < height; down++) {
    int row = block.top + corner.y + down;
    for (int right = 0; right < width; right += LANES) {
      int column = block.left + corner.x + right;
      FieldRay ray = pixel_ray(frame, &panel, column + LANE_IDS, (lint)row);
      Estimate guess = estimate(frame, samples, &plan, ray);
      lint pixel = encode(guess.light, &panel, responses);
      uint inside = ALL_LANES >> max(right + LANES - width, 0);
      global int* to = canvas + row * frame->canvasWidth + column;
      if (inside == ALL_LANES) {
        store_lanes(pixel, to);
      } else {
        scatter(pixel, to, LANE_IDS, inside);
      }
      uint bits =
          inside & lane_bits(wants_ray(frame, &plan, ray, guess, column + LANE_IDS, (lint)row));
      wanted[down] |= bits << right;
      count += popcount(bits);
    }
  }
  if (count == 0) return;
  atomic_add(blockRays + index, count);
  atomic_add(&counters->pixelRays, count);
  queue_pixels(wanted, count, index, corner, queue, counters);
}
