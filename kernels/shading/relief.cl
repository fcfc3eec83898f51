// Relief maps: a ray that meets a surface goes on, in steps, into the heights carved below it.
// Depths run from 0 at the surface to 1 at the lowest that a map can hold.
#include "geometry/scene.cl"
#include "shading/texture.cl"

// A ray flatter than this to the surface is steepened, or its steps would leap whole tiles.
#define MIN_DESCENT 0.08f
// Each narrows the step in which the ray crossed the heights.
#define REFINEMENTS 2
// Light fades out as it passes this far below a ridge, which hides the steps in a shadow's edge.
#define SHADOW_RAMP 0.04f

typedef struct {
  lint present;
  // The surface's normal, and the gradients of its texture coordinates.
  Vec up, perU, perV;
  // Depth 1 as a length, and the depth of one step.
  lfloat fullDepth, stride;
  // The level that is stepped through, the next coarser one, and that one's part in a slope.
  Quad level, coarser;
  lfloat coarseShare;
  // Where the ray ends.
  lfloat u, v, depth;
} Relief;

INLINE Vec vcross(Vec a, Vec b) {
  return (Vec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// `uv` and `rest` are the triangle's Surface. `tileDepth` is depth 1 in texture coordinates.
INLINE void lay_relief(Relief* relief, const Scene* scene, lint triangle, Quad uv, Quad rest,
                       Vec up, lfloat tileDepth) {
  global const int* corners = (global const int*)scene->triangles;
  lint first = triangle * WORDS_IN(Triangle);
  Vec a = floats_of(gather_quad(corners, first));
  Vec ab = vsub(floats_of(gather_quad(corners, first + 3)), a);
  Vec ac = vsub(floats_of(gather_quad(corners, first + 6)), a);
  lfloat uToB = from_bits(uv.c) - from_bits(uv.a), uToC = from_bits(rest.a) - from_bits(uv.a);
  lfloat vToB = from_bits(uv.d) - from_bits(uv.b), vToC = from_bits(rest.b) - from_bits(uv.b);
  lfloat area = vdot(vcross(ab, ac), up), uvArea = uToB * vToC - uToC * vToB;
  // Without texture coordinates a triangle stays flat.
  relief->present &= (labs(area) > 1e-20f) & (labs(uvArea) > 1e-20f);
  lfloat perArea = relief->present ? 1.0f / area : 0.0f;
  Vec perB = vscale(vcross(ac, up), perArea), perC = vscale(vcross(up, ab), perArea);
  relief->up = up;
  relief->perU = vmad(vscale(perB, uToB), perC, uToC);
  relief->perV = vmad(vscale(perB, vToB), perC, vToC);
  relief->fullDepth = relief->present ? tileDepth * lsqrt(labs(area / uvArea)) : 0.0f;
}

INLINE void choose_heights(Relief* relief, const Scene* scene, lint texture, lfloat level,
                           lfloat steps) {
  level = lclamp(level, 0.0f, MIP_LEVELS - 1.001f);
  lint finer = to_int(level), entry = (texture * MIP_LEVELS + finer) * 4;
  relief->level = gather_quad(scene->levels, entry);
  relief->coarser = gather_quad(scene->levels, entry + 4);
  relief->coarseShare = level - to_float(finer);
  relief->stride = 1.0f / steps;
}

// A texel holds its own 16-bit height and that of the texel below, so two make a bilinear lookup.
INLINE lfloat depth_at(const Scene* scene, Quad level, lfloat u, lfloat v) {
  TexelPlace place = texel_place(level, u, v);
  Pair words = gather_pair(scene->texels, place.at);
  lfloat top = to_float(words.a & 0xFFFF), bottom = to_float(words.a >> 16 & 0xFFFF);
  top += place.right * (to_float(words.b & 0xFFFF) - top);
  bottom += place.right * (to_float(words.b >> 16 & 0xFFFF) - bottom);
  return 1.0f - (top + place.down * (bottom - top)) * (1 / 65535.0f);
}

typedef struct {
  lfloat u, v;
} Drift;

// How the texture coordinates change for each unit of depth climbed toward a unit vector.
INLINE Drift drift_toward(const Relief* relief, Vec toward) {
  lfloat run = relief->fullDepth / lmax(vdot(toward, relief->up), MIN_DESCENT);
  return (Drift){vdot(toward, relief->perU) * run, vdot(toward, relief->perV) * run};
}

// A depth on the ray, and how far the heights lie below it there.
typedef struct {
  lfloat depth, clearance;
} Sounding;

INLINE Sounding sounding(const Relief* relief, const Scene* scene, Drift drift, lfloat depth) {
  lfloat u = relief->u - drift.u * depth, v = relief->v - drift.v * depth;
  return (Sounding){depth, depth_at(scene, relief->level, u, v) - depth};
}

// Moves the end of the bracket that lies on the sounding's side of the heights.
INLINE lint narrow(Sounding* above, Sounding* below, Sounding next, lint active) {
  lint clear = active & (next.clearance > 0.0f), buried = active & !clear;
  *above = (Sounding){clear ? next.depth : above->depth, clear ? next.clearance : above->clearance};
  *below =
      (Sounding){buried ? next.depth : below->depth, buried ? next.clearance : below->clearance};
  return clear;
}

INLINE lfloat crossing(Sounding above, Sounding below) {
  lfloat share = above.clearance / lmax(above.clearance - below.clearance, 1e-9f);
  return above.depth + share * (below.depth - above.depth);
}

// Finds where the ray that enters at (u, v) first meets the heights.
INLINE void descend(Relief* relief, const Scene* scene, Vec toEye, lfloat u, lfloat v) {
  relief->u = u;
  relief->v = v;
  Drift drift = drift_toward(relief, toEye);
  Sounding above = {(lfloat)0.0f, (lfloat)0.0f}, below = {(lfloat)1.0f, (lfloat)0.0f};
  lint falling = relief->present;
  for (float step = 0; any_lane(falling); step++) {
    lfloat depth = lmin(step * relief->stride, 1.0f);
    falling = narrow(&above, &below, sounding(relief, scene, drift, depth), falling);
    falling &= depth < 1.0f;
  }
#pragma nounroll
  for (int i = 0; i < REFINEMENTS; i++) {
    narrow(&above, &below, sounding(relief, scene, drift, crossing(above, below)), relief->present);
  }
  relief->depth = crossing(above, below);
  relief->u -= drift.u * relief->depth;
  relief->v -= drift.v * relief->depth;
}

// The gradient of depth along the surface, from central differences a texel wide.
INLINE Vec slope_in(const Relief* relief, const Scene* scene, Quad level) {
  lfloat u = relief->u, v = relief->v, width = to_float(level.b), height = to_float(level.c);
  lfloat stepU = 0.5f / width, stepV = 0.5f / height;
  lfloat alongU = depth_at(scene, level, u + stepU, v) - depth_at(scene, level, u - stepU, v);
  lfloat alongV = depth_at(scene, level, u, v + stepV) - depth_at(scene, level, u, v - stepV);
  return vmad(vscale(relief->perU, alongU * width), relief->perV, alongV * height);
}

INLINE Vec sloped_normal(const Relief* relief, const Scene* scene) {
  Vec slope = vscale(slope_in(relief, scene, relief->level), 1.0f - relief->coarseShare);
  if (any_lane(relief->coarseShare > 0.0f)) {
    slope = vmad(slope, slope_in(relief, scene, relief->coarser), relief->coarseShare);
  }
  return vnormalize(vmad(relief->up, slope, relief->fullDepth));
}

// The share of a lamp's light that gets past the relief's own ridges, by steps of the same size.
INLINE lfloat light_past_ridges(const Relief* relief, const Scene* scene, Vec toLight, lint lit) {
  Drift drift = drift_toward(relief, toLight);
  lfloat buried = 0.0f;
  lint rising = lit & relief->present;
  for (float step = 1;; step++) {
    lfloat climb = step * relief->stride, depth = relief->depth - climb;
    rising &= (depth > 0.0f) & (buried < SHADOW_RAMP);
    if (!any_lane(rising)) return lmax(1.0f - buried * (1 / SHADOW_RAMP), 0.0f);
    lfloat u = relief->u + drift.u * climb, v = relief->v + drift.v * climb;
    buried = rising ? lmax(buried, depth - depth_at(scene, relief->level, u, v)) : buried;
  }
}
