// Fills the side views from the central view along the shear, and estimates how wrong its
// guesses are where the central view cannot see.
#include "lightfield/budget/pyramid.cl"

// A copy may land this far from its pinhole, which closes the cracks in a slanted surface.
#define LANDING_REACH 0.75f
// The error of a guess, as a multiple of the contrast around it plus a least contrast.
#define GUESS_ERROR 0.3f
#define GUESS_FLOOR 0.02f

typedef struct {
  lfloat inverseDepth, steps, detail;
} Source;

INLINE Source better(lint take, Source offered, Source held) {
  return (Source){take ? offered.inverseDepth : held.inverseDepth,
                  take ? offered.steps : held.steps, take ? offered.detail : held.detail};
}

// Side views lie along the lattice's rows, columns and diagonals, so every point that can land on
// a pinhole lies a whole number of steps back along one line. The nearest of them is seen.
INLINE lfloat predict_view(Frame frame, global int* samples, global const int* centralInverseDepth,
                           global const int* detail, Patch patch, int view, int2 stepRange,
                           lfloat* inverseDepth) {
  int width = lattice_width(frame), viewX = view_x(view), viewY = view_y(view);
  int start = patch_start(frame, patch), stride = viewY * width + viewX;
  Source seen = {(lfloat)-1.0f, (lfloat)0.0f, (lfloat)0.0f};
  Source farthest = {from_bits(load_rows(centralInverseDepth + start, width)), (lfloat)0.0f,
                     (lfloat)0.0f};
  lfloat rank = -1.0f, contrast = 0.0f;
  for (int steps = stepRange.x; steps <= stepRange.y; steps++) {
    uint left = patch.tileX * TILE - steps * viewX, bottom = patch.tileY * TILE - steps * viewY;
    if (left > (uint)(width - TILE) || bottom > (uint)(lattice_height(frame) - TILE)) continue;
    Source here = {from_bits(load_rows(centralInverseDepth + start - steps * stride, width)),
                   (lfloat)steps, from_bits(load_rows(detail + start - steps * stride, width))};
    lfloat miss = labs(SHEAR(frame, here.inverseDepth) * VIEW_STEP - steps);
    // Between two samples of one surface the closer landing wins; between surfaces, the nearer.
    lfloat offered = here.inverseDepth * frame->zoneHoles * VIEW_STEP + 2.0f * (1.0f - miss);
    lint take = (miss <= LANDING_REACH) & (offered > rank);
    rank = take ? offered : rank;
    seen = better(take, here, seen);
    farthest = better(here.inverseDepth <= farthest.inverseDepth, here, farthest);
    contrast = lmax(contrast, here.detail);
  }
  lint landed = rank >= 0.0f;
  seen = better(landed, seen, farthest);
  lint at = patch_rows(patch) * width + patch_columns(patch) - to_int(seen.steps) * stride;
  Pair sample = gather_pair(samples, 2 * (CENTRAL_VIEW * lattice_holes(frame) + at));
  sample.b |= landed ? 0 : (lint)GUESSED;
  store_samples(frame, samples, view, patch, sample);
  *inverseDepth = seen.inverseDepth;
  lfloat unknown = stepRange.y - stepRange.x > 1 || stepRange.x < 0 ? GUESS_FLOOR : 0.0f;
  return landed ? 0.0f : GUESS_ERROR * lmin(contrast, 1.0f) + unknown;
}

kernel void find_reaching(Frame frame, global const Region* pyramid, global TileRecord* tiles) {
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, tile_count(frame)); index < end; index++) {
    float2 depths = depths_reaching(frame, pyramid, index);
    tiles[index].reachingFarthest = depths.x;
    tiles[index].reachingNearest = depths.y;
  }
}

kernel void predict_views(Frame frame, global int* samples, global const int* centralInverseDepth,
                          global const int* detail, global TileRecord* tiles,
                          global int* viewErrors) {
  FOR_MY_JOBS(job, tile_count(frame) * TILE_PARTS) {
    Patch patch = patch_of(frame, job / TILE_PARTS, job % TILE_PARTS);
    global TileRecord* tile = tiles + patch.tile;
    int2 stepRange =
        (int2)((int)ceil(SHEAR(frame, tile->reachingNearest) * VIEW_STEP - LANDING_REACH),
               (int)floor(SHEAR(frame, tile->reachingFarthest) * VIEW_STEP + LANDING_REACH));
    // Nothing lands from outside the lattice, however steep the shear.
    int side = max(lattice_width(frame), lattice_height(frame));
    stepRange = (int2)(max(stepRange.x, -side), min(stepRange.y, side));
    Depths depths = {(lfloat)MAX_INVERSE_DEPTH, (lfloat)0.0f, (lint)0};
    for (int view = 0; view < VIEWS; view++) {
      if (view == CENTRAL_VIEW) continue;
      lfloat inverseDepth;
      lfloat error = predict_view(frame, samples, centralInverseDepth, detail, patch, view,
                                  stepRange, &inverseDepth);
      depths = both_depths(depths, depths_of(frame, inverseDepth));
      add_error(viewErrors + patch.tile * VIEWS + view, error);
    }
    widen_depths(tile, depths);
  }
}
