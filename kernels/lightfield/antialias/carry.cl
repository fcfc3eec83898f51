// Carries the last frame's subsamples along with the camera, and blends them into this frame's.
// Motion puts each frame's rays on other points of a surface, so the blend has more samples than
// either, and what aliasing is left no longer flickers. A frame's share halves within two frames.
#include "lightfield/antialias/subsamples.cl"

// The history's share of a subsample that is interpolated, and of one that has its own ray.
#define CARRIED_SHARE 0.65f
#define CARRIED_SHARE_TRACED 0.5f
// The history shows another surface if its inverse depth is off by this share and a step of
// rounding.
#define DEPTH_SLACK 0.04f
// Below this share of its tolerance, a tile has no aliasing worth the work.
#define CALM_SHARE 0.02f

// Catmull and Rom's cubic. A straight blend would blur the history a little more in every frame.
INLINE void cubic_weights(lfloat t, lfloat* weights) {
  weights[0] = t * (t * (1.0f - 0.5f * t) - 0.5f);
  weights[2] = t * (0.5f + t * (2.0f - 1.5f * t));
  weights[3] = t * t * (0.5f * t - 0.5f);
  weights[1] = 1.0f - weights[0] - weights[2] - weights[3];
}

// `then` is a pinhole's place and an inverse depth in the last frame. Returns the lanes for which
// the four subsamples around it showed that surface.
INLINE lint history_at(Frame frame, global const int* history, Vec then, Vec* light) {
  lfloat u = 2.0f * then.x + 0.5f, v = 2.0f * then.y + 0.5f;
  lint isValid = (then.z > 0.0f) & (u >= 1.0f) & (v >= 1.0f) & (u < fine_width(frame) - 2.0f) &
                 (v < fine_height(frame) - 2.0f);
  u = isValid ? u : 1.0f;
  v = isValid ? v : 1.0f;
  lfloat across[4], upright[4];
  cubic_weights(u - lfloor(u), across);
  cubic_weights(v - lfloor(v), upright);
  lint first = (to_int(v) - 1) * fine_width(frame) + to_int(u) - 1;
  lfloat slack = DEPTH_SLACK * then.z + 1 / INVERSE_DEPTH_STEPS;
  *light = grey(0.0f);
#pragma unroll
  for (int row = 0; row < 4; row++) {
    Quad a = gather_quad(history + fine_plane(frame, 0) + row * fine_width(frame), first);
    Quad b = gather_quad(history + fine_plane(frame, 1) + row * fine_width(frame), first);
    Vec sum = vscale(sample_colour((Pair){a.a, b.a}), across[0]);
    sum = vmad(sum, sample_colour((Pair){a.b, b.b}), across[1]);
    sum = vmad(sum, sample_colour((Pair){a.c, b.c}), across[2]);
    sum = vmad(sum, sample_colour((Pair){a.d, b.d}), across[3]);
    *light = vmad(*light, sum, upright[row] * (1 / WHITE));
    if (row == 1 || row == 2) {
      isValid &= lmax(labs(sample_inverse_depth(b.b) - then.z),
                      labs(sample_inverse_depth(b.c) - then.z)) < slack;
    }
  }
  return isValid;
}

// Works along the rows of subsamples, which make two patches each way for each of the pinholes'.
kernel void carry_subsamples(Frame frame, constant Projection* before,
                             global const TileRecord* tiles, global const int* history,
                             global int* fine) {
  FOR_MY_JOBS(job, tile_count(frame) * TILE_PARTS * QUARTERS) {
    Patch patch = patch_of(frame, job / (TILE_PARTS * QUARTERS), job % TILE_PARTS);
    global const TileRecord* tile = tiles + patch.tile;
    // A highlight or a reflection does not move with its surface.
    if (tile->detailErrors * PER_ERROR_SUM < CALM_SHARE * tile->edgeTolerance ||
        tile->glossErrors * PER_ERROR_SUM > tile->glossTolerance) {
      continue;
    }
    int quarter = job / TILE_PARTS % QUARTERS;
    int left = patch.left + TILE * (patch.tileX + quarter % 2);
    int bottom = patch.top + TILE * (patch.tileY + quarter / 2);
    global int* a = fine + fine_plane(frame, 0) + bottom * fine_width(frame) + left;
    global int* b = a + fine_plane(frame, 1) - fine_plane(frame, 0);
    Pair own = {load_rows(a, fine_width(frame)), load_rows(b, fine_width(frame))};
    lfloat inverseDepth = sample_inverse_depth(own.b);
    FieldRay field = {0.5f * to_float(left + (LANE_IDS & 3)) - 0.25f,
                      0.5f * to_float(bottom + (LANE_IDS >> 2)) - 0.25f, (lfloat)0.0f,
                      (lfloat)0.0f};
    Ray ray = scene_ray(frame, field);
    Vec point = vmad(ray.origin, ray.direction, 1.0f / lmax(inverseDepth, 1e-3f)), carried;
    lint isValid = history_at(frame, history, seen_from(before, point), &carried);
    lfloat share = (own.b & TRACED) != 0 ? (lfloat)CARRIED_SHARE_TRACED : CARRIED_SHARE;
    Vec light = sample_light(own);
    Pair blend = pack_sample(clamp_sample(vmad(light, vsub(carried, light), share)), inverseDepth);
    blend = select_pair(isValid & (inverseDepth > 0.0f), blend, own);
    store_rows(blend.a, a, fine_width(frame));
    store_rows(blend.b, b, fine_width(frame));
  }
}
