// From a flat monitor's layers to its pixels, with foveated depth-of-field blur if that is on.
#include "film/canvas.cl"
#include "flat/bokeh.cl"

// A row of pixels and their depths: the periphery, with the foveal window blended over it.
INLINE Sample layered_samples(Screen screen, global const int* planes, int column, int row) {
  if (screen->periphery.width == 0) return pixel_samples(&screen->fovea, planes, column, row);
  lfloat fromGaze = pixels_from_gaze(screen, centres_from(column), row + 0.5f);
  lfloat outer = (fromGaze - screen->innerPx) / screen->borderPx;
  lint isFine = outer <= 0.0f, isCoarse = (outer >= 1.0f) | (column + LANE_IDS >= screen->width);
  if (!any_lane(!isFine)) return pixel_samples(&screen->fovea, planes, column, row);
  Sample coarse = upsample_row(&screen->periphery, planes, column, row);
  if (!any_lane(!isCoarse)) return coarse;
  Sample fine = pixel_samples(&screen->fovea, planes, column, row);
  Vec light = vselect(isCoarse, coarse.light, lerp_light(fine.light, coarse.light, outer));
  return (Sample){vselect(isFine, fine.light, light), isCoarse ? coarse.value : fine.value};
}

// The signed blur radius: the defocus, limited by eccentricity. The limit is 0 in the fovea, half
// of maxBlurPx in the near periphery and all of it beyond, with a ramp between each two.
INLINE lfloat foveated_blur_px(Screen screen, lfloat x, lfloat y, lfloat depth) {
  lfloat chord = chord_from_gaze(screen, direction_to(screen, x, y));
  lfloat steps =
      lclamp((chord - screen->lens.foveaChord) * screen->lens.perNearBorder, 0.0f, 1.0f) +
      lclamp((chord - screen->lens.farChord) * screen->lens.perFarBorder, 0.0f, 1.0f);
  lfloat limit = 0.5f * screen->lens.maxBlurPx * steps;
  return lclamp(defocus_px(screen, lmax(depth, 1e-9f)), -limit, limit);
}

kernel void halve_layers(Screen screen, global const int* planes, global int* halved) {
  Layer layer = &screen->halved;
  int words = layer->planeWords;
  FOR_MY_ROW_PACKETS(layer->width, layer->height) {
    Sample pixels[4];
    for (int i = 0; i < 4; i++) {
      pixels[i] = layered_samples(screen, planes, QUAD_COLUMN(i), QUAD_ROW(i, screen->height));
      pixels[i].value = 1.0f / lmax(pixels[i].value, 1e-9f);
    }
    Sample mean = mean_of_quads(screen->width, pixels, column);
    lfloat radiusPx = foveated_blur_px(screen, 2.0f * centres_from(column), 2 * row + 1.0f,
                                       1.0f / (mean.value + 1e-20f));
    global int* at = halved + layer->first + row * layer->stride + column;
    store_vec(mean.light, at, words);
    store_lanes(float_bits(disc_radius(radiusPx)), at + HALF_RADIUS * words);
  }
}

// A row of the bokeh filter's output at full resolution. The sample's value is its blend factor.
INLINE Sample filtered_samples(Screen screen, global const int* halved, int column, int row) {
  return upsample_row(&screen->halved, halved + HALF_FILTERED * screen->halved.planeWords, column,
                      row);
}

INLINE void store_canvas_row(Screen screen, Vec light, global const int* responses,
                             global int* canvas, int column, int row) {
  store_codes(encode(clamp_light(light), screen->response, responses), canvas,
              row * screen->width + column, ALL_LANES >> max(column + LANES - screen->width, 0));
}

kernel void compose_layers(Screen screen, global const int* planes, global const int* halved,
                           global const int* responses, global int* canvas) {
  FOR_MY_ROW_PACKETS(screen->width, screen->height) {
    Sample sharp = layered_samples(screen, planes, column, row);
    if (screen->lens.maxBlurPx > 0) {
      lfloat blend =
          blur_blend(foveated_blur_px(screen, centres_from(column), row + 0.5f, sharp.value));
      if (any_lane(blend > 0.0f)) {
        sharp.light =
            lerp_light(sharp.light, filtered_samples(screen, halved, column, row).light, blend);
      }
    }
    store_canvas_row(screen, sharp.light, responses, canvas, column, row);
  }
}
