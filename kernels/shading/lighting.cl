// The light that leaves a surface point toward the eye: emission, ambient light, and for each lamp
// a shadow, Lambert's law and a normalised Blinn-Phong highlight.
#include "shading/shadows.cl"

typedef struct {
  Vec colour;
  // How much the colour may change between this view and the edge of the viewing zone.
  lfloat gloss;
  // For filters: the colour is clamp_light(direct + ambient), and the normal faces the eye.
  Vec direct, ambient, normal;
} Radiance;

// cos^shininess, with 2 (c - 1) / (c + 1) for ln c, from the chord between the two directions.
INLINE lfloat lobe(lfloat chord, lfloat shininess) {
  lfloat drop = 0.5f * chord * chord;
  return fast_exp(-2.0f * shininess * drop / lmax(2.0f - drop, 0.01f));
}

INLINE void add_highlight(const SurfaceInteraction* si, Vec toLight, Vec arriving, lfloat sway,
                          Radiance* shade) {
  Vec apart = vsub(vnormalize(vadd(toLight, si->toEye)), si->normal);
  lfloat chord = lsqrt(vdot(apart, apart)), here = lobe(chord, si->shininess);
  Vec peak = vscale(vmul(si->specular, arriving), 1.0f + si->shininess * 0.125f);
  shade->direct = vmad(shade->direct, peak, here);
  lfloat towardPeak = lobe(lmax(chord - sway, 0.0f), si->shininess) - here;
  shade->gloss += vmax_abs(peak) * lmax(towardPeak, here - lobe(chord + sway, si->shininess));
}

// Fills direct, ambient, normal and gloss for the `struck` lanes; shade() sums them into colour.
// `t` is the parameter of the surface point's hit.
INLINE Radiance direct_lighting(Shading shading, Scene* scene, const SurfaceInteraction* si,
                                lfloat t, lint struck, PathState path) {
  Radiance result = {grey(0.0f), (lfloat)0.0f, si->emission, grey(0.0f), si->normal};
  lfloat sky = 0.75f + 0.25f * si->normal.y;
  result.ambient = vscale(vmul(si->diffuse, splat(shading->ambient)), struck ? sky : 0.0f);
#if OFFLINE
  result.ambient =
      vmul(result.ambient, ambient_share(shading, scene, si, vsum(result.ambient) > 0.0f, path));
#endif
  lint reflects = struck & (vsum(si->diffuse) + vsum(si->specular) > 0.0f);
  for (int i = 0; i < shading->lightCount; i++) {
    global const LightRecord* light = scene->lights + i;
    Ray shadow = ray_to(light, si->position);
    lfloat perSquare = 1.0f / (vdot(shadow.direction, shadow.direction) + 1e-20f);
    Vec toLight = vscale(shadow.direction, lsqrt(perSquare));
    lfloat facing = vdot(si->normal, toLight);
    lint lit = reflects & (facing > 0.0f);
    Vec colour = splat(light->colour);
#if OFFLINE
    colour = vmul(colour, lamp_share(scene, i, shadow, toLight, lit, path));
    lit &= vsum(colour) > 0.0f;
#else
    lit &= !intersect_any(scene, shadow, reach_of(light), lit);
#endif
    if (!any_lane(lit)) continue;
    if (HAS_RELIEF && any_lane(lit & si->relief.present)) {
      facing *= light_past_ridges(&si->relief, scene, toLight, lit);
    }
    Vec arriving = vscale(colour, lit ? facing * perSquare : 0.0f);
    result.direct = vadd(result.direct, vmul(si->diffuse, arriving));
    if (any_lane(lit & (vsum(si->specular) > 0.0f))) {
      // The half vector turns half as far as the view does over half a viewing zone.
      add_highlight(si, toLight, arriving, 0.25f * shading->zoneAngle / t, &result);
    }
  }
  if (HAS_RELIEF) {
    result.gloss += relief_gloss(si, vadd(result.direct, result.ambient),
                                 0.5f * shading->zoneAngle / t, t * shading->footprint);
  }
  return result;
}

// Gives the lanes that struck nothing a hit that is safe to look up, and returns the others.
INLINE lint mask_misses(Hit* hit) {
  lint struck = hit->triangle >= 0;
  hit->triangle = struck ? hit->triangle : 0;
  hit->t = struck ? hit->t : 1.0f;
  return struck;
}

INLINE lfloat window_weight_of(Shading shading, Ray ray, Hit hit) {
  return window_weight_at(&shading->window, vmad(ray.origin, ray.direction, hit.t));
}
