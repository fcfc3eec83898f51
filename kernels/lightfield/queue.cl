// What the ray queues share. The counters stay on the device until the frame is done.
#include "util/dither.cl"

DECLARE_COUNTERS

#define BLOCK_PIXELS (BLOCK_PX * BLOCK_PX)

// A queued pixel is its block * BLOCK_PIXELS + its number in the block. Pixels are numbered 4 x 4
// at a time, which keeps a packet's rays close together.
INLINE int pixel_number(int right, int down) {
  return down / 4 * (4 * BLOCK_PX) + right / 4 * 16 + down % 4 * 4 + right % 4;
}
INLINE lint column_in_block(lint pixel) { return (pixel >> 2 & (BLOCK_PX - 4)) | (pixel & 3); }
INLINE lint row_in_block(lint pixel) { return (pixel / (4 * BLOCK_PX) * 4) | (pixel >> 2 & 3); }
