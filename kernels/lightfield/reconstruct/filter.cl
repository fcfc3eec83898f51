// The sheared 4D Gaussian that rebuilds a ray from a traced side view, written as a gather, and the
// contrast filter after it.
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

// (1 - d^2 / r^2)^4 is within 0.05 of a Gaussian whose deviation is r / 3, and ends at r.
INLINE lfloat gaussian_weight(lfloat squaredDistance) {
  return squared(squared(lmax(1.0f - squaredDistance, 0.0f)));
}

INLINE lfloat squared_miss(Frame frame, FieldRay ray, SideView view, lfloat column, lfloat row,
                           lint second) {
  lfloat shear = SHEAR(frame, sample_inverse_depth(second));
  return squared_length(frame, column - ray.holeX + shear * view.offX,
                        row - ray.holeY + shear * view.offY);
}

// Light past white adds no contrast, or a lamp would get a black rim.
INLINE Vec up_to_white(Vec light, float white) { return vmin(light, grey(white)); }

// `surface` is what the search found for this ray. `trusted` gets the lanes on which a sample
// lands.
INLINE Vec gaussian_estimate(Frame frame, global const int* samples, const BlockPlan* plan,
                             FieldRay ray, Pair surface, lint* trusted) {
  SideView view = nearest_view(frame, ray);
  lfloat inverseDepth = sample_inverse_depth(surface.b), shear = SHEAR(frame, inverseDepth);
  lfloat left = lclamp(lfloor(ray.holeX - shear * view.offX), 0.0f, lattice_width(frame) - 2.0f);
  lfloat bottom = lclamp(lfloor(ray.holeY - shear * view.offY), 0.0f, lattice_height(frame) - 2.0f);
  lint first = word_of(frame, view, left, bottom);
  Quad low = gather_quad(samples, first);
  Quad high = gather_quad(samples + 2 * lattice_width(frame), first);
  Pair taps[4] = {{low.a, low.b}, {low.c, low.d}, {high.a, high.b}, {high.c, high.d}};

  float radius = KERNEL_RADIUS * plan->width;
  // A copy is as far from the ray as the central view is. Only the ratio of weights matters.
  lfloat farther =
      squared(ray.viewX) + squared(ray.viewY) - squared(view.offX) - squared(view.offY);
  lfloat copyWeight = gaussian_weight(farther * (plan->angularBound * plan->angularBound / 9));
  lfloat hiddenBelow = inverseDepth - HIDDEN_HOLES / VIEW_STEP * frame->perZoneHoles;
  Vec sum = vscale(sample_colour(surface), STAND_IN_WEIGHT), plainSum = grey(0.0f);
  lfloat weights = STAND_IN_WEIGHT, heaviest = STAND_IN_WEIGHT;
#pragma unroll
  for (int i = 0; i < 4; i++) {
    lint second = taps[i].b;
    lfloat miss =
        squared_miss(frame, ray, view, left + (float)(i % 2), bottom + (float)(i / 2), second);
    lfloat weight = gaussian_weight(miss * (1 / (radius * radius)));
    weight = (second & TRACED) != 0 ? weight : weight * copyWeight;
    lint counts = (sample_inverse_depth(second) >= hiddenBelow) & ((second & GUESSED) == 0);
    weight = counts ? weight : 0.0f;
    sum = vmad(sum, sample_colour(taps[i]), weight);
    plainSum = vadd(plainSum, up_to_white(sample_colour(taps[i]), WHITE));
    weights += weight;
    heaviest = lmax(heaviest, weight);
  }
  *trusted = weights > TRUSTED_WEIGHT;
  lfloat perWeight = 1.0f / weights, blur = 1.0f - heaviest * perWeight;
  Vec light = vscale(sum, perWeight * (1 / WHITE)), mean = vscale(plainSum, 0.25f / WHITE);
  // Patney et al. 2016: push away from the local mean, as far as blending drew toward it.
  return clamp_light(vmad(light, vsub(up_to_white(light, 1), mean), CONTRAST_GAIN * blur));
}
