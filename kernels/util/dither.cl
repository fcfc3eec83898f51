// An even pattern of thresholds that is fixed to the display (Roberts 2018).
#include "util/lanes.cl"

// From 0 to R2_STEPS.
#define R2_SEQUENCE(x, y) (((x)*3242174889u + (y)*2447445414u) >> 8)
#define R2_STEPS 0x1p24f

// From 0 to 1.
INLINE lfloat even_pattern(lint x, lint y) {
  return to_float(WIDE(as_int)(R2_SEQUENCE(WIDE(as_uint)(x), WIDE(as_uint)(y)))) * (1 / R2_STEPS);
}
