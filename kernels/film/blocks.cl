// Square blocks of the canvas, BLOCK_PX a side.
#include "util/lanes.cl"

DECLARE_BLOCK_RECORD

#define BLOCK_PIXELS (BLOCK_PX * BLOCK_PX)

// A block's pixels are numbered 4 x 4 at a time, which keeps a packet's rays close together.
INLINE int pixel_number(int right, int down) {
  return down / 4 * (4 * BLOCK_PX) + right / 4 * 16 + down % 4 * 4 + right % 4;
}
INLINE lint column_in_block(lint pixel) { return (pixel >> 2 & (BLOCK_PX - 4)) | (pixel & 3); }
INLINE lint row_in_block(lint pixel) { return (pixel / (4 * BLOCK_PX) * 4) | (pixel >> 2 & 3); }

// A packet of a block's pixels, on the canvas.
typedef struct {
  lint column, row, active;
} Pixels;

INLINE Pixels pixels_of(BlockRecord block, lint numbers) {
  lint pixel = numbers & (BLOCK_PIXELS - 1);
  lint right = column_in_block(pixel), down = row_in_block(pixel);
  return (Pixels){block.left + right, block.top + down,
                  (right < block.width) & (down < block.height)};
}
