// The hybrid method's samples: pixels in the fovea, and rings around it. See PolarGrid.java.
#include "flat/screen.cl"
#include "util/turns.cl"

INLINE Sample lerp_sample(Sample a, Sample b, lfloat toward) {
  return (Sample){lerp_light(a.light, b.light, toward), lerp(a.value, b.value, toward)};
}

INLINE Sample select_sample(lint mask, Sample a, Sample b) {
  return (Sample){vselect(mask, a.light, b.light), mask ? a.value : b.value};
}

// After fill_unshaded, a ring's sample is packed into two words, so that one 16-byte fetch brings
// two neighbours. Each channel is a 16-bit float (5 bits of exponent, 11 of mantissa) of light +
// MIN_LIGHT, and the blur is fixed-point.
#define MIN_LIGHT 0x1p-14f
#define MIN_LIGHT_BITS 0x38800000
#define BLUR_STEPS 128.0f

INLINE lint packed_light(lfloat light) {
  return (float_bits(light + MIN_LIGHT) - MIN_LIGHT_BITS + 0x800) >> 12;
}
INLINE lfloat unpacked_light(lint bits) {
  return from_bits(((bits & 0xFFFF) << 12) + MIN_LIGHT_BITS);
}

INLINE Pair packed_sample(Vec light, lfloat blurPx) {
  return (Pair){packed_light(light.x) | packed_light(light.y) << 16,
                packed_light(light.z) | to_int(blurPx * BLUR_STEPS) << 16};
}

// Leaves light offset by MIN_LIGHT and blur in BLUR_STEPS; between_rings undoes both once.
INLINE Sample unpacked_sample(lint first, lint second) {
  return (Sample){{unpacked_light(first), unpacked_light(first >> 16), unpacked_light(second)},
                  to_float(second >> 16)};
}

// A ring ends with a repeat of its first tile, so this never wraps.
INLINE Sample along_ring(global const int* packed, lint first, lint count, lfloat turns,
                         bool looksAhead) {
  lfloat place = turns * to_float(count);
  lint at = 2 * (first + to_int(place));
  // Prefetches for the next rows, which move along the ring in an order that hardware cannot
  // predict.
  if (looksAhead) fetch_around(packed, at);
  Quad two = gather_quad(packed, at);
  return lerp_sample(unpacked_sample(two.a, two.b), unpacked_sample(two.c, two.d),
                     place - lfloor(place));
}

// Interpolates light and blur between the two rings around a direction. `ringAt` has the fractional
// ring index for evenly spaced chords, and then each ring's first sample and count.
INLINE Sample between_rings(Screen screen, global const int* packed, global const int* ringAt,
                            Vec direction, lfloat chord, bool looksAhead) {
  lfloat entry = lclamp((chord - screen->hybrid.firstChord) * screen->hybrid.entriesPerChord, 0.0f,
                        RING_ENTRIES - 1.001f);
  Pair around = gather_pair(ringAt, to_int(entry));
  lfloat ring = lerp(from_bits(around.a), from_bits(around.b), entry - lfloor(entry));
  lfloat turns =
      turns_of(vdot(direction, splat(screen->gazeRight)), vdot(direction, splat(screen->gazeDown)));
  lint inside = to_int(lmin(ring, screen->hybrid.ringCount - 2.0f));
  Quad two = gather_quad(ringAt + RING_ENTRIES, 2 * inside);

  Sample s =
      lerp_sample(along_ring(packed, two.a, two.b, turns, looksAhead),
                  along_ring(packed, two.c, two.d, turns, looksAhead), ring - to_float(inside));
  return (Sample){vsub(s.light, grey(MIN_LIGHT)), s.value * (1 / BLUR_STEPS)};
}
