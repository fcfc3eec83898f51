// How much of a lamp, and of the ambient light, reaches a surface point.
#include "geometry/bvh.cl"
#include "shading/surface_interaction.cl"

#define GOLDEN_SHARE 0.618034f

// The ray toward a lamp; a point light lies at parameter 1.
INLINE Ray ray_to(global const LightRecord* light, Vec position) {
  return (Ray){position,
               light->isPoint ? vsub(splat(light->place), position) : splat(light->place)};
}

INLINE lfloat reach_of(global const LightRecord* light) { return light->isPoint ? 1.0f : FAR_AWAY; }

#if OFFLINE

// For what holds a walk of the BVH, which is slow to compile.
#define OUT_OF_LINE static __attribute__((noinline))

INLINE lint scrambled(lint word) {
  WIDE(uint) x = WIDE(as_uint)(word);
  x = (x ^ x >> 16) * 0x9E3779B1u;
  x = (x ^ x >> 15) * 0x85EBCA77u;
  return WIDE(as_int)(x ^ x >> 14);
}

// Seed number `salt` of those that follow from one.
INLINE lint reseeded(lint seed, lint salt) { return scrambled(scrambled(seed) ^ salt); }

INLINE lfloat fraction(lfloat x) { return x - lfloor(x); }

// Taylor's series, to 2 parts in 10,000.
INLINE lfloat sine_of_turns(lfloat turns) {
  lfloat x = (0.25f - labs(turns - 0.25f - lrint(turns - 0.25f))) * (2 * M_PI_F);
  return x * (1.0f - x * x * (1 / 6.0f - x * x * (1 / 120.0f - x * x * (1 / 5040.0f))));
}

// Point i of `count` on the unit disc, in x and y, with the height of the hemisphere over it in z.
// It lies in sector i whatever the seed, which keeps a work-item's rays together.
INLINE Vec disc_point(lfloat i, lfloat count, lint seed) {
  lfloat turns = (i + to_float(seed & 0xFFFF) * 0x1p-16f) / count;
  lfloat square = fraction(i * GOLDEN_SHARE + to_float(seed >> 16 & 0xFFFF) * 0x1p-16f);
  lfloat radius = lsqrt(square);
  return (Vec){radius * sine_of_turns(turns + 0.25f), radius * sine_of_turns(turns),
               lsqrt(1.0f - square)};
}

// Point i of this sample's `count`. A ray's samples take turns through one even set.
INLINE Vec own_point(const Scene* scene, PathState path, float i, lfloat count, lint seed) {
  float samples = scene->integrator->samples;
  return disc_point(i * samples + path.slot, count * samples, seed);
}

// A point in axes whose z is the unit vector `axis`.
INLINE Vec about(Vec axis, Vec point) {
  lint upright = labs(axis.y) > 0.8f;
  Vec aside = {upright ? (lfloat)1.0f : 0.0f, upright ? (lfloat)0.0f : 1.0f, (lfloat)0.0f};
  Vec x = vnormalize(vcross(aside, axis));
  return vmad(vmad(vscale(x, point.x), vcross(axis, x), point.y), axis, point.z);
}

// The share of light that passes along each active ray: none if it is blocked, less through glass.
OUT_OF_LINE void find_passing(Scene* scene, const Ray* ray, float reach, uint active, Vec* light) {
  *light = grey(1.0f);
  scene->passing = light;
  // Glass in the last blocker's leaf would be met twice.
  if (scene->integrator->hasGlass) scene->lastBlocker = 0;
  lint blocked = intersect_any(scene, *ray, reach, lanes_of(active));
  scene->passing = 0;
  *light = vselect(lanes_of(active) & !blocked, *light, grey(0.0f));
}

INLINE lfloat rays_for(lfloat wanted, PathState path) {
  return lmax(lrint(wanted * path.share), 1.0f);
}

// A lamp with a size is a disc that faces the surface point.
INLINE Vec lamp_share(Scene* scene, int lamp, Ray toCentre, Vec toLight, lint lit, PathState path) {
  global const LightRecord* light = scene->lights + lamp;
  lfloat count = light->radius > 0 ? rays_for(scene->integrator->shadowSamples, path) : 1.0f;
  lint seed = reseeded(path.seed, lamp);
  Vec sum = grey(0.0f), passing;
  for (float i = 0; any_lane(lit & (i < count)); i++) {
    Ray ray = toCentre;
    if (light->radius > 0) {
      Vec point = own_point(scene, path, i, count, seed);
      point.z = 0.0f;
      ray.direction = vmad(ray.direction, about(toLight, point), light->radius);
    }
    find_passing(scene, &ray, light->isPoint ? 1 : FAR_AWAY, lane_bits(lit & (i < count)),
                 &passing);
    sum = vadd(sum, passing);
  }
  return vscale(sum, 1.0f / count);
}

// The part of the hemisphere, weighted by the cosine, that is open as far as the reach.
INLINE Vec ambient_share(Shading shading, Scene* scene, const SurfaceInteraction* si, lint active,
                         PathState path) {
  if (scene->integrator->occlusionSamples == 0) return grey(1.0f);
  lfloat outside = shading->window.occlusionSamples * (1 / FOVEAL_OCCLUSION);
  lfloat count = rays_for(
      scene->integrator->occlusionSamples * (outside + path.inWindow * (1.0f - outside)), path);
  lint seed = reseeded(path.seed, -1);
  Vec sum = grey(0.0f), passing;
  for (float i = 0; any_lane(active & (i < count)); i++) {
    Ray ray = {si->position, about(vnormalize(si->face), own_point(scene, path, i, count, seed))};
    find_passing(scene, &ray, scene->integrator->occlusionReach, lane_bits(active & (i < count)),
                 &passing);
    sum = vadd(sum, passing);
  }
  return vscale(sum, 1.0f / count);
}

#endif
