// The sRGB curve over lanes, within a hundredth of an 8-bit step.
#include "maths.cl"

INLINE lfloat srgb_to_linear(lfloat c) {
  lfloat curve = 0.00088072f +
                 c * (0.03430786f +
                      c * (0.49808116f +
                           c * (0.78599294f +
                                c * (-0.61670914f +
                                     c * (0.48196672f + c * (-0.23517611f + c * 0.05065664f))))));
  return c <= 0.04045f ? c * (1 / 12.92f) : curve;
}

INLINE lfloat linear_to_srgb(lfloat light) {
  lfloat c = root(root(light));
  lfloat curve =
      -0.06162971f +
      c * (0.16497400f +
           c * (1.24421400f + c * (-0.55755565f + c * (0.27275224f + c * -0.06275899f))));
  return light <= 0.0031308f ? light * 12.92f : curve;
}

INLINE Vec decoded(Vec coded) {
  return (Vec){srgb_to_linear(coded.x), srgb_to_linear(coded.y), srgb_to_linear(coded.z)};
}

// Red, green and blue of 0xAABBGGRR, each from 0 to 255.
INLINE Vec channels(lint pixel) {
  return (Vec){to_float(pixel & 255), to_float(pixel >> 8 & 255), to_float(pixel >> 16 & 255)};
}
