// The mean light over the patch of the display that a ray stands for.
#include "shading/shade.cl"
#include "util/dither.cl"

// The samples of one ray get up to this many times its shadow and occlusion rays between them, so
// that their noise fades too.
#define MAX_EFFORT 4.0f

// The samples lie where shade_offline puts as many. With `scattered`, each pixel shifts them its
// own way, which suits a display on which the eye sees many pixels of one patch at once. `waist` is
// as in trace().
INLINE Vec filtered_light(Shading shading, Scene* scene, Ray ray, lint active, float waist,
                          int samples, bool scattered, lint column, lint row) {
  lfloat shiftX = scattered ? even_pattern(column, row) : 0.0f;
  lfloat shiftY = scattered ? even_pattern(row, -column) : 0.0f;
  float share = 1.0f / samples, size = sqrt(scattered ? 1.0f / TRUE_SAMPLES : share);
  Vec sum = grey(0.0f);
#pragma nounroll
  for (int i = 0; i < samples; i++) {
    float place = i - 0.5f * (samples - 1);
    lfloat x = place * share + shiftX, y = place * GOLDEN_SHARE + shiftY;
    Ray sample = {ray.origin, vmad(vmad(ray.direction, splat(shading->stepX), x - lrint(x)),
                                   splat(shading->stepY), y - lrint(y))};
    Hit hit = trace(scene, sample, waist, FAR_AWAY, active, false);
    Radiance seen = shade_share(shading, scene, sample, hit, size, min(MAX_EFFORT * share, 1.0f));
    sum = vadd(sum, vadd(clamp_light(seen.direct), seen.ambient));
  }
  return clamp_light(vscale(sum, share));
}
