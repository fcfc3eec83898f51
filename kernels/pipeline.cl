// Every stage of a frame, in order.
#include "budget.cl"
#include "predict.cl"
#include "pyramid.cl"
#include "reconstruct.cl"
#include "trace_lattice.cl"
#include "trace_pixels.cl"
