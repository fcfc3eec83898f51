// Traversal of the eight-wide tree. The frustum around a work-item's rays is tested against all
// eight children at once; with one lane the frustum is the ray itself.
#include "intersect.cl"

// Covers the rounding in a box test, so that it never rejects what the triangle test would hit.
#define BOX_SLACK 1.000002f
#define LEAST_STEP 1e-18f

// Along one axis the rays span [least origin + t * least step, greatest origin + t * greatest
// step]. Reaching a box's lower and upper bound each limits t, from below or from above.
typedef struct {
  float16 origin, perStep;
  int16 entersAt;
} Slab;

INLINE float reciprocal(float step) {
  return 1.0f / (step > -LEAST_STEP && step < LEAST_STEP ? LEAST_STEP : step);
}

INLINE Slab slab_around(lfloat origin, lfloat step, lint active) {
  float leastOrigin = least_lane(active ? origin : INFINITY);
  float greatestOrigin = greatest_lane(active ? origin : -INFINITY);
  float perLeast = reciprocal(least_lane(active ? step : INFINITY));
  float perGreatest = reciprocal(greatest_lane(active ? step : -INFINITY));
  return (Slab){(float16)((float8)greatestOrigin, (float8)leastOrigin),
                (float16)((float8)perGreatest, (float8)perLeast),
                (float16)((float8)perGreatest, (float8)-perLeast) > 0.0f};
}

INLINE void clip(float16 bounds, const Slab* slab, float16* enter, float16* leave) {
  float16 t = (bounds - slab->origin) * slab->perStep;
  *enter = slab->entersAt ? GREATER(t, *enter) : *enter;
  *leave = slab->entersAt ? *leave : LESSER(t, *leave);
}

INLINE int8 children_in(global const Node* node, const Slab* slabs, float reach) {
  float16 enter = 0.0f, leave = reach;
  clip(node->bounds[0], slabs, &enter, &leave);
  clip(node->bounds[1], slabs + 1, &enter, &leave);
  clip(node->bounds[2], slabs + 2, &enter, &leave);
  return GREATER(enter.lo, enter.hi) <= LESSER(leave.lo, leave.hi) * BOX_SLACK;
}

INLINE void clip_lanes(global const float* bounds, lfloat origin, lfloat perStep, lfloat* enter,
                       lfloat* leave) {
  lfloat low = (bounds[0] - origin) * perStep, high = (bounds[8] - origin) * perStep;
  *enter = greater(*enter, lesser(low, high));
  *leave = lesser(*leave, greater(low, high));
}

INLINE bool any_ray_meets(global const Node* node, int child, Vec origin, Vec perStep, lfloat t) {
  global const float* bounds = (global const float*)node + child;
  lfloat enter = 0.0f, leave = t;
  clip_lanes(bounds, origin.x, perStep.x, &enter, &leave);
  clip_lanes(bounds + 16, origin.y, perStep.y, &enter, &leave);
  clip_lanes(bounds + 32, origin.z, perStep.z, &enter, &leave);
  return any_lane(enter <= leave * BOX_SLACK);
}

INLINE lfloat reciprocals(lfloat step) {
  return 1.0f / (magnitude(step) < LEAST_STEP ? LEAST_STEP : step);
}

// Traces the lanes whose hit->t is positive. They all run mostly along `axis`.
INLINE void walk(const Scene* scene, Ray ray, int axis, bool anyHit, Hit* hit) {
  lint active = hit->t > 0.0f;
  Vec o = ray.origin, d = ray.direction;
  Slab slabs[3] = {slab_around(o.x, d.x, active), slab_around(o.y, d.y, active),
                   slab_around(o.z, d.z, active)};
  int octant =
      (slabs[0].perStep.s0 < 0) | (slabs[1].perStep.s0 < 0) << 1 | (slabs[2].perStep.s0 < 0) << 2;
  Vec perStep = {reciprocals(d.x), reciprocals(d.y), reciprocals(d.z)};
  ShearedRay shearedRay = sheared(ray, axis);
  float reach = greatest_lane(hit->t);

  // One entry a level, node * 256 + its children still to visit. Bvh bounds the depth.
  uint stack[MOST_TREE_DEPTH];
  int depth = 0;
  uint index = 0;
  global const Node* node = scene->nodes;
  uint waiting = ordered_bits(children_in(node, slabs, reach), node->order[octant]);
  for (;;) {
    if (!waiting) {
      if (depth == 0) return;
      index = stack[--depth] >> 8;
      waiting = stack[depth] & 255;
      node = scene->nodes + index;
    }
    int child = node->order[octant] >> 4 * lowest_bit(waiting) & 7;
    waiting &= waiting - 1;
    if (!any_ray_meets(node, child, o, perStep, hit->t)) continue;
    int target = node->child[child];
    if (target >= 0) {
      stack[depth] = index << 8 | waiting;
      depth += waiting != 0;
      index = target;
      node = scene->nodes + index;
      waiting = ordered_bits(children_in(node, slabs, reach), node->order[octant]);
      continue;
    }
    int first = (target & INT_MAX) >> 3, last = first + (target & 7);
    bool touched = false;
    for (int i = first; i <= last; i++) touched |= intersect(scene, &shearedRay, i, anyHit, hit);
    if (touched) {
      if (!anyHit) {
        reach = greatest_lane(hit->t);
      } else if (!any_lane(hit->t > 0.0f)) {
        return;
      }
    }
  }
}

// Each ray is tested along its own main axis, so its hit does not depend on its companions.
INLINE Hit trace(const Scene* scene, Ray ray, lfloat reach, lint active, bool anyHit) {
  lfloat longest = largest(ray.direction);
  lint axes = magnitude(ray.direction.z) == longest   ? (lint)2
              : magnitude(ray.direction.y) == longest ? (lint)1
                                                      : (lint)0;
  Hit hit = {reach, (lfloat)0.0f, (lfloat)0.0f, (lint)-1};
  for (uint left = lane_bits(active); left;) {
    int axis = left & lane_bits(axes == 2) ? 2 : left & lane_bits(axes == 1) ? 1 : 0;
    lint chosen = active & (axes == axis);
    lfloat kept = hit.t;
    hit.t = chosen ? kept : -1.0f;
    walk(scene, ray, axis, anyHit, &hit);
    hit.t = chosen ? hit.t : kept;
    left &= ~lane_bits(chosen);
  }
  return hit;
}

INLINE Hit nearest_hit(const Scene* scene, Ray ray, lint active) {
  return trace(scene, ray, FAR_AWAY, active, false);
}

INLINE lint is_blocked(const Scene* scene, Ray ray, lfloat reach, lint active) {
  return trace(scene, ray, reach, active, true).triangle >= 0;
}
