// Rays that belong to one panel pixel each.
#include "lightfield/panel.cl"
#include "lightfield/queue.cl"
#include "shading/shade.cl"

#define PIXEL_PARAMETERS                                                           \
  Frame frame, global const PanelRecord *panels, global const BlockRecord *blocks, \
      global const int *responses, global int *canvas

// One packet of pixels, all from one block.
typedef struct {
  PanelRecord panel;
  Ray ray;
  lint active, address;
} PixelPacket;

// `entries` are queued pixels, or -1 for none; `first` is the first lane's.
INLINE PixelPacket packet_of(Frame frame, global const PanelRecord* panels,
                             global const BlockRecord* blocks, int first, lint entries) {
  BlockRecord block = blocks[first / BLOCK_PIXELS];
  PanelRecord panel = panels[block.panel];
  lint pixel = entries & (BLOCK_PIXELS - 1);
  lint right = column_in_block(pixel), down = row_in_block(pixel);
  lint column = block.left + right, row = block.top + down;
  return (PixelPacket){panel, scene_ray(frame, pixel_ray(frame, &panel, column, row)),
                       (entries >= 0) & (right < block.width) & (down < block.height),
                       row * frame->canvasWidth + column};
}

// Traces the queued pixels or, if `allBlocks` is not 0, every pixel of that many blocks.
kernel void trace_pixels(PIXEL_PARAMETERS, SCENE_PARAMETERS, global const int* queue,
                         global const Counters* counters, int allBlocks) {
  Scene scene = SCENE;
  int rays = allBlocks ? allBlocks * BLOCK_PIXELS : counters->pixelQueueLength;
  FOR_MY_JOBS(job, rays / LANES) {
    int at = job * LANES;
    PixelPacket p = packet_of(frame, panels, blocks, allBlocks ? at : queue[at],
                              allBlocks ? at + LANE_IDS : load_lanes(queue + at));
    Vec light = shade(&frame->shading, &scene, p.ray,
                      intersect_closest_pixels(&scene, p.ray, p.active), 1.0f)
                    .colour;
    scatter_codes(encode(light, p.panel.response, responses), canvas, p.address,
                  lane_bits(p.active));
  }
}

// Hits and shadows of the whole light field with no shading, to compare with other tracers.
// A pixel is black for a miss, grey in shadow and white in the first lamp's light.
kernel void trace_unshaded(PIXEL_PARAMETERS, SCENE_PARAMETERS, int blockCount) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, blockCount * (BLOCK_PIXELS / LANES)) {
    PixelPacket p = packet_of(frame, panels, blocks, job * LANES, job * LANES + LANE_IDS);
    Hit hit = intersect_closest_pixels(&scene, p.ray, p.active);
    lint struck = hit.triangle >= 0, blocked = 0;
    if (frame->shading.lightCount > 0 && any_lane(struck)) {
      lint surface = (struck ? hit.triangle : 0) * WORDS_IN(TriangleAttributes);
      Vec face, position = lifted_position(p.ray, hit, gather_quad(surfaces, surface).d, &face);
      blocked = intersect_any(&scene, ray_to(lights, position), reach_of(lights), struck);
    }
    lint tone = struck ? (blocked ? (lint)0x606060 : 0xFFFFFF) : 0;
    scatter(tone | (int)0xFF000000, canvas, p.address, lane_bits(p.active));
  }
}
