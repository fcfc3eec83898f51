// What the ray queues share. The counters stay on the device until the frame is done.
// A queued pixel is its block * BLOCK_PIXELS + its number in the block.
#include "film/blocks.cl"
#include "util/dither.cl"

DECLARE_COUNTERS

// What to trace of a tile in a side view: the places that hold a guess; all places, for whatever
// the central view missed; or all, to replace the central view's colours too.
enum { TRACE_GUESSES, TRACE_UNSEEN, TRACE_WHOLE };

INLINE int view_entry(int tile, int view, int what) { return tile << 6 | what << 4 | view; }
INLINE int entry_tile(int entry) { return entry >> 6; }
INLINE int entry_what(int entry) { return entry >> 4 & 3; }
INLINE int entry_view(int entry) { return entry & 15; }
