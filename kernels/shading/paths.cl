// The offline shader: several samples a ray, each followed through mirrors and glass.
#include "shading/lighting.cl"

#if OFFLINE

// A branch that carries less of the light than this is dropped: half an 8-bit step at white.
#define MIN_WEIGHT 0.004f
// Seeds tell apart rays that lie a quarter of a step apart. The offset keeps whole and half steps
// from the edge of a cell, where rounding could tip them.
#define SEED_CELLS 4.0f
#define SEED_OFFSET 0.37f

// One ray of a path. Its direction keeps its length, so that parameters add up along the path.
typedef struct {
  Ray ray;
  Vec weight;
  lfloat travelled;
  // Its way through the path: 1, and then a bit for each bounce, which is 0
  // for a reflection.
  int number;
} Branch;

// Pixels' rays meet at their pinhole; all others that come together share their origin.
OUT_OF_LINE void find_nearest(Scene* scene, const Ray* ray, bool meet, uint active, Hit* hit) {
  *hit = trace(scene, *ray, meet, FAR_AWAY, lanes_of(active), false);
}

INLINE lint seed_with(lint seed, Vec offset, packed_float3 step) {
  lfloat steps = vdot(offset, splat(step)) / vdot(splat(step), splat(step));
  return reseeded(seed, to_int(lfloor(lclamp(steps, -1e8f, 1e8f) * SEED_CELLS + SEED_OFFSET)));
}

// Noise belongs to a place on the display and in the eyebox, so it holds still, on any device.
INLINE lint seed_of(Shading shading, Ray ray) {
  Vec view = vsub(ray.origin, splat(shading->window.eye)), place = vadd(view, ray.direction);
  lint seed = seed_with(seed_with(1, place, shading->stepX), place, shading->stepY);
  return seed_with(seed_with(seed, view, shading->stepX), view, shading->stepY);
}

// Turns a direction to the side of the triangle that `face` points to. A smooth normal can stray.
INLINE Vec kept_on_side(Vec direction, Vec face) {
  return vmad(direction, face, -2.0f * lmin(vdot(direction, face), 0.0f));
}

// Splits a branch at a surface point, and returns the share that is left for the surface point's
// own colour.
INLINE lfloat split(const Scene* scene, const SurfaceInteraction* si, const Branch* from, lfloat t,
                    lint struck, Branch* reflected, Branch* refracted) {
  Quad mirror = gather_quad(scene->materials, si->material + WORD_OF_REFLECTION);
  Quad glass = gather_quad(scene->materials, si->material + WORD_OF_TRANSMISSION);
  Vec reflection = floats_of(mirror), transmission = floats_of(glass);
  lint isMirror = vsum(reflection) > 0.0f, isGlass = vsum(transmission) > 0.0f;
  lint isThin = glass.d != 0;
  Vec face = vnormalize(si->face);
  Vec normal = vselect(vdot(si->normal, si->toEye) > 0.0f, si->normal, face);
  lfloat cosine = lclamp(vdot(normal, si->toEye), MIN_COSINE, 1.0f);

  // Schlick's curve for a mirror, and Fresnel's equations for glass.
  lfloat grazing = isMirror ? squared(squared(1.0f - cosine)) * (1.0f - cosine) : 0.0f;
  reflection = vmad(reflection, vsub(grey(1.0f), reflection), grazing);
  lfloat ratio = si->isFront | isThin ? 1.0f / from_bits(mirror.d) : from_bits(mirror.d);
  lfloat beyond = cosine_beyond(cosine, ratio), fresnel = fresnel_share(cosine, ratio, isThin);
  reflection = vselect(isGlass, grey(fresnel), reflection);

  Vec direction = from->ray.direction, weight = vselect(struck, from->weight, grey(0.0f));
  lfloat length = lsqrt(vdot(direction, direction)), travelled = from->travelled + t;
  Vec back = vmad(direction, normal, 2.0f * cosine * length);
  Vec bent = vmad(vscale(direction, ratio), normal, (ratio * cosine - beyond) * length);
  lfloat lift = SHADOW_LIFT * (vmax_abs(si->position) + t * vmax_abs(direction));
  Ray onward = {vmad(si->position, face, -2.0f * lift),
                vselect(isThin, direction, kept_on_side(bent, vscale(face, -1.0f)))};
  *reflected = (Branch){{si->position, kept_on_side(back, face)},
                        vmul(weight, reflection),
                        travelled,
                        2 * from->number};
  *refracted = (Branch){onward, vscale(vmul(weight, transmission), 1.0f - fresnel), travelled,
                        2 * from->number + 1};
  return 1.0f - grazing;
}

INLINE lint carries_light(const Branch* branch) { return vmax_abs(branch->weight) > MIN_WEIGHT; }

// What a branch shows if it meets nothing. A sky is bright overhead, and dim below the horizon.
INLINE Vec far_light(Shading shading, const Scene* scene, const Branch* branch) {
  bool wasReflected = (branch->number & (branch->number + 1)) != 0;
  if (!wasReflected || !scene->integrator->mirrorsSeeSky) return splat(shading->background);
  return vscale(splat(shading->ambient), 0.75f + 0.5f * vnormalize(branch->ray.direction).y);
}

// Adds one sample's light to `sum`, following every branch of its path, the last made first.
INLINE void add_path(Shading shading, Scene* scene, Ray ray, Hit hit, PathState first,
                     Radiance* sum) {
  Branch waiting[MAX_BOUNCES + 1];
  Branch branch = {ray, grey(1.0f), (lfloat)0.0f, 1};
  Vec direct = grey(0.0f);
  for (int count = 0;;) {
    lint struck = mask_misses(&hit);
    Vec escaping = vselect(carries_light(&branch) & !struck, branch.weight, grey(0.0f));
    direct = vadd(direct, vmul(escaping, far_light(shading, scene, &branch)));
    if (any_lane(struck)) {
      bool isFirst = branch.number == 1;
      if (isFirst) first.inWindow = window_weight_of(shading, ray, hit);
      // Noise shows more in dark tones, so rays thin out more slowly than the light does.
      PathState path = {first.size,
                        branch.travelled,
                        first.inWindow,
                        first.share * lsqrt(lmin(vmax_abs(branch.weight), 1.0f)),
                        reseeded(first.seed, branch.number),
                        first.slot};
      SurfaceInteraction si = interaction_at(shading, scene, branch.ray, hit, struck, path);
      Radiance own = direct_lighting(shading, scene, &si, branch.travelled + hit.t, struck, path);
      Branch next[2];
      lfloat kept = split(scene, &si, &branch, hit.t, struck, next, next + 1);
      Vec weight = vselect(struck, vscale(branch.weight, kept), grey(0.0f));
      direct = vadd(direct, vmul(weight, isFirst ? own.direct : vadd(own.direct, own.ambient)));
      if (isFirst) {
        sum->ambient = vadd(sum->ambient, vmul(weight, own.ambient));
        sum->normal = vadd(sum->normal, vselect(struck, own.normal, grey(0.0f)));
        // What is seen in a mirror or through glass does not move with the surface.
        sum->gloss += struck ? own.gloss + vmax_abs(vadd(next[0].weight, next[1].weight)) : 0.0f;
      }
      for (int i = 0; i < 2; i++) {
        lint carries = carries_light(next + i);
        if (branch.number >> scene->integrator->bounces) {
          // A path that may go no farther shows the ambient light, which is less wrong than black.
          Vec left = vselect(carries, next[i].weight, grey(0.0f));
          direct = vadd(direct, vmul(left, splat(shading->ambient)));
        } else if (any_lane(carries)) {
          waiting[count++] = next[i];
        }
      }
    }
    if (count == 0) break;
    branch = waiting[--count];
    find_nearest(scene, &branch.ray, false, lane_bits(carries_light(&branch)), &hit);
  }
  sum->direct = vadd(sum->direct, clamp_light(direct));
}

INLINE int samples_for(const Scene* scene, float effort) {
  return max((int)(scene->integrator->samples * effort), 1);
}

// The mean light of samples that form a golden-ratio lattice, centred on the ray. `effort` scales
// the numbers of samples and of shadow rays.
INLINE Radiance shade_offline(Shading shading, Scene* scene, Ray ray, Hit hit, lfloat size,
                              float effort) {
  int samples = samples_for(scene, effort);
  float share = 1.0f / samples;
  lint seed = seed_of(shading, ray);
  bool meet = any_lane(vsum(ray.origin) != reduce_min(vsum(ray.origin)));
  Radiance sum = {grey(0.0f), (lfloat)0.0f, grey(0.0f), grey(0.0f), grey(0.0f)};
  for (int i = 0; i < samples; i++) {
    Ray sample = ray;
    if (samples > 1) {
      float place = i - 0.5f * (samples - 1), y = place * GOLDEN_SHARE;
      sample.direction = vmad(vmad(ray.direction, splat(shading->stepX), size * place * share),
                              splat(shading->stepY), size * (y - rint(y)));
      find_nearest(scene, &sample, meet, ALL_LANES, &hit);
    }
    // The slots start at random, or each side of an edge would favour its own directions.
    lfloat slot = to_float((i + (seed & 0xFFFFFF)) % scene->integrator->samples);
    PathState path = {size * sqrt(share),       (lfloat)0.0f, (lfloat)1.0f,
                      (lfloat)(share * effort), seed,         slot};
    add_path(shading, scene, sample, hit, path, &sum);
  }
  return (Radiance){sum.colour, sum.gloss * share, vscale(sum.direct, share),
                    vscale(sum.ambient, share), vnormalize(sum.normal)};
}

#endif
