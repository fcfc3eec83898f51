#include "shading/shade.cl"

// `rays` holds six planes: origin x, y, z, then direction x, y, z. `out` gets seven: the colour,
// the normal and the gloss.
kernel void shade_rays(Shading shading, SCENE_PARAMETERS, global const int* rays, global int* out,
                       int count) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, count / LANES) {
#define PLANE(n) from_bits(load_lanes(rays + n * count + job * LANES))
    Ray ray = {{PLANE(0), PLANE(1), PLANE(2)}, {PLANE(3), PLANE(4), PLANE(5)}};
    Radiance s =
        shade(shading, &scene, ray, intersect_closest(&scene, ray, lanes_of(ALL_LANES)), 1.0f);
    lfloat planes[] = {s.colour.x, s.colour.y, s.colour.z, s.normal.x,
                       s.normal.y, s.normal.z, s.gloss};
    for (int i = 0; i < 7; i++) store_lanes(float_bits(planes[i]), out + i * count + job * LANES);
  }
}
