// Turns the budget into work: a queue of side views, then a plan for each block of pixels.
#include "lightfield/budget/budget.cl"
#include "lightfield/panel.cl"
#include "lightfield/reconstruct/filter.cl"

// The share of a highlight's change across half the zone that a side view sees.
#define GLOSS_SHARE 0.5f
// The share of a tile's predicted error that is left in a pixel once side views are traced.
#define TILE_ERROR_SHARE 0.08f
// Outside the fovea, pixels are examined one by one where their tile reaches this much of the
// tolerance.
#define DOUBTFUL_SHARE 0.1f
// Below this much of the tolerance, the nearest sample alone will do outside the fovea.
#define SMOOTH_SHARE 0.001f
// The Gaussian widens as the spatial bound falls, as far as four samples can carry it.
#define WIDENING 0.2f
#define MAX_WIDTH 1.25f

// Corners first, each followed by its opposite, so that any number of views is spread out.
constant int VIEW_ORDER[VIEWS - 1] = {0, 8, 2, 6, 3, 5, 1, 7};

// Only leaning rows reach so far.
INLINE bool lies_beside_panels(Frame frame, int tile) {
  float2 centre = tile_centre(frame, tile);
  float across = centre.x + frame->rowShift * centre.y;
  return across < frame->left - TILE || across > frame->right + TILE;
}

// Queues the side views that the plan asks for, or whose prediction is not good enough.
kernel void queue_views(Frame frame, global TileRecord* tiles, global const int* viewErrors,
                        constant float* viewWeights, global int* queue, global Counters* counters) {
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, tile_count(frame)); index < end; index++) {
    global TileRecord* tile = tiles + index;
    uint x = index % frame->tilesX + frame->firstTileX,
         y = index / frame->tilesX + frame->firstTileY;
    float planned = tile->sideViews - R2_SEQUENCE(x, y) / R2_STEPS;
    float gloss = tile->glossErrors * PER_ERROR_SUM, errors[VIEWS], error = 0;
    for (int view = 0; view < VIEWS; view++) {
      errors[view] = viewErrors[index * VIEWS + view] * PER_ERROR_SUM + gloss * GLOSS_SHARE;
      error += errors[view] * (1.0f / VIEWS);
    }
    tile->error = error * TILE_ERROR_SHARE;
    // Side views are of no use where every pixel will be traced.
    float tolerance =
        tile->outside < 1 && tile->error > tile->pixelTolerance ? NEVER : tile->viewTolerance;
    int chosen = 0;
    for (int rank = 0; rank < VIEWS - 1; rank++) {
      int view = VIEW_ORDER[rank];
      float unseen = tile->unseenViews >> view & 1;
      bool wanted = rank < planned || (errors[view] + unseen) * viewWeights[view] > tolerance;
      chosen |= (wanted && viewWeights[view] > 0) << view;
    }
    if (lies_beside_panels(frame, index)) chosen = 0;
    tile->tracedViews = chosen;
    if (!chosen) continue;
    int at = atomic_add(&counters->sideTiles, popcount(chosen));
    for (; chosen; chosen &= chosen - 1) queue[at++] = index * 16 + lowest_bit(chosen);
  }
}

// Hands each block of pixels its tile's plan, and the depths that its rays can meet.
kernel void plan_blocks(Frame frame, global const PanelRecord* panels,
                        global const BlockRecord* blocks, int blockCount,
                        global const TileRecord* tiles, global BlockPlan* plans) {
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, blockCount); index < end; index++) {
    BlockRecord block = blocks[index];
    PanelRecord panel = panels[block.panel];
    float right = block.left + 0.5f * (block.width - 1) - panel.centreColumn;
    float down = block.top + 0.5f * (block.height - 1) - panel.centreRow;
    float2 hole = (float2)(frame->eyeHoleX, frame->eyeHoleY) + 0.5f +
                  panel.toBarrier * (float2)(panel.x + right * panel.rightX + down * panel.downX,
                                             panel.y + right * panel.rightY + down * panel.downY);
    int4 own = tiles_near(frame, hole, 0);
    int tileIndex = own.y * frame->tilesX + own.x;
    global const TileRecord* tile = tiles + tileIndex;
    float2 depths =
        spanning(tile_depths(tile), (float2)(tile->reachingFarthest, tile->reachingNearest));
    float halfSide =
        0.5f * BLOCK_PX *
        max(fabs(panel.rightX) + fabs(panel.downX), fabs(panel.rightY) + fabs(panel.downY));
    int4 box = tiles_near(frame, hole, halfSide + 0.5f * VIEW_STEP * widest_shear(frame, depths));
    depths = tile_depths(tile);
    float error = 0;
    for (int y = box.y; y <= box.w; y++) {
      for (int x = box.x; x <= box.z; x++) {
        depths = spanning(depths, tile_depths(tiles + y * frame->tilesX + x));
        error = max(error, tiles[y * frame->tilesX + x].error);
      }
    }
    BlockPlan plan;
    plan.tile = tileIndex;
    plan.farthest = depths.x;
    plan.nearest = depths.y;
    plan.share = tile->pixelShare;
    plan.tolerance = tile->pixelTolerance;
    plan.width = min(1 + WIDENING * (tile->blur - 1), MAX_WIDTH);
    plan.angularBound = tile->angularBound;
    plan.outside = tile->outside;
    plan.isDoubtful = tile->outside < 1 ? tile->pixelTolerance < NEVER
                                        : tile->error > DOUBTFUL_SHARE * tile->pixelTolerance;
    plan.isSmooth = tile->outside == 1 && frame->method == METHOD_FOVEATED &&
                    error < SMOOTH_SHARE * tile->pixelTolerance;
    plans[index] = plan;
  }
}
