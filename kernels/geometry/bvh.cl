// Traversal of the eight-wide BVH. The frustum around a work-item's rays is tested against all
// eight children at once; with one lane the frustum is the ray itself.
#include "geometry/intersect.cl"

// Moving an origin by this share of its size covers the rounding in a box test, so that the test
// never rejects what the triangle test would hit. Bvh pads the boxes likewise.
#define ORIGIN_SLACK 0x1p-20f
#define MIN_STEP 1e-18f

// Along one axis the rays span [least origin + t * least step, greatest origin + t * greatest
// step]. Reaching a box's lower and upper bound each limits t, either from below or from above.
// Both limits are linear in the bounds; the one that does not apply has a slope of 0.
typedef struct {
  float16 enterSlope, enterOffset, leaveSlope, leaveOffset;
} Slab;

// The same for each ray alone.
typedef struct {
  lfloat slope, lowOffset, highOffset;
} RaySlab;

INLINE RaySlab ray_slab(lfloat origin, lfloat step, lfloat slack) {
  lfloat slope = 1.0f / (labs(step) < MIN_STEP ? MIN_STEP : step);
  return (RaySlab){slope, -(origin + slack) * slope, -(origin - slack) * slope};
}

// The stretch of the rays that one walk covers. Rays that converge or diverge are bounded best
// from their waist, which lies at either end of it.
typedef struct {
  float start, end, waist;
} RayInterval;

INLINE Slab slab_around(lfloat origin, lfloat step, lfloat slack, lint active,
                        RayInterval stretch) {
  lfloat waist = origin + stretch.waist * step;
  float8 greatestStep = reduce_max(active ? step : -INFINITY);
  float8 leastStep = reduce_min(active ? step : INFINITY);
  float16 steps = stretch.waist > stretch.start ? (float16)(leastStep, greatestStep)
                                                : (float16)(greatestStep, leastStep);
  float16 origins = (float16)((float8)reduce_max(active ? waist + slack : -INFINITY),
                              (float8)reduce_min(active ? waist - slack : INFINITY)) -
                    stretch.waist * steps;
  float16 slope = 1.0f / ((steps > -MIN_STEP) & (steps < MIN_STEP) ? MIN_STEP : steps);
  int16 enters = (float16)(slope.lo, -slope.hi) > 0.0f;
  return (Slab){enters ? slope : 0.0f, enters ? -origins * slope : 0.0f, enters ? 0.0f : slope,
                enters ? FAR_AWAY : -origins * slope};
}

INLINE int8 children_in(global const BvhNode* node, const Slab* slabs, float start, float reach) {
#define ENTER(axis) (node->bounds[axis] * slabs[axis].enterSlope + slabs[axis].enterOffset)
#define LEAVE(axis) (node->bounds[axis] * slabs[axis].leaveSlope + slabs[axis].leaveOffset)
  float16 enterX = ENTER(0), enterY = ENTER(1), enterZ = ENTER(2);
  float16 leaveX = LEAVE(0), leaveY = LEAVE(1), leaveZ = LEAVE(2);
  enterX = MAX(enterX, enterY), enterZ = MAX(enterZ, start);
  leaveX = MIN(leaveX, leaveY), leaveZ = MIN(leaveZ, reach);
  float16 enter = MAX(enterX, enterZ), leave = MIN(leaveX, leaveZ);
  return MAX(enter.lo, enter.hi) <= MIN(leave.lo, leave.hi);
}

typedef struct {
  lfloat enter, leave;
} Span;

INLINE Span span_in(global const float* bounds, RaySlab slab) {
  lfloat low = bounds[0] * slab.slope + slab.lowOffset;
  lfloat high = bounds[8] * slab.slope + slab.highOffset;
  return (Span){lmin(low, high), lmax(low, high)};
}

INLINE bool any_ray_meets(global const BvhNode* node, int child, const RaySlab* slabs, float start,
                          lfloat t) {
  global const float* bounds = (global const float*)node + child;
  Span x = span_in(bounds, slabs[0]), y = span_in(bounds + 16, slabs[1]);
  Span z = span_in(bounds + 32, slabs[2]);
  return any_lane(lmax(lmax(x.enter, y.enter), lmax(z.enter, start)) <=
                  lmin(lmin(x.leave, y.leave), lmin(z.leave, t)));
}

INLINE bool intersect_leaf(const Scene* scene, const ShearedRay* ray, int leaf, bool anyHit,
                           Hit* hit) {
  int first = (leaf & INT_MAX) >> 3, last = first + (leaf & 7);
  bool struck = false;
  for (int i = first; i <= last; i++) struck |= intersect_triangle(scene, ray, i, anyHit, hit);
  return struck;
}

// Traces the lanes whose hit->t lies past the stretch's start. They all run mostly along `axis`.
INLINE void traverse_bvh(Scene* scene, Ray ray, int axis, RayInterval stretch, bool anyHit,
                         Hit* hit) {
  ShearedRay shearedRay = sheared(ray, axis);

  // What shaded the last rays most often shades these too.
  if (anyHit && scene->lastBlocker)
    intersect_leaf(scene, &shearedRay, scene->lastBlocker, true, hit);
  lint active = hit->t > stretch.start;
  if (!any_lane(active)) return;
  Vec o = ray.origin, d = ray.direction;
  lfloat slack = ORIGIN_SLACK * (vmax_abs(o) + stretch.waist * vmax_abs(d));
  lfloat limit = lmin(hit->t, stretch.end);
  float reach = reduce_max(limit);
  Slab slabs[3] = {slab_around(o.x, d.x, slack, active, stretch),
                   slab_around(o.y, d.y, slack, active, stretch),
                   slab_around(o.z, d.z, slack, active, stretch)};
  RaySlab raySlabs[3] = {ray_slab(o.x, d.x, slack), ray_slab(o.y, d.y, slack),
                         ray_slab(o.z, d.z, slack)};
  int octant = any_lane(active & (d.x < 0.0f)) | any_lane(active & (d.y < 0.0f)) << 1 |
               any_lane(active & (d.z < 0.0f)) << 2;
  // Any blocker will do, and there is less clutter toward the light than around the surface.
  if (anyHit) octant ^= 7;

  // One entry a level, node * 256 + its children still to visit. Bvh bounds the depth.
  uint stack[MAX_BVH_DEPTH];
  int depth = 0;
  uint index = 0;
  global const BvhNode* node = scene->nodes;
  uint waiting = ordered_bits(children_in(node, slabs, stretch.start, reach), node->order[octant]);
  for (;;) {
    if (!waiting) {
      if (depth == 0) return;
      index = stack[--depth] >> 8;
      waiting = stack[depth] & 255;
      node = scene->nodes + index;
    }
    int child = node->order[octant] >> 4 * lowest_bit(waiting) & 7;
    waiting &= waiting - 1;
    if (LANES > 1 || !anyHit) {
      if (!any_ray_meets(node, child, raySlabs, stretch.start, limit)) continue;
    }
    int target = node->child[child];
    if (target >= 0) {
      stack[depth] = index << 8 | waiting;
      depth += waiting != 0;
      index = target;
      node = scene->nodes + index;
      waiting = ordered_bits(children_in(node, slabs, stretch.start, reach), node->order[octant]);
    } else if (intersect_leaf(scene, &shearedRay, target, anyHit, hit)) {
      limit = lmin(hit->t, stretch.end);
      if (!anyHit) {
        reach = reduce_max(limit);
      } else if (!any_lane(limit > 0.0f)) {
        scene->lastBlocker = target;
        return;
      }
    }
  }
}

// Each ray is tested along its own main axis, so its hit does not depend on its companions.
// Rays that pass close together at t = `waist` are traced up to there, and then on from there.
INLINE Hit trace(Scene* scene, Ray ray, float waist, lfloat reach, lint active, bool anyHit) {
  lfloat longest = vmax_abs(ray.direction);
  lint axes = labs(ray.direction.z) == longest   ? (lint)2
              : labs(ray.direction.y) == longest ? (lint)1
                                                 : (lint)0;
  Hit hit = {reach, (lfloat)0.0f, (lfloat)0.0f, (lint)-1};
  for (uint left = lane_bits(active); left;) {
    int axis = left & lane_bits(axes == 2) ? 2 : left & lane_bits(axes == 1) ? 1 : 0;
    lint chosen = active & (axes == axis);
    lfloat kept = hit.t;
    hit.t = chosen ? kept : -1.0f;
#pragma nounroll
    for (int past = waist == 0; past < 2; past++) {
      traverse_bvh(scene, ray, axis,
                   (RayInterval){past ? waist : 0, past ? FAR_AWAY : waist, waist}, anyHit, &hit);
    }
    hit.t = chosen ? hit.t : kept;
    left &= ~lane_bits(chosen);
  }
  return hit;
}

// For rays that leave one point of the eyebox.
INLINE Hit intersect_closest(Scene* scene, Ray ray, lint active) {
  return trace(scene, ray, 0, FAR_AWAY, active, false);
}

// For the rays of neighbouring pixels, which meet at their pinhole.
INLINE Hit intersect_closest_pixels(Scene* scene, Ray ray, lint active) {
  return trace(scene, ray, LANES > 1, FAR_AWAY, active, false);
}

INLINE lint intersect_any(Scene* scene, Ray ray, lfloat reach, lint active) {
  return trace(scene, ray, 0, reach, active, true).triangle >= 0;
}
