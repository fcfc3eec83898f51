// What shading needs of a frame, on any display.
#include "shading/window.cl"

DECLARE_SHADING_PARAMS

typedef constant ShadingParams* Shading;

// Clips light to what the canvas can hold.
INLINE Vec clamp_light(Vec light) {
  return (Vec){lclamp(light.x, 0.0f, MAX_LIGHT), lclamp(light.y, 0.0f, MAX_LIGHT),
               lclamp(light.z, 0.0f, MAX_LIGHT)};
}
