// The foveal window, for what is lowered outside it.
#include "util/maths.cl"

DECLARE_WINDOW_RECORD

// 1 inside the window, falling evenly across its border to 0.
INLINE lfloat window_weight(constant WindowRecord* window, lfloat fromGazePx) {
  return lclamp(1.0f - (fromGazePx - window->innerPx) / window->borderPx, 0.0f, 1.0f);
}

// The same for a point of the scene.
INLINE lfloat window_weight_at(constant WindowRecord* window, Vec position) {
  Vec offset = vsub(position, splat(window->eye));
  lfloat x = vdot(offset, splat(window->right)), y = vdot(offset, splat(window->up));
  lfloat depth = lmax(vdot(offset, splat(window->ahead)), 1e-9f);
  return window_weight(window, lsqrt(x * x + y * y) / depth);
}
