// Chooses the subsamples that need rays: those at edges, cut-outs, shadow borders and fine texture,
// where the error would pass the tile's tolerance. The others are interpolated.
#include "lightfield/antialias/chosen.cl"

// The share of a tile's mean error that each of its pinholes is suspected of.
#define UNSEEN_SHARE 0.05f

// Weighs the step to a neighbour against a pinhole's error, which is a second difference.
#define SPREAD_SHARE 1.5f

// The central difference, held to twice either one-sided one, so that no edge rings (van Leer
// 1977).
INLINE lfloat limited_slope(lfloat before, lfloat after) {
  lfloat low = 2.0f * lmin(lmax(before, after), 0.0f),
         high = 2.0f * lmax(lmin(before, after), 0.0f);
  return lclamp(0.5f * (before + after), low, high);
}

// `behind` and `ahead` are the neighbours less the middle.
INLINE Vec slope_between(Vec behind, Vec ahead) {
  return (Vec){limited_slope(-behind.x, ahead.x), limited_slope(-behind.y, ahead.y),
               limited_slope(-behind.z, ahead.z)};
}

// The samples next to a patch's own, which stand in past the lattice's edge.
INLINE Pair neighbour(Frame frame, global const int* samples, Patch patch, Pair own, int x, int y) {
  lint column = patch_columns(patch) + x, row = patch_rows(patch) + y;
  lint inside = x ? (column >= 0) & (column < lattice_width(frame))
                  : (row >= 0) & (row < lattice_height(frame));
  Pair other = load_samples(frame, samples, CENTRAL_VIEW, patch, y * lattice_width(frame) + x);
  return select_pair(inside, other, own);
}

// A patch's first rays, and the steps from them to their neighbours on either side.
typedef struct {
  Pair centre;
  Vec here, across[2], upright[2];
  lfloat depthStep;
  // Turns a squared step into a squared contrast.
  lfloat weber;
} Neighbours;

INLINE Neighbours neighbours_of(Frame frame, global const int* samples, Patch patch) {
  Neighbours n;
  n.centre = load_samples(frame, samples, CENTRAL_VIEW, patch, 0);
  n.here = sample_light(n.centre);
  n.depthStep = 0.0f;
  lfloat steps = 0.0f;
#pragma unroll
  for (int side = 0; side < 2; side++) {
    Pair beside = neighbour(frame, samples, patch, n.centre, 2 * side - 1, 0);
    Pair over = neighbour(frame, samples, patch, n.centre, 0, 2 * side - 1);
    n.across[side] = vsub(sample_light(beside), n.here);
    n.upright[side] = vsub(sample_light(over), n.here);
    lfloat own = sample_inverse_depth(n.centre.b);
    n.depthStep = lmax(n.depthStep, lmax(labs(sample_inverse_depth(beside.b) - own),
                                         labs(sample_inverse_depth(over.b) - own)));
    steps += weighted_sum(vadd(n.across[side], n.upright[side]));
  }
  n.weber = perceived(1.0f, weighted_sum(n.here) + steps * (1 / 6.0f));
  return n;
}

// How far each first ray is from what its neighbours would interpolate: detail at the limit of the
// pinholes, which one ray a pinhole aliases. Texture is the detail within a tile's farther
// surfaces, weighted by its light.
kernel void measure_detail(Frame frame, global const int* samples, global TileRecord* tiles,
                           global int* detail) {
  FOR_MY_JOBS(job, tile_count(frame) * TILE_PARTS) {
    Patch patch = patch_of(frame, job / TILE_PARTS, job % TILE_PARTS);
    Neighbours n = neighbours_of(frame, samples, patch);
    lfloat error = 0.25f * n.weber *
                   (weighted_square(vadd(n.across[0], n.across[1])) +
                    weighted_square(vadd(n.upright[0], n.upright[1])));
    store_rows(float_bits(error), detail + patch_start(frame, patch), lattice_width(frame));
    add_error(&tiles[patch.tile].detailErrors, error);
    float2 depths = tile_depths(tiles + patch.tile);
    lfloat fromMiddle = sample_inverse_depth(n.centre.b) - 0.5f * (depths.x + depths.y);
    lint isTexture = lmax(n.depthStep, fromMiddle) * frame->zoneHoles < 1.0f;
    add_error(&tiles[patch.tile].textureErrors, isTexture ? error / lsqrt(n.weber) : 0.0f);
  }
}

// Interpolates every subsample from the first rays, and queues those that are in doubt or marked.
kernel void choose_subsamples(Frame frame, global const int* samples, global TileRecord* tiles,
                              global const int* detail, global const int* marks, global int* fine,
                              global int* queue, global Counters* counters) {
  Chosen chosen;
  chosen.count = chosen.rays = 0;
  FOR_ITEM_PATCHES(frame, job) {
    Patch patch = patch_of(frame, job / TILE_PARTS, job % TILE_PARTS);
    global TileRecord* tile = tiles + patch.tile;
    Neighbours n = neighbours_of(frame, samples, patch);
    Vec slopeX = slope_between(n.across[0], n.across[1]);
    Vec slopeY = slope_between(n.upright[0], n.upright[1]);
    int start = patch_start(frame, patch);
    // A missed sliver is taken to have full contrast.
    lint marked = load_rows(marks + start, lattice_width(frame));
    marked = (tile->edgeTolerance < 1 ? marked : (lint)0) | marked >> QUARTERS;
    lint planned =
        even_pattern(patch_columns(patch) + TILE * frame->firstTileX,
                     patch_rows(patch) + TILE * frame->firstTileY) < tile->subsampleShare;
    // Where there is detail, there is likely more between the rays.
    float unseen = UNSEEN_SHARE * PER_ERROR_SUM * tile->detailErrors;
    lfloat tolerance =
        tile->edgeTolerance - ((n.centre.b & DEPTH_MASK) != 0 ? unseen : (lfloat)0.0f);
    lint doubtful = from_bits(load_rows(detail + start, lattice_width(frame))) > tolerance;
    uint wanted[QUARTERS];
    Pair quarters[QUARTERS];
#pragma unroll
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
      int right = quarter % 2, up = quarter / 2;
      Offset offset = quarter_offset(right, up, 0);
      Vec light = clamp_sample(vmad(vmad(n.here, slopeX, offset.x), slopeY, offset.y));
      quarters[quarter] = pack_sample(light, sample_inverse_depth(n.centre.b));
      // No edge crosses a quarter if the rays on its side agree.
      lfloat spread = lmax(weighted_square(n.across[right]), weighted_square(n.upright[up]));
      wanted[quarter] = lane_bits(planned | ((marked >> quarter & 1) != 0) |
                                  (doubtful & (SPREAD_SHARE * spread * n.weber > tolerance)));
    }
    store_quarters(frame, fine, fine_start(frame, patch, 0), quarters[0], quarters[1]);
    store_quarters(frame, fine, fine_start(frame, patch, 1), quarters[2], quarters[3]);
    add_chosen(&chosen, patch, wanted, 1, tile);
  }
  queue_chosen(&chosen, queue, &counters->subsampleQueueLength, counters);
}

// The lanes whose subsample is traced, and yet stands out from the mean of its neighbours.
INLINE lint stands_out(Pair own, Pair left, Pair right, Pair below, Pair above, float tolerance) {
  Vec here = sample_light(own), across = vadd(sample_light(left), sample_light(right));
  Vec upright = vadd(sample_light(below), sample_light(above));
  lfloat bend =
      weighted_square(vmad(here, across, -0.5f)) + weighted_square(vmad(here, upright, -0.5f));
  lfloat meanLight = weighted_sum(vmad(vadd(across, upright), here, 2.0f)) * (1 / 6.0f);
  return ((own.b & TRACED) != 0) & (perceived(bend, meanLight) > tolerance);
}

// Queues the subsamples that need three more rays: those that still stand out, and those with a
// small light in them.
kernel void choose_dense(Frame frame, global TileRecord* tiles, global const int* marks,
                         global const int* fine, global int* queue, global Counters* counters) {
  Chosen chosen;
  chosen.count = chosen.rays = 0;
  FOR_ITEM_PATCHES(frame, job) {
    Patch patch = patch_of(frame, job / TILE_PARTS, job % TILE_PARTS);
    float tolerance = tiles[patch.tile].denseTolerance;
    lint marked = load_rows(marks + patch_start(frame, patch), lattice_width(frame));
    lint columns = patch_columns(patch), rows = patch_rows(patch);
    lint inside = (columns > 0) & (columns < lattice_width(frame) - 1) & (rows > 0) &
                  (rows < lattice_height(frame) - 1);
    uint wanted[QUARTERS] = {0};
    for (int up = 0; up < 2; up++) {
      int start = fine_start(frame, patch, up);
      QuarterRow own = load_quarters(frame, fine, start);
      if (!any_lane(((own.left.b | own.right.b) & TRACED) != 0)) continue;
      QuarterRow below = load_quarters(frame, fine, start - fine_width(frame));
      QuarterRow above = load_quarters(frame, fine, start + fine_width(frame));
      QuarterRow before = load_quarters(frame, fine, start - 2);
      QuarterRow after = load_quarters(frame, fine, start + 2);
      lint left = stands_out(own.left, before.right, own.right, below.left, above.left, tolerance);
      lint right = stands_out(own.right, own.left, after.left, below.right, above.right, tolerance);
      wanted[2 * up] = lane_bits((inside & left) | ((marked & MARK_GLOW << 2 * up) != 0));
      wanted[2 * up + 1] =
          lane_bits((inside & right) | ((marked & MARK_GLOW << (2 * up + 1)) != 0));
    }
    add_chosen(&chosen, patch, wanted, QUARTERS - 1, tiles + patch.tile);
  }
  queue_chosen(&chosen, queue, &counters->denseQueueLength, counters);
}
