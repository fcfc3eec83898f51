// Rebuilds every panel pixel from the lattice, and queues those that need a ray of their own.
#include "lightfield/budget/schedule.cl"

// The share of the samples' disagreement that shows as error.
#define SPREAD_SHARE 0.6f
// The error of a pixel on which no sample lands: enough to trace it in the fovea.
#define UNTRUSTED_ERROR 0.002f

INLINE lint in_fovea(Frame frame, FieldRay ray) {
  Vec toHole = {ray.holeX - frame->eyeHoleX, ray.holeY - frame->eyeHoleY, (lfloat)frame->distance};
  lfloat length = lsqrt(squared_length(frame, toHole.x, toHole.y) + squared(toHole.z));
  return vdot(toHole, splat(frame->gazeAhead)) >= frame->foveaCosine * length;
}

// The expected error of the tile that each ray's pinhole lies in.
INLINE lfloat tile_error(Frame frame, global const TileRecord* tiles, FieldRay ray) {
  lint column = to_int(lclamp(ray.holeX * (1.0f / TILE), 0.0f, frame->tilesX - 1.0f));
  lint tile =
      to_int(lclamp(ray.holeY * (1.0f / TILE), 0.0f, frame->tilesY - 1.0f)) * frame->tilesX +
      column;
  return from_bits(gather((global const int*)&tiles->error, tile * WORDS_IN(TileRecord)));
}

INLINE lint wants_ray(Frame frame, global const TileRecord* tiles, const BlockPlan* plan,
                      FieldRay ray, Estimate guess, lint column, lint row) {
  lfloat error = guess.trusted ? 0.0f : (lfloat)UNTRUSTED_ERROR;
  if (plan->isDoubtful) error += SPREAD_SHARE * guess.spread + tile_error(frame, tiles, ray);
  lint wanted = error > plan->tolerance;
  if (plan->share > 0) {
    lint pattern = WIDE(as_int)(R2_SEQUENCE(WIDE(as_uint)(column), WIDE(as_uint)(row)));
    wanted |= to_float(pattern) < plan->share * R2_STEPS;
  }
  if (frame->method == METHOD_PAPER) wanted |= in_fovea(frame, ray) | !guess.trusted;
  return wanted & (squared_length(frame, ray.viewX - frame->pupilViewX,
                                  ray.viewY - frame->pupilViewY) <= frame->pupilReachSquared);
}

// A work-item covers a whole block on a CPU, and one pixel on a GPU.
#if LANES == 1
#define ITEM_PX 1
#else
#define ITEM_PX BLOCK_PX
#endif
// Each step runs over a batch of packets before the next begins. One packet's steps form a long
// chain of waits; a CPU overlaps the waits of several.
#define BATCH (LANES == 1 ? 1 : 8)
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

// The place of packet i of the batch that starts at `first`, within the work-item's pixels.
#define FOR_BATCH _Pragma("nounroll") for (int i = 0; i < BATCH; i++)
#define DOWN ((first + i) / ROW_PACKETS)
#define RIGHT ((first + i) % ROW_PACKETS * LANES)
// Its place on the canvas. Lanes past the panel's edge repeat its last pixel.
#define COLUMNS (left + min(RIGHT + LANE_IDS, (lint)(width - 1)))
#define ROW (lint)(top + min(DOWN, height - 1))

kernel void reconstruct(Frame frame, global const PanelRecord* panels,
                        global const BlockRecord* blocks, global const int* responses,
                        global int* canvas, int blockCount, global const int* samples,
                        global const TileRecord* tiles, global const BlockPlan* plans,
                        global int* blockRays, global int* queue, global Counters* counters) {
  int index = get_global_id(0) / BLOCK_ITEMS, part = get_global_id(0) % BLOCK_ITEMS;
  if (index >= blockCount) return;
  BlockRecord block = blocks[index];
  PanelRecord panel = panels[block.panel];
  BlockPlan plan = plans[index];
  int2 corner = (int2)(part % BLOCK_PX, part / BLOCK_PX);
  int width = min(ITEM_PX, block.width - corner.x), height = min(ITEM_PX, block.height - corner.y);
  int left = block.left + corner.x, top = block.top + corner.y;
  Search search = search_for(frame, &plan);
  uint wanted[ITEM_PX] = {0};
  int count = 0;
  // The paper's budget spends rays even where there is nothing to see.
  bool isEmpty = plan.nearest == 0 && frame->method == METHOD_FOVEATED;
  Codes background =
      encode(clamp_light(splat(frame->shading.background)), panel.response, responses);
  for (int first = 0; first < height * ROW_PACKETS && width > 0; first += BATCH) {
    FieldRay rays[BATCH];
    Pair found[BATCH];
    Estimate guesses[BATCH];
    if (!isEmpty) {
      FOR_BATCH rays[i] = pixel_ray(frame, &panel, COLUMNS, ROW);
      FOR_BATCH {
        Lookup at = lookup_for(frame, rays[i]);
        found[i] = find_surface(frame, samples, &at, search);
      }
      FOR_BATCH guesses[i] = estimate(frame, samples, &plan, rays[i], found[i]);
      if (plan.isDoubtful && plan.outside < 1 && search.steps > 1) {
        // A contested ray is as likely covered as not.
        FOR_BATCH guesses[i].spread +=
            0.5f * silhouette_error(frame, samples, search, rays[i], found[i], guesses[i].light);
      }
    }
    FOR_BATCH {
      if (DOWN >= height || RIGHT >= width) continue;
      uint inside = ALL_LANES >> max(RIGHT + LANES - width, 0);
      store_codes(isEmpty ? background : encode(guesses[i].light, panel.response, responses),
                  canvas, (top + DOWN) * frame->canvasWidth + left + RIGHT, inside);
      if (isEmpty) continue;
      uint bits =
          inside & lane_bits(wants_ray(frame, tiles, &plan, rays[i], guesses[i], COLUMNS, ROW));
      wanted[DOWN] |= bits << RIGHT;
      count += popcount(bits);
    }
  }
  if (count == 0) return;
  atomic_add(blockRays + index, count);
  atomic_add(&counters->pixelRays, count);
  queue_pixels(wanted, count, index, corner, queue, counters);
}
