// The sRGB curve over lanes, within a hundredth of an 8-bit step; and half floats.
#include "util/maths.cl"

INLINE lfloat srgb_to_linear(lfloat c) {
  lfloat curve = 0.00088072f +
                 c * (0.03430786f +
                      c * (0.49808116f +
                           c * (0.78599294f +
                                c * (-0.61670914f +
                                     c * (0.48196672f + c * (-0.23517611f + c * 0.05065664f))))));
  return c <= 0.04045f ? c * (1 / 12.92f) : curve;
}

// A polynomial in the fourth root, split so that its terms need not wait for each other.
INLINE lfloat linear_to_srgb(lfloat light) {
  lfloat s = lsqrt(light);
  lfloat even = -0.06162971f + s * 1.24421400f + light * 0.27275224f;
  lfloat odd = 0.16497400f - s * 0.55755565f - light * 0.06275899f;
  lfloat curve = even + lsqrt(s) * odd;
  return light <= 0.0031308f ? light * 12.92f : curve;
}

// To a float's precision, by a step of Newton's method on power^12 = light^5.
INLINE lfloat exact_srgb(lfloat light) {
  lfloat power = (linear_to_srgb(light) + 0.055f) * (1 / 1.055f);
  lfloat ratio = light * squared(squared(light / (power * power * power)));
  return light <= 0.0031308f ? light * 12.92f : power * (11.0f + ratio) * (1.055f / 12) - 0.055f;
}

// The bits of an IEEE half float, for light from 0 to 65504.
#define HALF_EXPONENT_GAP ((127 - 15) << 23)
INLINE lint to_half(lfloat light) {
  return light < 0x1p-14f ? to_int(lmin(light, 1.0f) * 0x1p24f + 0.5f)
                          : (float_bits(light) - HALF_EXPONENT_GAP + 0x1000) >> 13;
}

INLINE lfloat from_half(lint bits) {
  return bits < 0x400 ? to_float(bits) * 0x1p-24f : from_bits((bits << 13) + HALF_EXPONENT_GAP);
}

INLINE Vec decoded(Vec coded) {
  return (Vec){srgb_to_linear(coded.x), srgb_to_linear(coded.y), srgb_to_linear(coded.z)};
}

// Red, green and blue of 0xAABBGGRR, each from 0 to 255.
INLINE Vec channels(lint pixel) {
  return (Vec){to_float(pixel & 255), to_float(pixel >> 8 & 255), to_float(pixel >> 16 & 255)};
}
