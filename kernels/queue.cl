// The frame's counters. They stay on the device until the frame is done.
#include "lanes.cl"

DECLARE_COUNTERS

#define BLOCK_PIXELS (BLOCK_PX * BLOCK_PX)
