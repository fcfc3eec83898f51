// The sheared 4D Gaussian that rebuilds one ray from the lattice, written as a gather, and the
// contrast filter after it.
#include "lattice.cl"

// A sample within this many pinholes of a ray, along both axes, counts as lying on it.
#define LANDS 0.6f
// A sample lies behind the ray's surface if they part by this many pinholes between two views.
#define HIDDEN_HOLES 4.0f
// The search along a ray moves at most this many pinholes a step, unless that takes too many.
#define MOST_SEARCH_STEPS 32
#define SEARCH_STRIDE 0.8f
// In pinholes, at the display's own bound. Wider would blur what the samples do hold.
#define KERNEL_RADIUS 1.15f
// A stronger contrast filter would raise the samples' aliasing along with the detail.
#define CONTRAST_GAIN 0.15f
// What the search found stands in with this weight, which counts only where nothing lands.
#define STAND_IN_WEIGHT 0.002f
#define TRUSTED_WEIGHT 0.01f

DECLARE_BLOCK_PLAN

// Along one axis, a sample in column c misses the ray by
// c + origin + its nearness bits * perNearness + its source * perSource.
typedef struct {
  lfloat hole, off, origin, perNearness, perSource;
} Axis;

// A pixel's ray as the nearest lattice view sees it.
typedef struct {
  Axis x, y;
  lint firstSample;
} Lookup;

INLINE Axis axis_for(Frame frame, lfloat hole, lfloat view, lfloat side) {
  lfloat off = view - side * VIEW_STEP, shear = off * frame->zoneHoles;
  return (Axis){hole, off, shear - hole, shear * -NEARNESS_PER_BIT, side * (1 / SOURCE_STEPS)};
}

INLINE Lookup lookup_for(Frame frame, FieldRay ray) {
  lfloat sideX = within(rounded(ray.viewX * 3.0f), -1.0f, 1.0f);
  lfloat sideY = within(rounded(ray.viewY * 3.0f), -1.0f, 1.0f);
  return (Lookup){axis_for(frame, ray.holeX, ray.viewX, sideX),
                  axis_for(frame, ray.holeY, ray.viewY, sideY),
                  to_int(sideY * 3.0f + sideX + CENTRAL_VIEW) * lattice_holes(frame)};
}

INLINE lint word_of(Frame frame, const Lookup* at, lfloat column, lfloat row) {
  return 2 * (at->firstSample + to_int(row * (float)lattice_width(frame) + column));
}

INLINE lfloat miss_along(const Axis* axis, lfloat place, lint second) {
  return (place + axis->origin) + nearness_bits(second) * axis->perNearness +
         to_float(sample_source(second)) * axis->perSource;
}

// Steps along the ray from near to far, and keeps the nearest sample that lands on it. If none
// does, something hidden has come into view, and the farthest sample is the best guess.
INLINE Pair find_surface(Frame frame, global const int* samples, const Lookup* at,
                         const BlockPlan* plan) {
  float span = max(plan->nearest - plan->farthest, 0.0f) * frame->zoneHoles;
  int steps = min((int)(span * (0.5f * VIEW_STEP / SEARCH_STRIDE) + 1.0f), MOST_SEARCH_STEPS);
  float stride = span / steps, shear = SHEAR(frame, plan->nearest) + 0.5f * stride;
  Pair best = {(lint)0, (lint)0};
  lfloat bestRank = -INFINITY;
  for (int step = 0; step < steps; step++, shear += stride) {
    lfloat column =
        within(rounded(at->x.hole - shear * at->x.off), 0.0f, lattice_width(frame) - 1.0f);
    lfloat row =
        within(rounded(at->y.hole - shear * at->y.off), 0.0f, lattice_height(frame) - 1.0f);
    Pair sample = gather_pair(samples, word_of(frame, at, column, row));
    if (steps == 1) return sample;
    lint lands = greater(magnitude(miss_along(&at->x, column, sample.b)),
                         magnitude(miss_along(&at->y, row, sample.b))) <= LANDS;
    lfloat rank = lands ? nearness_bits(sample.b) : -1.0f - nearness_bits(sample.b);
    best = (Pair){rank > bestRank ? sample.a : best.a, rank > bestRank ? sample.b : best.b};
    bestRank = greater(rank, bestRank);
    // Whatever the later steps find lies behind this.
    if (!any_lane(bestRank < 0.0f)) break;
  }
  return best;
}

// (1 - d^2 / r^2)^4 is within 0.05 of a Gaussian whose deviation is r / 3, and ends at r.
INLINE lfloat bell(lfloat squaredDistance) {
  return squared(squared(greater(1.0f - squaredDistance, 0.0f)));
}

typedef struct {
  lfloat perRadiusSquared, copyWeight, hiddenBelow;
} Kernel;

INLINE lfloat weight_of(const Lookup* at, const Kernel* gaussian, lint second, lfloat column,
                        lfloat row) {
  lfloat miss =
      squared(miss_along(&at->x, column, second)) + squared(miss_along(&at->y, row, second));
  lfloat weight = bell(miss * gaussian->perRadiusSquared);
  weight = sample_source(second) == SOURCE_TRACED ? weight : weight * gaussian->copyWeight;
  lint counts =
      (nearness_bits(second) >= gaussian->hiddenBelow) & (sample_source(second) != SOURCE_GUESSED);
  return counts ? weight : 0.0f;
}

INLINE Kernel kernel_for(Frame frame, const BlockPlan* plan, FieldRay ray, const Lookup* at,
                         lint surface) {
  float radius = KERNEL_RADIUS * plan->width;
  // A copy is as far from the ray as the central view is. Only the ratio of weights matters.
  lfloat farther =
      squared(ray.viewX) + squared(ray.viewY) - squared(at->x.off) - squared(at->y.off);

  return (Kernel){
      (lfloat)(1 / (radius * radius)),
      bell(farther * (plan->angularBound * plan->angularBound / 9)),
      nearness_bits(surface) - frame->perZoneHoles * (HIDDEN_HOLES / VIEW_STEP / NEARNESS_PER_BIT)};
}

typedef struct {
  Vec light;
  // How much the samples disagree, as a perceived error; only if the plan asks for it.
  lfloat spread;
  lint trusted;
} Estimate;

// `found` is what find_surface gave for this ray.
INLINE Estimate estimate(Frame frame, global const int* samples, const BlockPlan* plan,
                         FieldRay ray, Pair found) {
  Lookup at = lookup_for(frame, ray);
  lfloat left =
      within(floored(-miss_along(&at.x, 0.0f, found.b)), 0.0f, lattice_width(frame) - 2.0f);
  lfloat bottom =
      within(floored(-miss_along(&at.y, 0.0f, found.b)), 0.0f, lattice_height(frame) - 2.0f);
  lint first = word_of(frame, &at, left, bottom);
  Quad low = gather_quad(samples, first),
       high = gather_quad(samples + 2 * lattice_width(frame), first);
  Pair taps[4] = {{low.a, low.b}, {low.c, low.d}, {high.a, high.b}, {high.c, high.d}};

  Kernel gaussian = kernel_for(frame, plan, ray, &at, found.b);
  Vec sum = scaled(sample_colour(found), STAND_IN_WEIGHT), plainSum = grey(0.0f);
  lfloat weights = STAND_IN_WEIGHT, heaviest = STAND_IN_WEIGHT;
#pragma unroll
  for (int i = 0; i < 4; i++) {
    lfloat weight =
        weight_of(&at, &gaussian, taps[i].b, left + (float)(i % 2), bottom + (float)(i / 2));
    sum = plus_scaled(sum, sample_colour(taps[i]), weight);
    plainSum = plus(plainSum, sample_colour(taps[i]));
    weights += weight;
    heaviest = greater(heaviest, weight);
  }
  lfloat perWeight = 1.0f / weights, blur = 1.0f - heaviest * perWeight;
  Vec light = scaled(sum, perWeight * (1 / WHITE)), mean = scaled(plainSum, 0.25f / WHITE);
  // Patney et al. 2016: push away from the local mean, as far as blending drew toward it.
  Estimate result = {
      saturated(plus_scaled(light, minus(light, mean), CONTRAST_GAIN * plan->outside * blur)),
      (lfloat)0.0f, weights > TRUSTED_WEIGHT};
  if (plan->isDoubtful) {
    lfloat variance = 0.0f;
#pragma unroll
    for (int i = 0; i < 4; i++) {
      Vec apart = plus_scaled(light, sample_colour(taps[i]), -1 / WHITE);
      variance += inner(apart, apart);
    }
    // A sample that lands exactly on the ray is right, whatever its neighbours show.
    result.spread = perceived(variance * (1 / 12.0f), total(mean) * (1 / 3.0f)) *
                    root(greater(1.0f - heaviest, 0.0f));
  }
  return result;
}
