// Every stage of a frame. Pipeline.java gives their order.
#include "budget.cl"
#include "predict.cl"
#include "pyramid.cl"
#include "reconstruct.cl"
#include "schedule.cl"
#include "trace_lattice.cl"
#include "trace_pixels.cl"
