// Copies blocks from one canvas to another.
DECLARE_BLOCK_RECORD

kernel void copy_blocks(global const BlockRecord* blocks, int count, int canvasWidth,
                        int wordsPerPixel, global const int* restrict from, global int* restrict to,
                        int rowsPerItem) {
  int index = get_global_id(0) * rowsPerItem / BLOCK_PX;
  int top = get_global_id(0) * rowsPerItem % BLOCK_PX;
  if (index >= count) return;
  BlockRecord block = blocks[index];
  for (int row = top; row < min(top + rowsPerItem, block.height); row++) {
    int first = ((block.top + row) * canvasWidth + block.left) * wordsPerPixel;
    for (int word = 0; word < block.width * wordsPerPixel; word++) {
      to[first + word] = from[first + word];
    }
  }
}
