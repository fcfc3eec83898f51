// The sheared 4D Gaussian that rebuilds one ray from the lattice, written as a gather; the contrast
// filter after it; and how far the result can be trusted.
#include "lightfield/reconstruct/search.cl"

// In pinholes, at the display's own bound. Wider would blur what the samples do hold.
#define KERNEL_RADIUS 1.15f
// A sample lies behind the ray's surface if they part by this many pinholes between two views.
#define HIDDEN_HOLES 4.0f
// A stronger contrast filter would raise the samples' aliasing along with the detail.
#define CONTRAST_GAIN 0.15f
// What the search found stands in with this weight, which counts only where nothing lands.
#define STAND_IN_WEIGHT 0.002f
#define TRUSTED_WEIGHT 0.01f
// How far past its last sample a silhouette may reach, in pinholes.
#define SILHOUETTE_REACH 1.2f

// (1 - d^2 / r^2)^4 is within 0.05 of a Gaussian whose deviation is r / 3, and ends at r.
INLINE lfloat gaussian_weight(lfloat squaredDistance) {
  return squared(squared(lmax(1.0f - squaredDistance, 0.0f)));
}

// The difference in inverse depth bits at which two points part by a pinhole between two views.
INLINE float parting_bits(Frame frame) {
  return frame->perZoneHoles * (1 / VIEW_STEP / INVERSE_DEPTH_PER_BIT);
}

typedef struct {
  lfloat perRadiusSquared, copyWeight, hiddenBelow;
} Gaussian;

INLINE Gaussian gaussian_for(Frame frame, const BlockPlan* plan, FieldRay ray, const Lookup* at,
                             Pair surface) {
  float radius = KERNEL_RADIUS * plan->width;
  // A copy is as far from the ray as the central view is. Only the ratio of weights matters.
  lfloat farther =
      squared(ray.viewX) + squared(ray.viewY) - squared(at->x.off) - squared(at->y.off);
  return (Gaussian){(lfloat)(1 / (radius * radius)),
                    gaussian_weight(farther * (plan->angularBound * plan->angularBound / 9)),
                    inverse_depth_bits(surface.b) - HIDDEN_HOLES * parting_bits(frame)};
}

INLINE lfloat weight_of(const Gaussian* gaussian, Pair sample, lfloat squaredMiss) {
  lfloat weight = gaussian_weight(squaredMiss * gaussian->perRadiusSquared);
  lint source = sample_source(sample.b);
  weight = source == SOURCE_TRACED ? weight : weight * gaussian->copyWeight;
  lint counts =
      (inverse_depth_bits(sample.b) >= gaussian->hiddenBelow) & (source != SOURCE_GUESSED);
  return counts ? weight : 0.0f;
}

// About the mean squared step in sRGB between a light and a sample's.
INLINE lfloat visible_difference(Vec light, Pair sample) {
  Vec c = vscale(sample_colour(sample), 1 / WHITE);
  Vec apart = {lsqrt(light.x) - lsqrt(c.x), lsqrt(light.y) - lsqrt(c.y),
               lsqrt(light.z) - lsqrt(c.z)};
  return vdot(apart, apart) * (0.8f / 3);
}

// Light past white adds no contrast, or a lamp would get a black rim.
INLINE Vec up_to_white(Vec light) { return MAX_LIGHT > 1 ? vsaturate(light) : light; }

typedef struct {
  Vec light;
  // How much the samples disagree, as a perceived error; only in a doubtful block.
  lfloat spread;
  lint trusted;
} Estimate;

// `found` is what find_surface gave for this ray.
INLINE Estimate estimate(Frame frame, global const int* samples, const BlockPlan* plan,
                         FieldRay ray, Pair found) {
  if (plan->isSmooth) {
    return (Estimate){vscale(sample_colour(found), 1 / WHITE), (lfloat)0.0f, lanes_of(ALL_LANES)};
  }
  Lookup at = lookup_for(frame, ray);
  Taps taps = taps_around(frame, samples, &at, -miss_along(&at.x, 0.0f, found.b),
                          -miss_along(&at.y, 0.0f, found.b));
  Gaussian gaussian = gaussian_for(frame, plan, ray, &at, found);
  Vec sum = vscale(sample_colour(found), STAND_IN_WEIGHT), plainSum = grey(0.0f);
  lfloat weights = STAND_IN_WEIGHT, heaviest = STAND_IN_WEIGHT;
#pragma unroll
  for (int i = 0; i < 4; i++) {
    lfloat weight = weight_of(&gaussian, taps.samples[i], squared_miss(&at, &taps, i));
    sum = vmad(sum, sample_colour(taps.samples[i]), weight);
    plainSum = vadd(plainSum, up_to_white(sample_colour(taps.samples[i])));
    weights += weight;
    heaviest = lmax(heaviest, weight);
  }
  lfloat perWeight = 1.0f / weights, blur = 1.0f - heaviest * perWeight;
  Vec light = vscale(sum, perWeight * (1 / WHITE)), mean = vscale(plainSum, 0.25f / WHITE);
  // Patney et al. 2016: push away from the local mean, as far as blending drew toward it.
  Estimate result = {clamp_light(vmad(light, vsub(up_to_white(light), mean),
                                      CONTRAST_GAIN * plan->outside * blur)),
                     (lfloat)0.0f, weights > TRUSTED_WEIGHT};
  if (plan->isDoubtful) {
#pragma unroll
    for (int i = 0; i < 4; i++) result.spread += 0.25f * visible_difference(light, taps.samples[i]);
    // A sample that lands exactly on the ray is right, whatever its neighbours show.
    result.spread *= lsqrt(lmax(1.0f - heaviest, 0.0f));
  }
  return result;
}

// The error if a nearer surface covers the ray after all. The samples behind it cannot tell.
INLINE lfloat silhouette_error(Frame frame, global const int* samples, Search search, FieldRay ray,
                               Pair found, Vec light) {
  Lookup at = lookup_for(frame, ray);
  lfloat inFront = inverse_depth_bits(found.b) + parting_bits(frame);
  Pair rival = found;
  lint contested = 0;
  for (int step = 0; step < search.steps; step += 2) {
    float shear = search.first + step * search.stride;
    Taps taps = taps_around(frame, samples, &at, at.x.hole - shear * at.x.off,
                            at.y.hole - shear * at.y.off);
#pragma unroll
    for (int i = 0; i < 4; i++) {
      Pair sample = taps.samples[i];
      lint grazes = (inverse_depth_bits(sample.b) > inFront) &
                    (squared_miss(&at, &taps, i) < SILHOUETTE_REACH * SILHOUETTE_REACH);
      rival = (Pair){grazes ? sample.a : rival.a, grazes ? sample.b : rival.b};
      contested |= grazes;
    }
  }
  return contested ? visible_difference(light, rival) : 0.0f;
}
