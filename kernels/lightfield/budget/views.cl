// Turns the budget into a queue of side views.
#include "lightfield/budget/budget.cl"

// The share of a highlight's change across half the zone that a side view sees.
#define GLOSS_SHARE 0.5f
// The share of a tile's detail that shows as error in a view of one ray a pinhole.
#define ALIASED_SHARE 0.2f

// Corners first, each followed by its opposite, so that any number of views is spread out.
constant int VIEW_ORDER[VIEWS - 1] = {0, 8, 2, 6, 3, 5, 1, 7};

// Queues the side views that the plan asks for, or whose prediction is not good enough.
kernel void queue_views(Frame frame, global TileRecord* tiles, global const int* viewErrors,
                        constant float* viewWeights, global int* queue, global Counters* counters) {
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, tile_count(frame)); index < end; index++) {
    global TileRecord* tile = tiles + index;
    uint x = index % frame->tilesX + frame->firstTileX,
         y = index / frame->tilesX + frame->firstTileY;
    float planned = tile->sideViews - R2_SEQUENCE(x, y) / R2_STEPS;
    float gloss = tile->glossErrors * (PER_ERROR_SUM * GLOSS_SHARE);
    // A whole view brings the aliasing of one ray a pinhole, so gloss must outweigh that too.
    float glossTolerance =
        tile->glossTolerance + tile->detailErrors * (PER_ERROR_SUM * ALIASED_SHARE);
    if (gloss > tile->pixelTolerance) tile->pixelShare = 1;
    int entries[VIEWS], count = 0, whole = 0;
    for (int rank = 0; rank < VIEWS - 1; rank++) {
      int view = VIEW_ORDER[rank];
      float weight = viewWeights[view];
      float error = viewErrors[index * VIEWS + view] * PER_ERROR_SUM;
      bool isWhole = weight > 0 && (rank < planned || gloss * weight > glossTolerance);
      bool isUnseen = (tile->unseenViews >> view & 1) * weight > tile->viewTolerance;
      whole |= isWhole << view;
      if (isWhole || isUnseen || error * weight > tile->viewTolerance) {
        entries[count++] = view_entry(index, view,
                                      isWhole    ? TRACE_WHOLE
                                      : isUnseen ? TRACE_UNSEEN
                                                 : TRACE_GUESSES);
      }
    }
    tile->wholeViews = whole;
    if (!count) continue;
    int at = atomic_add(&counters->sideTiles, count);
    for (int i = 0; i < count; i++) queue[at + i] = entries[i];
  }
}
