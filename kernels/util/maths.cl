// Vectors and quick approximations over lanes.
#include "util/lanes.cl"

// The host's form of a point or a colour, in shared records.
typedef struct {
  float x, y, z;
} packed_float3;

typedef struct {
  lfloat x, y, z;
} Vec;

INLINE Vec splat(packed_float3 t) { return (Vec){(lfloat)t.x, (lfloat)t.y, (lfloat)t.z}; }
INLINE Vec grey(lfloat v) { return (Vec){v, v, v}; }
INLINE Vec vadd(Vec a, Vec b) { return (Vec){a.x + b.x, a.y + b.y, a.z + b.z}; }
INLINE Vec vsub(Vec a, Vec b) { return (Vec){a.x - b.x, a.y - b.y, a.z - b.z}; }
INLINE Vec vmul(Vec a, Vec b) { return (Vec){a.x * b.x, a.y * b.y, a.z * b.z}; }
INLINE Vec vscale(Vec a, lfloat s) { return (Vec){a.x * s, a.y * s, a.z * s}; }
INLINE Vec vmad(Vec a, Vec b, lfloat s) {
  return (Vec){a.x + b.x * s, a.y + b.y * s, a.z + b.z * s};
}
INLINE Vec vmin(Vec a, Vec b) { return (Vec){lmin(a.x, b.x), lmin(a.y, b.y), lmin(a.z, b.z)}; }
INLINE Vec vmax(Vec a, Vec b) { return (Vec){lmax(a.x, b.x), lmax(a.y, b.y), lmax(a.z, b.z)}; }
INLINE Vec vselect(lint mask, Vec a, Vec b) {
  return (Vec){mask ? a.x : b.x, mask ? a.y : b.y, mask ? a.z : b.z};
}
INLINE lfloat vdot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
INLINE lfloat vsum(Vec a) { return a.x + a.y + a.z; }
INLINE lfloat vmax_abs(Vec a) { return lmax(labs(a.x), lmax(labs(a.y), labs(a.z))); }
INLINE Vec vnormalize(Vec a) { return vscale(a, 1.0f / lsqrt(vdot(a, a) + 1e-30f)); }
INLINE Vec vsaturate(Vec a) {
  return (Vec){lclamp(a.x, 0.0f, 1.0f), lclamp(a.y, 0.0f, 1.0f), lclamp(a.z, 0.0f, 1.0f)};
}
INLINE lfloat squared(lfloat x) { return x * x; }

// Continuous, and within 0.05 of log2: enough to choose a texture level.
INLINE lfloat fast_log2(lfloat x) { return to_float(float_bits(x)) * 0x1p-23f - 126.957f; }

// e^x for x <= 0, to 1 part in 10,000.
INLINE lfloat fast_exp(lfloat x) {
  lfloat power = lmax(x, -80.0f) * M_LOG2E_F, whole = lfloor(power), part = power - whole;
  lfloat mantissa = 1.0f + part * (0.69511664f + part * (0.22764499f + part * 0.07706704f));
  return from_bits(float_bits(mantissa) + (to_int(whole) << 23));
}
