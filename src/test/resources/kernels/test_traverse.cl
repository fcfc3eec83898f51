#include "geometry/bvh.cl"

// `rays` holds six planes: origin x, y, z, then direction x, y, z. `out` gets four: the nearest
// hit's t and triangle, its t by the two-part walk, and whether anything lies before t = 1.
kernel void hits(SCENE_PARAMETERS, global const int* rays, global int* out, int count) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, count / LANES) {
#define PLANE(n) from_bits(load_lanes(rays + n * count + job * LANES))
    Ray ray = {{PLANE(0), PLANE(1), PLANE(2)}, {PLANE(3), PLANE(4), PLANE(5)}};
    lint all = lanes_of(ALL_LANES);
    Hit hit = intersect_closest(&scene, ray, all);
    global int* to = out + job * LANES;
    store_lanes(float_bits(hit.t), to);
    store_lanes(hit.triangle, to + count);
    store_lanes(float_bits(intersect_closest_pixels(&scene, ray, all).t), to + 2 * count);
    store_lanes(intersect_any(&scene, ray, 1.0f, all) & 1, to + 3 * count);
  }
}
