// Rays of the central view's subsamples.
#include "lightfield/antialias/subsamples.cl"
#include "lightfield/queue.cl"
#include "shading/shade.cl"

// Gives each queued subsample its first ray or, if `dense`, its other three.
kernel void trace_subsamples(Frame frame, SCENE_PARAMETERS, global int* fine,
                             global const int* queue, global const Counters* counters, int dense) {
  Scene scene = SCENE;
  int entries = dense ? counters->denseQueueLength : counters->subsampleQueueLength;
  float share = dense ? 1 / 16.0f : 1 / 4.0f;
  float size = dense ? 0.25f : 0.5f;
  FOR_MY_JOBS(job, entries / LANES) {
    lint entry = load_lanes(queue + job * LANES), active = entry >= 0;
    entry = active ? entry : FIRST_LANE(entry);
    lint u = entry & 0xFFFF, v = entry >> 16, at = v * fine_width(frame) + u;
    Vec sum = grey(0.0f);
    lfloat nearest = 0.0f;
    if (dense) {
      Pair first = gather_fine(frame, fine, at);
      sum = sample_light(first);
      nearest = sample_inverse_depth(first.b);
    }
#pragma nounroll
    for (int point = dense; point < (dense ? QUARTERS : 1); point++) {
      Offset offset = quarter_offset(u & 1, v & 1, point);
      FieldRay field = {to_float(u >> 1) + offset.x, to_float(v >> 1) + offset.y, (lfloat)0.0f,
                        (lfloat)0.0f};
      Ray ray = scene_ray(frame, field);
      Hit hit = intersect_closest(&scene, ray, active);
      Radiance seen = shade_share(&frame->shading, &scene, ray, hit, size, share);
      sum = vadd(sum, sample_of(seen.direct, seen.ambient));
      nearest = lmax(nearest, inverse_depth_of(hit));
    }
    Pair sample = pack_sample(vscale(sum, dense ? 1.0f / QUARTERS : 1.0f), nearest);
    scatter(sample.a, fine + fine_plane(frame, 0), at, lane_bits(active));
    scatter(sample.b | TRACED, fine + fine_plane(frame, 1), at, lane_bits(active));
  }
}
