// The stages of the visible-difference metric, in order. See docs/reference/perception.md.
// Macros: LANES, and the constants of BandFilters, EarlyVision and DifferenceModel.
#include "perception/planes.cl"
#include "util/maths.cl"

#define ORIENTATIONS 4
#define WHOLE_WORD (-1)

// A band's word holds two bfloat16 values: the masker in the upper half, the difference in the
// lower.
#define MASKER_FIELD (-0x10000)
INLINE lint upper_half(lfloat x) { return (float_bits(x) + 0x8000) & MASKER_FIELD; }
INLINE lfloat masker_of(lint word) { return from_bits(word & MASKER_FIELD); }
INLINE lfloat difference_of(lint word) { return from_bits(word << 16); }

// x^exponent for x >= 0 and an exponent of 1 or more, to about 1 part in 10,000.
INLINE lfloat approximate_pow(lfloat x, float exponent) {
  lfloat mantissa = from_bits((float_bits(x) & 0x7FFFFF) | 0x3F800000);
  lfloat t = (mantissa - 1.0f) / (mantissa + 1.0f), tt = t * t;
  lfloat series = t * (1.0f + tt * (1.0f / 3 + tt * (1.0f / 5 + tt * (1.0f / 7))));
  lfloat power = exponent * (to_float((float_bits(x) >> 23) - 127) + 2.0f * M_LOG2E_F * series);
  lfloat whole = lrint(lclamp(power, -127.0f, 127.0f)), u = (power - whole) * M_LN2_F;
  lfloat rest = 1.0f + u * (1.0f + u * (0.5f + u * (1.0f / 6 + u * (1.0f / 24))));
  return rest * from_bits((to_int(whole) + 127) << 23);
}

INLINE lfloat lerp_table(global const int* table, lint below, lfloat past) {
  Pair entries = gather_pair(table, below);
  return from_bits(entries.a) + past * (from_bits(entries.b) - from_bits(entries.a));
}

// One level of the eye's scatter: shares of the level itself, of its 3 x 3 blur, and of the
// scattered light of all coarser levels.
kernel void glare(global const int* light, int2 size, global const int* wider, int2 wider_size,
                  float4 shares, global int* scattered) {
  FOR_MY_PIXELS(size) {
    lfloat sum = shares.x * from_bits(load_columns(light, size, x, y)) +
                 shares.z * upsample(wider, wider_size, 1, WHOLE_WORD, x, y);
    for (int i = -1; i <= 1; i++) {
      for (int j = -1; j <= 1; j++) {
        float weight = shares.y * (2 - i * i) * (2 - j * j) / 16;
        sum += weight * from_bits(load_columns(light, size, x + j, y + i));
      }
    }
    store_columns(float_bits(sum), scattered, size, x, y);
  }
}

// From light, 0 for black and 1 for white, to the receptors' response. `nits` is black and the
// range above it. The table's entries are evenly spaced in a float's bits.
kernel void respond(global const int* light, int2 size, float2 nits, global const int* table,
                    global int* response) {
  FOR_MY_PIXELS(size) {
    lfloat luminance = nits.x + nits.y * from_bits(load_columns(light, size, x, y));
    lint place = float_bits(lclamp(luminance, MIN_NITS, MAX_NITS)) - as_int(MIN_NITS);
    lfloat past = to_float(place & ((1 << STEP_BITS) - 1)) * (1.0f / (1 << STEP_BITS));
    store_columns(float_bits(lerp_table(table, place >> STEP_BITS, past)), response, size, x, y);
  }
}

// Filters both pictures into `count` bands, and keeps each band's difference and what the two have
// in common, which masks it. `taps` has the four filters' weights for half of the offsets; the
// other half are `parity` times those.
kernel void split(global const int* reference, global const int* test, int2 size,
                  global const float4* taps, float parity, int count, global int* bands) {
  FOR_MY_PIXELS(size) {
    lfloat plain[ORIENTATIONS], change[ORIENTATIONS];
    for (int o = 0; o < ORIENTATIONS; o++) plain[o] = change[o] = 0.0f;
    global const float4* tap = taps;
    for (int i = 0; i <= FILTER_REACH; i++) {
      for (int j = i == 0 ? 0 : -FILTER_REACH; j <= FILTER_REACH; j++, tap++) {
        lfloat ahead = from_bits(load_columns(reference, size, x + j, y + i));
        lfloat behind = from_bits(load_columns(reference, size, x - j, y - i));
        lfloat both = ahead + parity * behind;
        lfloat changed = (from_bits(load_columns(test, size, x + j, y + i)) - ahead) +
                         parity * (from_bits(load_columns(test, size, x - j, y - i)) - behind);
        float weights[ORIENTATIONS] = {tap->x, tap->y, tap->z, tap->w};
#pragma unroll
        for (int o = 0; o < ORIENTATIONS; o++) {
          plain[o] += weights[o] * both;
          change[o] += weights[o] * changed;
        }
      }
    }
#pragma unroll
    for (int o = 0; o < ORIENTATIONS; o++) {
      lfloat masker = lmin(labs(plain[o]), labs(plain[o] + change[o]));
      lint word = upper_half(masker) | upper_half(labs(change[o])) >> 16;
      if (o < count) store_columns(word, bands + o * size.x * size.y, size, x, y);
    }
  }
}

// Averages the maskers over 3 x 3 pixels, as masking does not depend on phase.
kernel void spread(global const int* sharp, int2 size, int count, global int* bands) {
  FOR_MY_PIXELS(size) {
    for (int o = 0; o < count; o++) {
      global const int* band = sharp + o * size.x * size.y;
      lfloat sum = 0.0f;
      for (int i = 0; i < 9; i++)
        sum += masker_of(load_columns(band, size, x + i % 3 - 1, y + i / 3 - 1));
      lint word = upper_half(sum * (1.0f / 9)) | (load_columns(band, size, x, y) & ~MASKER_FIELD);
      store_columns(word, bands + o * size.x * size.y, size, x, y);
    }
  }
}

// The share of foveal sensitivity that is left at a pixel's eccentricity. `geometry` is the first
// pixel's position and the step to the next, at unit distance from the eye. `gaze` is a direction,
// with the cortical term's exponent in w.
INLINE lfloat cortical_share(float4 geometry, float4 gaze, int x, int y) {
  Vec toward = {geometry.x + geometry.z * to_float(x + LANE_IDS),
                (lfloat)(geometry.y - geometry.z * y), (lfloat)1.0f};
  Vec apart = vsub(vnormalize(toward), splat((packed_float3){gaze.x, gaze.y, gaze.z}));
  // The arc from its chord, to 0.3% at a right angle.
  lfloat cc = vdot(apart, apart);
  lfloat degrees = 180.0f * M_1_PI_F * lsqrt(cc) *
                   (1.0f + cc * (1.0f / 24 + cc * (3.0f / 640 + cc * (5.0f / 7168))));
  return 1.0f - approximate_pow(degrees / (degrees + HALF_CORTEX_DEG), gaze.w);
}

INLINE global const int* band_of(global const int* bands, int4 shape, int orientation) {
  return bands + min(orientation, shape.z - 1) * shape.x * shape.y;
}

// Adds one scale's masked differences to the evidence of all coarser scales. A shape is a width, a
// height, a count of bands, and the halvings between that scale and this. `sensitivities` has the
// neural sensitivity by adapting response. `weights` scales all masking, the finer and the coarser
// scale's masking, and the coarser scales' evidence.
kernel void detect(global const int* bands, int4 shape, global const int* finer, int4 finer_shape,
                   global const int* coarser, int4 coarser_shape, float4 weights,
                   global const int* reference, global const int* test,
                   global const int* sensitivities, float gain, int foveated, float4 geometry,
                   float4 gaze, global const int* coarser_evidence, global int* evidence) {
  int2 size = shape.xy;
  FOR_MY_PIXELS(size) {
    lfloat adapting =
        from_bits(load_columns(reference, size, x, y)) + from_bits(load_columns(test, size, x, y));
    lfloat place = lclamp(adapting * (0.5f / RESPONSE_STEP), 0.0f, RESPONSE_STEPS - 1.0f);
    lfloat foveal = lerp_table(sensitivities, to_int(place), place - lfloor(place));
    lfloat masking_gain = weights.x * approximate_pow(foveal, EXCITATION);
    lfloat sensitivity = gain * foveal;
    if (foveated) sensitivity *= cortical_share(geometry, gaze, x, y);

    lint words[ORIENTATIONS];
    lfloat nearby[ORIENTATIONS], all = 0.0f;
    for (int o = 0; o < shape.z; o++) {
      words[o] = load_columns(band_of(bands, shape, o), size, x, y);
      all += masker_of(words[o]);
    }
    for (int o = 0; o < ORIENTATIONS; o++) {
      lint above = gather_columns(band_of(finer, finer_shape, o), finer_shape.xy,
                                  (x + LANE_IDS) << finer_shape.w, y << finer_shape.w);
      nearby[o] = weights.y * masker_of(above) +
                  weights.z * upsample(band_of(coarser, coarser_shape, o), coarser_shape.xy,
                                       coarser_shape.w, MASKER_FIELD, x, y);
    }
    if (shape.z == 1) nearby[0] = 0.25f * (nearby[0] + nearby[1] + nearby[2] + nearby[3]);

    lfloat sum =
        weights.w * upsample(coarser_evidence, coarser_shape.xy, coarser_shape.w, WHOLE_WORD, x, y);
    for (int o = 0; o < shape.z; o++) {
      lfloat own = masker_of(words[o]);
      lfloat masking = SELF_MASKING * approximate_pow(sensitivity * own, INHIBITION) +
                       CROSS_MASKING * approximate_pow(sensitivity * labs(all - own), INHIBITION) +
                       NEARBY_MASKING * approximate_pow(sensitivity * nearby[o], INHIBITION);
      sum += approximate_pow(sensitivity * difference_of(words[o]), EXCITATION) /
             lsqrt(1.0f + squared(masking_gain * masking));
    }
    store_columns(float_bits(sum), evidence, size, x, y);
  }
}
