// Finds triangles that slip between the central view's first rays: wires, twigs, stars and small
// lamps. Rays alone would refine one only where they happen to hit it, so it would lose its light.
#include "lightfield/antialias/subsamples.cl"
#include "shading/texture.cl"

// A triangle is missed if it lies this much nearer than the four rays around it, or if it is as
// near and glows this many times brighter than they show.
#define NEARER 1.02f
#define BRIGHTER 4.0f
#define MAX_SLIVER_STEPS 512

// Marks the 2 x 2 subsamples around a place.
static void mark_around(Frame frame, global int* marks, float2 hole, int mark) {
  int2 first = convert_int2(2 * hole + 0.5f);
  for (int i = 0; i < 4; i++) {
    int u = first.x + i % 2, v = first.y + i / 2, bit = mark << (v % 2 * 2 + u % 2);
    global int* word = marks + v / 2 * lattice_width(frame) + u / 2;
    atomic_or(word, bit);
  }
}

// A search in a side view can pass a pinhole to one side of a point, so a small light lends its
// depth to the pinholes around it. Those depths follow the marks.
static void lend_depth(Frame frame, global int* marks, float3 point) {
  int2 middle = convert_int2(point.xy + 0.5f);
  for (int y = max(middle.y - 1, 0); y <= min(middle.y + 1, lattice_height(frame) - 1); y++) {
    for (int x = max(middle.x - 1, 0); x <= min(middle.x + 1, lattice_width(frame) - 1); x++) {
      raise_to((global float*)marks + lattice_holes(frame) + y * lattice_width(frame) + x, point.z);
    }
  }
}

// `sample` is the lower left of four. It may be the triangle's own, and so may the upper right.
static bool outshines(Frame frame, const Scene* scene, int triangle, global const int* sample) {
  global const MaterialRecord* material =
      (global const MaterialRecord*)scene->materials +
      ((global const TriangleAttributes*)scene->surfaces)[triangle].material;
  packed_float3 glow = material->emission;
  if (material->emissionTexture || glow.x + glow.y + glow.z == 0) return false;
  global const int* other = sample + 2 * (lattice_width(frame) + 1);
  lfloat seen = lmin(weighted_sum(sample_light((Pair){(lint)sample[0], (lint)sample[1]})),
                     weighted_sum(sample_light((Pair){(lint)other[0], (lint)other[1]})));
  return any_lane(weighted_sum(clamp_light(splat(glow))) > BRIGHTER * seen);
}

// Walks from one end of a sliver to the other. An end is a pinhole's place and an inverse depth.
static void walk_sliver(Frame frame, const Scene* scene, int triangle, float3 from, float3 to,
                        global const int* samples, global const float* centralInverseDepth,
                        global int* marks) {
  int width = lattice_width(frame);
  float2 span = fabs(to.xy - from.xy);
  int steps = (int)MIN(MAX(span.x, span.y), MAX_SLIVER_STEPS) + 1;
  float3 stride = (to - from) / steps, point = from + 0.5f * stride;
  for (int step = 0; step < steps; step++, point += stride) {
    if (!(point.x >= 0 && point.y >= 0 && point.x < width - 1.01f &&
          point.y < lattice_height(frame) - 1.01f)) {
      continue;
    }
    int hole = (int)point.y * width + (int)point.x;
    global const float* low = centralInverseDepth + hole;
    float seen = MAX(MAX(low[0], low[1]), MAX(low[width], low[width + 1]));
    global const int* sample = samples + 2 * (CENTRAL_VIEW * lattice_holes(frame) + hole);
    if (frame->hasGlow && point.z * NEARER > seen && outshines(frame, scene, triangle, sample)) {
      mark_around(frame, marks, point.xy, MARK_GLOW);
      lend_depth(frame, marks, point);
    } else if (point.z > seen * NEARER) {
      mark_around(frame, marks, point.xy, MARK_MISSED);
    }
  }
}

INLINE lfloat squared_apart(Vec a, Vec b) { return squared(a.x - b.x) + squared(a.y - b.y); }

// Looks at `count` triangles, `stride` apart. A finely divided thing has triangles to spare.
kernel void mark_slivers(Frame frame, SCENE_PARAMETERS, int count, int stride,
                         global const int* samples, global const float* centralInverseDepth,
                         global int* marks) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, (count + LANES - 1) / LANES) {
    lint word = min(job * LANES + LANE_IDS, (lint)(count - 1)) * stride * WORDS_IN(Triangle);
    Vec corners[3];
#pragma unroll
    for (int i = 0; i < 3; i++) {
      Vec corner = floats_of(gather_quad((global const int*)triangles, word + 3 * i));
      corners[i] = seen_from(&frame->projection, corner);
    }
    Vec a = corners[0], b = corners[1], c = corners[2];
    Vec least = vmin(a, vmin(b, c)), most = vmax(a, vmax(b, c));
    lfloat ab = squared_apart(a, b), bc = squared_apart(b, c), ca = squared_apart(c, a);
    lfloat twiceArea = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    uint slivers = lane_bits((squared(twiceArea) < lmax(ab, lmax(bc, ca))) & (twiceArea != 0.0f) &
                             (least.z > 0.0f) & (most.z < MAX_INVERSE_DEPTH) & (most.x > 0.0f) &
                             (most.y > 0.0f) & (least.x < (float)lattice_width(frame)) &
                             (least.y < (float)lattice_height(frame)));
    if (!slivers) continue;
    // From the corner opposite the shortest side to that side's middle.
    Vec tip = vselect(bc <= lmin(ab, ca), a, vselect(ca <= ab, b, c));
    Vec base = vscale(vsub(vadd(a, vadd(b, c)), tip), 0.5f);
    lfloat ends[6] = {tip.x, tip.y, tip.z, base.x, base.y, base.z};
    for (; slivers; slivers &= slivers - 1) {
      int lane = lowest_bit(slivers);
      const float* end = (const float*)ends + lane;
      walk_sliver(frame, &scene, min(job * LANES + lane, count - 1) * stride,
                  (float3)(end[0], end[LANES], end[2 * LANES]),
                  (float3)(end[3 * LANES], end[4 * LANES], end[5 * LANES]), samples,
                  centralInverseDepth, marks);
    }
  }
}
