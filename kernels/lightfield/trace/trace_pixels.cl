// Rays that belong to one panel pixel each.
#include "lightfield/panel.cl"
#include "lightfield/queue.cl"
#include "lightfield/reconstruct/search.cl"
#include "shading/filtered.cl"

#define PIXEL_PARAMETERS                                                           \
  Frame frame, global const PanelRecord *panels, global const BlockRecord *blocks, \
      global const int *responses, global int *canvas

// One packet of pixels, all from one block.
typedef struct {
  BlockRecord block;
  PanelRecord panel;
  Pixels pixels;
  Ray ray;
} PixelPacket;

// `entries` are queued pixels, or -1 for none; `first` is the first lane's.
INLINE PixelPacket packet_of(Frame frame, global const PanelRecord* panels,
                             global const BlockRecord* blocks, int first, lint entries) {
  BlockRecord block = blocks[first / BLOCK_PIXELS];
  PanelRecord panel = panels[block.part];
  Pixels pixels = pixels_of(block, entries);
  pixels.active &= entries >= 0;
  return (PixelPacket){block, panel, pixels,
                       scene_ray(frame, pixel_ray(frame, &panel, pixels.column, pixels.row))};
}

INLINE lint address_of(Frame frame, Pixels p) { return p.row * frame->canvasWidth + p.column; }

// Traces the queued pixels or, if `allBlocks` is not 0, every pixel of that many blocks. The pupil
// takes in many pixels of a cell, so `scattered` rays filter the cell between them.
kernel void trace_pixels(PIXEL_PARAMETERS, SCENE_PARAMETERS, global const BlockPlan* plans,
                         global const int* queue, global const Counters* counters, int allBlocks,
                         int scattered) {
  Scene scene = SCENE;
  int rays = allBlocks ? allBlocks * BLOCK_PIXELS : counters->pixelQueueLength;
  FOR_MY_JOBS(job, rays / LANES) {
    int at = job * LANES;
    PixelPacket p = packet_of(frame, panels, blocks, allBlocks ? at : queue[at],
                              allBlocks ? at + LANE_IDS : load_lanes(queue + at));
    if (!allBlocks) {
      BlockPlan plan = plans[queue[at] / BLOCK_PIXELS];
      p.block.samples = pixel_samples(&plan);
    }
    // Neighbouring pixels' rays meet at their pinhole.
    Vec light =
        filtered_light(&frame->shading, &scene, p.ray, p.pixels.active, LANES > 1, p.block.samples,
                       scattered && p.block.samples < TRUE_SAMPLES && integrator->samples == 1,
                       p.pixels.column, p.pixels.row);
    scatter_codes(encode(light, p.panel.response, responses), canvas, address_of(frame, p.pixels),
                  lane_bits(p.pixels.active));
  }
}

// Hits and shadows of the whole light field with no shading, to compare with other tracers.
// A pixel is black for a miss, grey in shadow and white in the first lamp's light.
kernel void trace_unshaded(PIXEL_PARAMETERS, SCENE_PARAMETERS, int blockCount) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, blockCount * (BLOCK_PIXELS / LANES)) {
    PixelPacket p = packet_of(frame, panels, blocks, job * LANES, job * LANES + LANE_IDS);
    Hit hit = intersect_closest_pixels(&scene, p.ray, p.pixels.active);
    lint struck = hit.triangle >= 0, blocked = 0;
    if (frame->shading.lightCount > 0 && any_lane(struck)) {
      lint surface = (struck ? hit.triangle : 0) * WORDS_IN(TriangleAttributes);
      Vec face, position = lifted_position(p.ray, hit, gather_quad(surfaces, surface).d, &face);
      blocked = intersect_any(&scene, ray_to(lights, position), reach_of(lights), struck);
    }
    lint tone = struck ? (blocked ? (lint)0x606060 : 0xFFFFFF) : 0;
    scatter(tone | (int)0xFF000000, canvas, address_of(frame, p.pixels),
            lane_bits(p.pixels.active));
  }
}
