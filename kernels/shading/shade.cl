// The light that comes back along a ray, for every kind of display.
#include "shading/paths.cl"

// Direct and ambient light from one hit, with one shadow ray a lamp. shade() sums them.
INLINE Radiance shade_once(Shading shading, Scene* scene, Ray ray, Hit hit, lfloat size) {
  lint struck = mask_misses(&hit);
  if (!any_lane(struck)) {
    return (Radiance){grey(0.0f), (lfloat)0.0f, splat(shading->background), grey(0.0f), grey(0.0f)};
  }
  PathState path = {size,         (lfloat)0.0f, window_weight_of(shading, ray, hit),
                    (lfloat)1.0f, (lint)0,      (lfloat)0.0f};
  SurfaceInteraction si = interaction_at(shading, scene, ray, hit, struck, path);
  Radiance result = direct_lighting(shading, scene, &si, hit.t, struck, path);
  result.direct = vselect(struck, result.direct, splat(shading->background));
  return result;
}

// The ray meets the display at parameter 1, and stands for a patch of it that is `size` of the
// shading parameters' steps wide. It gets `share` of the samples and shadow rays that were asked
// for.
INLINE Radiance shade_share(Shading shading, Scene* scene, Ray ray, Hit hit, lfloat size,
                            float share) {
#if OFFLINE
  Radiance result = shade_offline(shading, scene, ray, hit, size, share);
#else
  Radiance result = shade_once(shading, scene, ray, hit, size);
#endif
  result.colour = clamp_light(vadd(result.direct, result.ambient));
  return result;
}

INLINE Radiance shade(Shading shading, Scene* scene, Ray ray, Hit hit, lfloat size) {
  return shade_share(shading, scene, ray, hit, size, 1.0f);
}
