// Rebuilds every panel pixel from the lattice, and queues those that need a ray of their own.
#include "lightfield/panel.cl"
#include "lightfield/queue.cl"
#include "lightfield/reconstruct/batch.cl"

INLINE lint in_fovea(Frame frame, FieldRay ray) {
  Vec toHole = {ray.holeX - frame->eyeHoleX, ray.holeY - frame->eyeHoleY, (lfloat)frame->distance};
  lfloat length = lsqrt(squared_length(frame, toHole.x, toHole.y) + squared(toHole.z));
  return vdot(toHole, splat(frame->gazeAhead)) >= frame->foveaCosine * length;
}

INLINE lint wants_ray(Frame frame, const BlockPlan* plan, FieldRay ray, lint isDoubtful,
                      lint column, lint row) {
  lint wanted = even_pattern(column, row) < plan->share;
  if (plan->tracesSilhouettes) wanted |= isDoubtful;
  if (frame->method == METHOD_PAPER) wanted |= in_fovea(frame, ray) | isDoubtful;
  return wanted & (squared_length(frame, ray.viewX - frame->pupilViewX,
                                  ray.viewY - frame->pupilViewY) <= frame->pupilReachSquared);
}

// A work-item covers a whole block on a CPU, and one pixel on a GPU.
#if LANES == 1
#define ITEM_PX 1
#else
#define ITEM_PX BLOCK_PX
#endif
#define ROW_PACKETS (ITEM_PX / LANES)
#define BLOCK_ITEMS (BLOCK_PIXELS / (ITEM_PX * ITEM_PX))

// Appends a work-item's pixels, 4 x 4 at a time, padded with -1 to whole packets.
INLINE void queue_pixels(const uint* wanted, int count, int block, int2 corner, global int* queue,
                         global Counters* counters) {
  int padded = (count + LANES - 1) / LANES * LANES;
  int at = atomic_add(&counters->pixelQueueLength, padded), end = at + padded;
#if LANES == 1
  queue[at++] = block * BLOCK_PIXELS + pixel_number(corner.x, corner.y);
#else
  for (int down = 0; down < BLOCK_PX; down += 4) {
    for (int right = 0; right < BLOCK_PX; right += 4) {
      uint bits = 0;
      for (int row = 0; row < 4; row++) bits |= (wanted[down + row] >> right & 15) << 4 * row;
      int first = block * BLOCK_PIXELS + pixel_number(right, down);
      for (; bits; bits &= bits - 1) queue[at++] = first + lowest_bit(bits);
    }
  }
#endif
  while (at < end) queue[at++] = -1;
}

// The place of packet i of the batch that starts at row `first`, within the work-item's pixels.
#define DOWN (first + i / ROW_PACKETS)
#define RIGHT (i % ROW_PACKETS * LANES)

// A texel is up to a quarter of a pinhole off its ray. Neighbouring pixels round it different ways,
// so that the aperture, which shows them together, interpolates. Rows repeat within a batch.
INLINE Offset rounding_offset(lint column, lint row) {
  lfloat x = to_float(column) * 0.618034f + to_float(row & 1) * 0.5f;
  lfloat y = to_float(column) * 0.414214f + to_float(row & 3) * 0.25f;
  return (Offset){0.499f * (x - lrint(x)), 0.499f * (y - lrint(y))};
}

INLINE void aim_batch(Frame frame, const PanelRecord* panel, const lfloat* rights,
                      const Offset* offsets, float down, bool isPlain, FieldRay* rays) {
  FOR_BATCH {
    rays[i] = ray_through(frame, panel, rights[i], down + i / ROW_PACKETS, isPlain);
    rays[i].holeX += offsets[i].x;
    rays[i].holeY += offsets[i].y;
  }
}

kernel void reconstruct(Frame frame, global const PanelRecord* panels,
                        global const BlockRecord* blocks, global const int* responses,
                        global int* canvas, int blockCount, global const int* samples,
                        global const int* texels, global const BlockPlan* plans,
                        global int* blockRays, global int* queue, global Counters* counters) {
  int index = get_global_id(0) / BLOCK_ITEMS, part = get_global_id(0) % BLOCK_ITEMS;
  if (index >= blockCount) return;
  BlockRecord block = blocks[index];
  PanelRecord panel = panels[block.part];
  BlockPlan plan = plans[index];
  int2 corner = (int2)(part % BLOCK_PX, part / BLOCK_PX);
  int width = min(ITEM_PX, block.width - corner.x), height = min(ITEM_PX, block.height - corner.y);
  int left = block.left + corner.x, top = block.top + corner.y;
  Sources from = {samples, texels, responses, panel.response};
  bool mayTrace = plan.lookups == LOOKUPS_SEARCH &&
                  (plan.share > 0 || plan.tracesSilhouettes || frame->method == METHOD_PAPER);
  uint wanted[ITEM_PX] = {0}, doubts[BATCH];
  int count = 0;
  lfloat rights[BATCH];
  Offset offsets[BATCH];
  Codes codes[BATCH];
  FieldRay rays[BATCH];
  FOR_BATCH {
    rights[i] = to_float(left + RIGHT + LANE_IDS - panel.centreColumn);
    offsets[i] = rounding_offset(left + RIGHT + LANE_IDS, top + i / ROW_PACKETS);
  }
  if (plan.lookups == 0) {
    Pair texel = gather_pair(texels, 2 * fine_start(frame, patch_of(frame, plan.tile, 0), 0));
    FOR_BATCH codes[i] = texel_codes(frame, texel, panel.response, responses);
  }
  for (int first = 0; first < height && width > 0; first += BATCH / ROW_PACKETS) {
    if (plan.lookups != 0) {
      float down = top + first - panel.centreRow;
      if (has_plain_optics(frame)) {
        aim_batch(frame, &panel, rights, offsets, down, true, rays);
      } else {
        aim_batch(frame, &panel, rights, offsets, down, false, rays);
      }
      if (plan.lookups == LOOKUPS_SEARCH) {
        search(frame, &from, &plan, rays, codes, doubts);
      } else {
        look_up(frame, &from, &plan, rays, codes);
      }
    }
    int stride = frame->canvasWidth, start = top * stride + left;
    if (width == ITEM_PX && height == ITEM_PX && !mayTrace) {
#pragma unroll
      for (int i = 0; i < BATCH; i++)
        store_codes(codes[i], canvas, start + DOWN * stride + RIGHT, ALL_LANES);
      continue;
    }
    FOR_BATCH {
      if (DOWN >= height || RIGHT >= width) continue;
      uint inside = ALL_LANES >> max(RIGHT + LANES - width, 0);
      store_codes(codes[i], canvas, start + DOWN * stride + RIGHT, inside);
      if (!mayTrace) continue;
      rays[i].holeX -= offsets[i].x;
      rays[i].holeY -= offsets[i].y;
      uint bits = inside & lane_bits(wants_ray(frame, &plan, rays[i], lanes_of(doubts[i]),
                                               left + RIGHT + LANE_IDS, top + DOWN));
      wanted[DOWN] |= bits << RIGHT;
      count += popcount(bits);
    }
  }
  if (count == 0) return;
  atomic_add(blockRays + index, count * pixel_samples(&plan));
  atomic_add(&counters->pixelRays, count * pixel_samples(&plan));
  queue_pixels(wanted, count, index, corner, queue, counters);
}
