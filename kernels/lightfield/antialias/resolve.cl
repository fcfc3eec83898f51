// Filters the subsamples to the display's bound.
//
// Texel (u, v) is the mean light over one cell's area about the place (u / 2, v / 2), with the
// nearest depth in that area, so that a silhouette takes its soft edge with it. It is two words,
// like a sample. If all panels share a response, a texel holds the canvas's codes in place of
// light, and pixels only copy them.
#include "film/canvas.cl"
#include "lightfield/antialias/subsamples.cl"

// Marks a texel that mixes surfaces which part by more than SILHOUETTE_HOLES across the viewing
// zone. The farther one is right in it only for the central view.
#define SILHOUETTE (1 << 29)
#define SILHOUETTE_HOLES 6.0f

INLINE Pair texel_of(Frame frame, global const int* responses, Vec light, lint depthBits) {
  if (!frame->panelsShareResponse) {
    Pair sample = pack_sample(light, 0.0f);
    return (Pair){sample.a, sample.b | depthBits};
  }
  Codes codes = encode(light, frame->sharedResponse, responses);
#if DEEP_CANVAS
  return (Pair){codes.a, codes.b | depthBits};
#else
  return (Pair){codes, depthBits};
#endif
}

INLINE Codes texel_codes(Frame frame, Pair texel, int response, global const int* responses) {
  if (!frame->panelsShareResponse) return encode(sample_light(texel), response, responses);
#if DEEP_CANVAS
  return (Codes){texel.a, texel.b & 0xFFFF};
#else
  return texel.a;
#endif
}

// Some subsamples: their sum, the range of their colours, and that of their depths as bits.
typedef struct {
  Vec colour, darkest, brightest;
  lint farthest, nearest;
} Box;

INLINE Box box_of(Pair sample) {
  Vec colour = sample_colour(sample);
  return (Box){colour, colour, colour, sample.b & DEPTH_MASK, sample.b & DEPTH_MASK};
}

INLINE Box joined(Box a, Box b) {
  return (Box){vadd(a.colour, b.colour), vmin(a.darkest, b.darkest), vmax(a.brightest, b.brightest),
               MIN(a.farthest, b.farthest), MAX(a.nearest, b.nearest)};
}

// About the largest difference in sRGB, in any channel.
INLINE lfloat colour_step(Box box) {
  Vec range = vsub(box.brightest, box.darkest);
  lfloat darkest = lmin(box.darkest.x, lmin(box.darkest.y, box.darkest.z)) * (1 / WHITE);
  return vmax_abs(range) * (0.45f / WHITE) / lsqrt(darkest + 0.001f);
}

// Makes the texels, and replaces the central view's first rays with the filtered samples.
kernel void resolve(Frame frame, global const int* responses, global const int* fine,
                    global const int* marks, global int* texels, global int* samples,
                    global int* filteredInverseDepth, global TileRecord* tiles) {
  FOR_MY_JOBS(job, tile_count(frame) * TILE_PARTS) {
    Patch patch = patch_of(frame, job / TILE_PARTS, job % TILE_PARTS);
    lint isLastColumn = patch_columns(patch) == lattice_width(frame) - 1;
    lint isLastRow = patch_rows(patch) == lattice_height(frame) - 1;
    Box pairs[3][2];
    QuarterRow own;
    Pair next;
#pragma unroll
    for (int up = 0; up < 3; up++) {
      QuarterRow loaded = load_quarters(frame, fine, fine_start(frame, patch, up));
      Pair beyond = load_quarters(frame, fine, fine_start(frame, patch, up) + 2).left;
      beyond = select_pair(isLastColumn, loaded.right, beyond);
      if (up == 2) {
        loaded.left = select_pair(isLastRow, own.left, loaded.left);
        loaded.right = select_pair(isLastRow, own.right, loaded.right);
        beyond = select_pair(isLastRow, next, beyond);
      }
      own = loaded, next = beyond;
      pairs[up][0] = joined(box_of(own.left), box_of(own.right));
      pairs[up][1] = joined(box_of(own.right), box_of(next));
    }
    global TileRecord* tile = tiles + patch.tile;
#pragma unroll
    for (int up = 0; up < 2; up++) {
      Pair made[2];
#pragma unroll
      for (int right = 0; right < 2; right++) {
        Box box = joined(pairs[up][right], pairs[up + 1][right]);
        Vec light = clamp_light(vscale(box.colour, 0.25f / WHITE));
        lfloat parting = sample_inverse_depth(box.nearest - box.farthest) * frame->zoneHoles;
        made[right] = texel_of(frame, responses, light,
                               parting > SILHOUETTE_HOLES ? box.nearest | SILHOUETTE : box.nearest);
        if (up || right) continue;
        lint lent = load_rows(marks + lattice_holes(frame) + patch_start(frame, patch),
                              lattice_width(frame));
        lfloat inverseDepth = lmax(sample_inverse_depth(box.nearest), from_bits(lent));
        store_samples(frame, samples, CENTRAL_VIEW, patch, pack_sample(light, inverseDepth));
        store_rows(float_bits(inverseDepth), filteredInverseDepth + patch_start(frame, patch),
                   lattice_width(frame));
        widen_depths(tile, depths_of(frame, inverseDepth));
      }
      store_quad_rows((Quad){made[0].a, made[0].b, made[1].a, made[1].b},
                      texels + 2 * fine_start(frame, patch, up), 4 * fine_width(frame));
    }
    Box all = joined(joined(pairs[0][0], pairs[0][1]), joined(pairs[1][0], pairs[1][1]));
    all = joined(all, joined(pairs[2][0], pairs[2][1]));
    raise_to(&tile->depthStep, reduce_max(sample_inverse_depth(all.nearest - all.farthest)));
    raise_to(&tile->colourStep, reduce_max(colour_step(all)));
  }
}
