// Rays that belong to one panel pixel each.
#include "panel.cl"
#include "queue.cl"
#include "shade.cl"

#define PIXEL_PARAMETERS                                                           \
  Frame frame, global const PanelRecord *panels, global const BlockRecord *blocks, \
      global const int *responses, global int *canvas

// The place of each lane's pixel within its block, for the packet that starts at `first`.
// Pixels are numbered 4 x 4 at a time, which keeps a packet's rays close together.
INLINE lint column_in_block(lint pixel) { return (pixel >> 2 & (BLOCK_PX - 4)) | (pixel & 3); }
INLINE lint row_in_block(lint pixel) { return (pixel / (4 * BLOCK_PX) * 4) | (pixel >> 2 & 3); }

// Traces the queued pixels or, if `everyPixel` counts the canvas's blocks, all of them.
kernel void trace_pixels(PIXEL_PARAMETERS, SCENE_PARAMETERS, global const int *queue,
                         global const Counters *counters, int everyBlock) {
  Scene scene = SCENE;
  int rays = everyBlock ? everyBlock * BLOCK_PIXELS : counters->pixelQueueLength;
  FOR_MY_JOBS(packet, rays / LANES) {
    int first = packet * LANES;
    lint entry = everyBlock ? first + LANE_IDS : load_lanes(queue + first);
    BlockRecord block = blocks[(everyBlock ? first : queue[first]) / BLOCK_PIXELS];
    PanelRecord panel = panels[block.panel];
    lint pixel = entry & (BLOCK_PIXELS - 1);
    lint right = column_in_block(pixel), down = row_in_block(pixel);
    lint active = (entry >= 0) & (right < block.width) & (down < block.height);
    lint column = block.left + right, row = block.top + down;
    Ray ray = scene_ray(frame, pixel_ray(frame, &panel, column, row));
    Vec light = shade(frame, &scene, ray, nearest_pixel_hit(&scene, ray, active)).colour;
    scatter(encode(light, &panel, responses), canvas, row * frame->canvasWidth + column,
            lane_bits(active));
  }
}

// Hits and shadows of the whole light field with no shading, to compare with other tracers.
// A pixel is black for a miss, grey in shadow and white in the first lamp's light.
kernel void trace_unshaded(PIXEL_PARAMETERS, SCENE_PARAMETERS, int blockCount) {
  Scene scene = SCENE;
  FOR_MY_JOBS(packet, blockCount * (BLOCK_PIXELS / LANES)) {
    BlockRecord block = blocks[packet / (BLOCK_PIXELS / LANES)];
    PanelRecord panel = panels[block.panel];
    lint pixel = (packet * LANES + LANE_IDS) & (BLOCK_PIXELS - 1);
    lint right = column_in_block(pixel), down = row_in_block(pixel);
    lint active = (right < block.width) & (down < block.height);
    lint column = block.left + right, row = block.top + down;
    Ray ray = scene_ray(frame, pixel_ray(frame, &panel, column, row));
    Hit hit = nearest_pixel_hit(&scene, ray, active);
    lint struck = hit.triangle >= 0, blocked = 0;
    if (frame->lightCount > 0 && any_lane(struck)) {
      lint surface = (struck ? hit.triangle : 0) * WORDS_IN(Surface);
      Vec face, position = lifted_position(ray, hit, gather(&surfaces->faceNormal, surface), &face);
      blocked = is_blocked(&scene, ray_to(lights, position), reach_of(lights), struck);
    }
    lint shown = struck ? (blocked ? (lint)0x606060 : 0xFFFFFF) : 0;
    scatter(shown | (int)0xFF000000, canvas, row * frame->canvasWidth + column, lane_bits(active));
  }
}
