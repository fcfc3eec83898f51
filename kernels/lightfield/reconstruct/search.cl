// Finds the lattice samples that the shear carries onto a pixel's ray.
#include "lightfield/lattice.cl"

// A sample within this many pinholes of a ray, along both axes, counts as lying on it.
#define LANDS 0.7f
// The search along a ray moves at most this many pinholes a step, unless that takes too many.
#define SEARCH_STRIDE 0.8f
#define MAX_SEARCH_STEPS 32

DECLARE_BLOCK_PLAN

// Along one axis, a sample in column c misses the ray by
// c + origin + its inverse depth bits * perInverseDepth + its source * perSource.
typedef struct {
  lfloat hole, off, origin, perInverseDepth, perSource;
} Axis;

// A pixel's ray as the nearest lattice view sees it.
typedef struct {
  Axis x, y;
  lint firstSample;
  Frame frame;
} Lookup;

INLINE Axis axis_for(Frame frame, lfloat hole, lfloat view, lfloat side) {
  lfloat off = view - side * VIEW_STEP, shear = off * frame->zoneHoles;
  return (Axis){hole, off, shear - hole, shear * -INVERSE_DEPTH_PER_BIT, side * (1 / SOURCE_STEPS)};
}

INLINE Lookup lookup_for(Frame frame, FieldRay ray) {
  lfloat sideX = lclamp(lrint(ray.viewX * 3.0f), -1.0f, 1.0f);
  lfloat sideY = lclamp(lrint(ray.viewY * 3.0f), -1.0f, 1.0f);
  return (Lookup){axis_for(frame, ray.holeX, ray.viewX, sideX),
                  axis_for(frame, ray.holeY, ray.viewY, sideY),
                  to_int(sideY * 3.0f + sideX + CENTRAL_VIEW) * lattice_holes(frame), frame};
}

INLINE lint word_of(Frame frame, const Lookup* at, lfloat column, lfloat row) {
  return 2 * (at->firstSample + to_int(row * (float)lattice_width(frame) + column));
}

INLINE lfloat miss_along(const Axis* axis, lfloat place, lint second) {
  return (place + axis->origin) + inverse_depth_bits(second) * axis->perInverseDepth +
         to_float(sample_source(second)) * axis->perSource;
}

// The depths to try along a block's rays, as shears, from near to far.
typedef struct {
  float first, stride;
  int steps;
} Search;

INLINE Search search_for(Frame frame, const BlockPlan* plan) {
  float span = max(plan->nearest - plan->farthest, 0.0f) * frame->zoneHoles;
  int steps = min((int)(span * (0.5f * VIEW_STEP / SEARCH_STRIDE) + 1.0f), MAX_SEARCH_STEPS);
  return (Search){SHEAR(frame, plan->nearest) + 0.5f * span / steps, span / steps, steps};
}

// Steps along the ray, and keeps the nearest sample that lands on it. If none does, something
// hidden has come into view, and the farthest sample is the best guess.
INLINE Pair find_surface(Frame frame, global const int* samples, const Lookup* at, Search search) {
  Pair best = {(lint)0, (lint)0};
  lfloat bestRank = -INFINITY;
  for (int step = 0; step < search.steps; step++) {
    float shear = search.first + step * search.stride;
    lfloat column =
        lclamp(lrint(at->x.hole - shear * at->x.off), 0.0f, lattice_width(frame) - 1.0f);
    lfloat row = lclamp(lrint(at->y.hole - shear * at->y.off), 0.0f, lattice_height(frame) - 1.0f);
    Pair sample = gather_pair(samples, word_of(frame, at, column, row));
    if (search.steps == 1) return sample;
    lint lands = lmax(labs(miss_along(&at->x, column, sample.b)),
                      labs(miss_along(&at->y, row, sample.b))) <= LANDS;
    lfloat rank = lands ? inverse_depth_bits(sample.b) : -1.0f - inverse_depth_bits(sample.b);
    best = (Pair){rank > bestRank ? sample.a : best.a, rank > bestRank ? sample.b : best.b};
    bestRank = lmax(rank, bestRank);
    // Whatever the later steps find lies behind this.
    if (!any_lane(bestRank < 0.0f)) break;
  }
  return best;
}

// The 2 x 2 samples around a place, row by row from the one at (left, bottom).
typedef struct {
  lfloat left, bottom;
  Pair samples[4];
} Taps;

INLINE Taps taps_around(Frame frame, global const int* samples, const Lookup* at, lfloat x,
                        lfloat y) {
  lfloat left = lclamp(lfloor(x), 0.0f, lattice_width(frame) - 2.0f);
  lfloat bottom = lclamp(lfloor(y), 0.0f, lattice_height(frame) - 2.0f);
  lint first = word_of(frame, at, left, bottom);
  Quad low = gather_quad(samples, first);
  Quad high = gather_quad(samples + 2 * lattice_width(frame), first);
  return (Taps){left, bottom, {{low.a, low.b}, {low.c, low.d}, {high.a, high.b}, {high.c, high.d}}};
}

INLINE lfloat squared_miss(const Lookup* at, const Taps* taps, int i) {
  return squared_length(at->frame,
                        miss_along(&at->x, taps->left + (float)(i % 2), taps->samples[i].b),
                        miss_along(&at->y, taps->bottom + (float)(i / 2), taps->samples[i].b));
}
