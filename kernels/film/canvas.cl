// From light to what the canvas holds. Pixels are numbered along rows from the top left.
//
// A pixel is one word of 8-bit codes or, with DEEP_CANVAS, two words that hold 16 bits each of red,
// green and blue: codes or, with LINEAR_CANVAS, light as half floats.
#include "util/colour.cl"
#include "util/gather.cl"

// `responses` has a table for each channel of each panel that is not plain sRGB, indexed by the
// square root of light. `response` is where the panel's tables start, or -1.
INLINE lint code_of(lfloat light, int channel, int response, global const int* responses) {
#if LINEAR_CANVAS
  return to_half(light);
#elif DEEP_CANVAS
  if (response < 0) return to_int(exact_srgb(light) * 65535.0f + 0.5f);
  lfloat place = lsqrt(light) * (RESPONSE_STEPS - 1);
  lfloat step = lmin(lfloor(place), RESPONSE_STEPS - 2.0f);
  Pair ends = gather_pair(responses + response + channel * RESPONSE_STEPS, to_int(step));
  return ends.a + to_int((place - step) * to_float(ends.b - ends.a) + 0.5f);
#else
  if (response < 0) return to_int(linear_to_srgb(light) * 255.0f + 0.5f);
  lint step = to_int(lsqrt(light) * (RESPONSE_STEPS - 1) + 0.5f);
  return gather(responses + response + channel * RESPONSE_STEPS, step);
#endif
}

// Codes are opaque: `?:` cannot choose a deep canvas's by lane, but select_codes can. The stores
// write the lanes whose bit is set; store_codes to the pixels from `first` on.
#if DEEP_CANVAS

typedef Pair Codes;

INLINE Codes joined_codes(lint red, lint green, lint blue) {
  return (Codes){red | green << 16, blue};
}

INLINE Codes select_codes(lint mask, Codes a, Codes b) {
  return (Codes){mask ? a.a : b.a, mask ? a.b : b.b};
}

INLINE void scatter_codes(Codes codes, global int* canvas, lint pixels, uint bits) {
  scatter(codes.a, canvas, 2 * pixels, bits);
  scatter(codes.b, canvas + 1, 2 * pixels, bits);
}

INLINE void store_codes(Codes codes, global int* canvas, int first, uint bits) {
  if (bits == ALL_LANES) {
    // Rows of four pairs, end to end.
    store_pair_rows(codes, canvas + 2 * first, 8);
  } else {
    scatter_codes(codes, canvas, first + LANE_IDS, bits);
  }
}

#else

typedef lint Codes;

INLINE Codes joined_codes(lint red, lint green, lint blue) {
  return red | green << 8 | blue << 16 | (int)0xFF000000;
}

INLINE Codes select_codes(lint mask, Codes a, Codes b) { return mask ? a : b; }

INLINE void scatter_codes(Codes codes, global int* canvas, lint pixels, uint bits) {
  scatter(codes, canvas, pixels, bits);
}

INLINE void store_codes(Codes codes, global int* canvas, int first, uint bits) {
  store_some(codes, canvas + first, bits);
}

#endif

INLINE Codes encode_by(Vec light, int response, global const int* responses) {
  return joined_codes(code_of(light.x, 0, response, responses),
                      code_of(light.y, 1, response, responses),
                      code_of(light.z, 2, response, responses));
}

// Light runs from 0 to MAX_LIGHT. One branch for all channels lets a CPU work on three at once.
INLINE Codes encode(Vec light, int response, global const int* responses) {
  return response < 0 ? encode_by(light, -1, responses) : encode_by(light, response, responses);
}
