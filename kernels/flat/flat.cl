// Every stage of a flat monitor's frame. FlatPipeline.java gives their order.
#include "flat/hybrid/compose_hybrid.cl"
#include "flat/hybrid/fill_unshaded.cl"
#include "flat/hybrid/trace_hybrid.cl"
#include "flat/screen_occlusion.cl"
#include "flat/trace_blocks.cl"
#include "flat/trace_layer.cl"
