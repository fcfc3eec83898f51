// Traces whole blocks of a flat monitor, to refine a picture that stands still.
#include "film/blocks.cl"
#include "film/canvas.cl"
#include "flat/screen_rays.cl"
#include "shading/filtered.cl"

kernel void trace_blocks(Screen screen, Shading shading, SCENE_PARAMETERS,
                         global const BlockRecord* blocks, int blockCount,
                         global const int* responses, global int* canvas) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, blockCount * (BLOCK_PIXELS / LANES)) {
    BlockRecord block = blocks[job / (BLOCK_PIXELS / LANES)];
    Pixels p = pixels_of(block, job * LANES + LANE_IDS);
    if (!any_lane(p.active)) continue;
    Ray ray = ray_through(screen, shading, to_float(p.column) + 0.5f, to_float(p.row) + 0.5f);
    Vec light =
        filtered_light(shading, &scene, ray, p.active, 0, block.samples, false, p.column, p.row);
    scatter_codes(encode(light, screen->response, responses), canvas,
                  p.row * screen->width + p.column, lane_bits(p.active));
  }
}
