// A flat monitor's frame. Positions are in pixels from its top left corner. Directions from the eye
// use the same axes, with z toward the screen. Depth is in multiples of the eye's distance.
//
// A layer is a grid of samples, stored as one plane for each channel, so that a row of pixels is
// one vector load. Planes are padded at both ends and hold only finite numbers, so a load may
// overrun.
#include "shading/shading_params.cl"
#include "util/gather.cl"

DECLARE_LAYER_RECORD
DECLARE_LENS_RECORD
DECLARE_HYBRID_RECORD
DECLARE_SCREEN_RECORD

typedef constant ScreenRecord* Screen;
typedef constant LayerRecord* Layer;

// The hybrid method keeps a sample's blur in place of its depth.
enum { PLANE_COLOUR = 0, PLANE_DEPTH = 3, PLANE_BLUR = 3, PLANE_AMBIENT = 4, PLANE_NORMAL = 7 };
#define MISSED_DEPTH 1e6f

// Light, and one more value that is interpolated with it.
typedef struct {
  Vec light;
  lfloat value;
} Sample;

INLINE lfloat lerp(lfloat a, lfloat b, lfloat share) { return a + (b - a) * share; }
INLINE Vec lerp_light(Vec a, Vec b, lfloat share) { return vmad(a, vsub(b, a), share); }
INLINE lfloat centres_from(int first) { return to_float(first + LANE_IDS) + 0.5f; }

INLINE Vec direction_to(Screen screen, lfloat x, lfloat y) {
  return (Vec){x - screen->eyeX, y - screen->eyeY, (lfloat)screen->distancePx};
}

// Eccentricity e as the chord 2 sin(e / 2), which needs no arc cosine and rises up to 180 degrees.
INLINE lfloat chord_from_gaze(Screen screen, Vec direction) {
  Vec apart = vsub(vnormalize(direction), splat(screen->gazeAhead));
  return lsqrt(vdot(apart, apart));
}

INLINE lfloat pixels_from_gaze(Screen screen, lfloat x, lfloat y) {
  return lsqrt(squared(x - screen->gazeX) + squared(y - screen->gazeY));
}

// A blur circle's radius in pixels, negative in front of the focus.
INLINE lfloat defocus_px(Screen screen, lfloat depth) {
  return screen->lens.defocusPx * (screen->lens.inverseFocus - 1.0f / depth);
}

INLINE Vec load_vec(global const int* from, int planeWords) {
  return (Vec){load_floats(from), load_floats(from + planeWords),
               load_floats(from + 2 * planeWords)};
}

INLINE void store_vec(Vec value, global int* to, int planeWords) {
  store_lanes(float_bits(value.x), to);
  store_lanes(float_bits(value.y), to + planeWords);
  store_lanes(float_bits(value.z), to + 2 * planeWords);
}

// A row of pixels from a layer that has a sample for each.
INLINE Sample pixel_samples(Layer layer, global const int* planes, int column, int row) {
  global const int* at =
      planes + layer->first + (row - layer->top) * layer->stride + column - layer->left;
  return (Sample){load_vec(at, layer->planeWords), load_floats(at + 3 * layer->planeWords)};
}

typedef struct {
  int at, below;
  lint column;
  lfloat right, down;
} BilinearTaps;

INLINE lfloat upsample_plane(global const int* plane, const BilinearTaps* e) {
  global const int* at = plane + e->at;
  lfloat left = lerp(load_floats(at), load_floats(at + e->below), e->down);
  lfloat right = lerp(load_floats(at + 1), load_floats(at + e->below + 1), e->down);
  return lerp(permuted(left, e->column), permuted(right, e->column), e->right);
}

// A row of pixels, interpolated from a coarser layer that covers the screen.
INLINE Sample upsample_row(Layer layer, global const int* planes, int column, int row) {
  float perStep = layer->perStepPx, lastX = layer->width - 1, lastY = layer->height - 1;
  lfloat x = lclamp(centres_from(column) * perStep - 0.5f, 0.0f, lastX);
  float y = MIN(MAX((row + 0.5f) * perStep - 0.5f, 0.0f), lastY);
  int first = (int)FIRST_LANE(x), top = (int)y;
  lint left = to_int(x);
  BilinearTaps e = {layer->first + top * layer->stride + first, top < lastY ? layer->stride : 0,
                    left - first, x - to_float(left), (lfloat)(y - top)};
  int words = layer->planeWords;
  return (Sample){{upsample_plane(planes, &e), upsample_plane(planes + words, &e),
                   upsample_plane(planes + 2 * words, &e)},
                  upsample_plane(planes + 3 * words, &e)};
}

// Runs its body for the work-item's packets of a picture, each a part of one row.
#define FOR_MY_ROW_PACKETS(width, height)                              \
  FOR_MY_JOBS(job, ((width) + LANES - 1) / LANES * (height))           \
  for (int across = ((width) + LANES - 1) / LANES, row = job / across, \
           column = (job - row * across) * LANES, once = 1;            \
       once; once = 0)
