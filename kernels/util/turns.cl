// Angles over lanes, in whole turns.
#include "util/maths.cl"

// Within a millionth.
INLINE lfloat sine_of(lfloat turns) {
  lfloat folded = turns - 0.25f - lrint(turns - 0.25f);
  lfloat x = (0.25f - labs(folded)) * (2 * M_PI_F), s = x * x;
  return x * (1.0f - s * (1 / 6.0f -
                          s * (1 / 120.0f -
                               s * (1 / 5040.0f - s * (1 / 362880.0f - s * (1 / 39916800.0f))))));
}

INLINE lfloat cosine_of(lfloat turns) { return sine_of(turns + 0.25f); }

// From 0 to 1, within two millionths (Abramowitz and Stegun 4.4.47).
INLINE lfloat turns_of(lfloat x, lfloat y) {
  lfloat across = labs(x), up = labs(y);
  lfloat t = lmin(across, up) / lmax(lmax(across, up), 1e-30f), s = t * t;
  lfloat turns =
      t * (0.5f * M_1_PI_F) *
      (0.9998660f + s * (-0.3302995f + s * (0.1801410f + s * (-0.0851330f + s * 0.0208351f))));
  turns = up > across ? 0.25f - turns : turns;
  turns = x < 0.0f ? 0.5f - turns : turns;
  return y < 0.0f ? 1.0f - turns : turns;
}
