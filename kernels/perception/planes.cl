// Pictures of one word a pixel, row after row, mirrored at their edges; and pyramids of them.
// Pixel i of a pyramid's level lies on pixel 2 i of the level below.
#include "util/gather.cl"

// A work-item takes one pixel on a GPU, and a row on a CPU.
#if LANES == 1
#define FOR_MY_PIXELS(size) \
  for (int y = get_global_id(0) / size.x, x = get_global_id(0) % size.x; y < size.y; y = size.y)
#else
#define FOR_MY_PIXELS(size) \
  for (int y = get_global_id(0), x = 0; y < size.y && x < size.x; x += LANES)
#endif

INLINE int mirrored_row(int y, int height) {
  int positive = MAX(y, -y), reflected = MIN(positive, 2 * height - 2 - positive);
  return MAX(reflected, 0);
}

INLINE lint mirrored_columns(lint x, int width) {
  lint positive = MAX(x, -x), reflected = MIN(positive, 2 * width - 2 - positive);
  return MAX(reflected, (lint)0);
}

// Any columns of one row.
INLINE lint gather_columns(global const int* plane, int2 size, lint x, int y) {
  return gather(plane + mirrored_row(y, size.y) * size.x, mirrored_columns(x, size.x));
}

// Neighbouring columns of one row, from x on.
INLINE lint load_columns(global const int* plane, int2 size, int x, int y) {
  if (x < 0 || x + LANES > size.x) return gather_columns(plane, size, x + LANE_IDS, y);
  return load_lanes(plane + mirrored_row(y, size.y) * size.x + x);
}

INLINE void store_columns(lint words, global int* plane, int2 size, int x, int y) {
  global int* to = plane + y * size.x + x;
  if (x + LANES <= size.x) {
    store_lanes(words, to);
    return;
  }
  int spilt[LANES];
  spill_lanes(words, spilt);
  for (int lane = 0; lane < size.x - x; lane++) to[lane] = spilt[lane];
}

// Bilinear interpolation in a plane that is `halvings` (0 or 1) levels coarser. Only the bits in
// `field` are read.
INLINE lfloat upsample(global const int* plane, int2 size, int halvings, int field, int x, int y) {
  lfloat sum = 0.0f;
  for (int corner = 0; corner < 4; corner++) {
    lint column = (x + LANE_IDS + (corner & halvings)) >> halvings;
    sum += from_bits(
        gather_columns(plane, size, column, (y + (corner >> 1 & halvings)) >> halvings) & field);
  }
  return 0.25f * sum;
}

constant float BINOMIAL[5] = {0.0625f, 0.25f, 0.375f, 0.25f, 0.0625f};

kernel void halve(global const int* fine, int2 fine_size, global int* coarse, int2 size) {
  FOR_MY_PIXELS(size) {
    lfloat sum = 0.0f;
    for (int i = 0; i < 5; i++) {
      for (int j = 0; j < 5; j++) {
        lint word = gather_columns(fine, fine_size, 2 * (x + LANE_IDS) + j - 2, 2 * y + i - 2);
        sum += BINOMIAL[i] * BINOMIAL[j] * from_bits(word);
      }
    }
    store_columns(float_bits(sum), coarse, size, x, y);
  }
}
