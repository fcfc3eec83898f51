// Unpolarised light at a face of glass. `ratio` is the index before it over the index beyond.
#include "util/maths.cl"

#define MIN_COSINE 1e-6f

// Snell's law; 0 past the critical angle.
INLINE lfloat cosine_beyond(lfloat cosine, lfloat ratio) {
  return lsqrt(lmax(1.0f - squared(ratio) * (1.0f - squared(cosine)), 0.0f));
}

// What is reflected. A thin sheet stands for both faces of a pane, and all the bounces between
// them.
INLINE lfloat fresnel_share(lfloat cosine, lfloat ratio, lint isThin) {
  lfloat beyond = cosine_beyond(cosine, ratio);
  lfloat share = 0.5f * (squared((ratio * cosine - beyond) / (ratio * cosine + beyond)) +
                         squared((cosine - ratio * beyond) / (cosine + ratio * beyond)));
  return isThin ? 2.0f * share / (1.0f + share) : share;
}
