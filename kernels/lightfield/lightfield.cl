// Every stage of a frame. LightFieldKernels.java gives their order.
#include "lightfield/budget/budget.cl"
#include "lightfield/budget/pyramid.cl"
#include "lightfield/budget/schedule.cl"
#include "lightfield/reconstruct/predict.cl"
#include "lightfield/reconstruct/reconstruct.cl"
#include "lightfield/trace/trace_lattice.cl"
#include "lightfield/trace/trace_pixels.cl"
