// Vectors and quick approximations over lanes.
#include "lanes.cl"

// The host's form of a point or a colour, in shared records.
typedef struct {
  float x, y, z;
} Triple;

typedef struct {
  lfloat x, y, z;
} Vec;

INLINE Vec splat(Triple t) { return (Vec){(lfloat)t.x, (lfloat)t.y, (lfloat)t.z}; }
INLINE Vec grey(lfloat v) { return (Vec){v, v, v}; }
INLINE Vec plus(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y, a.z + b.z}; }
INLINE Vec minus(Vec a, Vec b) { return (Vec){a.x - b.x, a.y - b.y, a.z - b.z}; }
INLINE Vec times(Vec a, Vec b) { return (Vec){a.x * b.x, a.y * b.y, a.z * b.z}; }
INLINE Vec scaled(Vec a, lfloat s) { return (Vec){a.x * s, a.y * s, a.z * s}; }
INLINE Vec plus_scaled(Vec a, Vec b, lfloat s) {
  return (Vec){a.x + b.x * s, a.y + b.y * s, a.z + b.z * s};
}
INLINE Vec either(lint mask, Vec a, Vec b) {
  return (Vec){mask ? a.x : b.x, mask ? a.y : b.y, mask ? a.z : b.z};
}
INLINE lfloat inner(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
INLINE lfloat total(Vec a) { return a.x + a.y + a.z; }
INLINE lfloat largest(Vec a) {
  return greater(magnitude(a.x), greater(magnitude(a.y), magnitude(a.z)));
}
INLINE Vec unit(Vec a) { return scaled(a, 1.0f / root(inner(a, a) + 1e-30f)); }
INLINE Vec saturated(Vec a) {
  return (Vec){within(a.x, 0.0f, 1.0f), within(a.y, 0.0f, 1.0f), within(a.z, 0.0f, 1.0f)};
}
INLINE lfloat squared(lfloat x) { return x * x; }

// Continuous, and within 0.05 of log2: enough to choose a texture level.
INLINE lfloat rough_log2(lfloat x) { return to_float(float_bits(x)) * 0x1p-23f - 126.957f; }

// e^x for x <= 0, to 1 part in 10,000.
INLINE lfloat decay(lfloat x) {
  lfloat power = greater(x, -80.0f) * M_LOG2E_F, whole = floored(power), part = power - whole;
  lfloat mantissa = 1.0f + part * (0.69511664f + part * (0.22764499f + part * 0.07706704f));
  return from_bits(float_bits(mantissa) + (to_int(whole) << 23));
}
