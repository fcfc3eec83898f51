// From the hybrid method's samples to pixels: sharp where they are in focus, and bokeh elsewhere.
#include "flat/compose.cl"
#include "flat/hybrid/polar.cl"

// A blur circle that the eye cannot resolve leaves the sample as it is.
INLINE lfloat bokeh_blend(Screen screen, lfloat blurPx) {
  return labs(blurPx) > screen->hybrid.sharpPx ? blur_blend(blurPx) : 0.0f;
}

kernel void halve_hybrid(Screen screen, global const int* planes, global const int* packed,
                         global const int* ringAt, global int* halved) {
  Layer layer = &screen->halved;
  int words = layer->planeWords;
  FOR_MY_ROW_PACKETS(layer->width, layer->height) {
    Vec direction =
        direction_to(screen, lmin(2.0f * centres_from(column), screen->width), 2 * row + 1.0f);
    lfloat chord = chord_from_gaze(screen, direction);
    lint foveal = chord < screen->lens.foveaChord;
    Sample mean = {grey(0.0f), (lfloat)0.0f};
    if (any_lane(foveal)) {
      Sample pixels[4];
      for (int i = 0; i < 4; i++)
        pixels[i] =
            pixel_samples(&screen->fovea, planes, QUAD_COLUMN(i), QUAD_ROW(i, screen->height));
      mean = mean_of_quads(screen->width, pixels, column);
    }
    if (any_lane(!foveal))
      mean = select_sample(foveal, mean,
                           between_rings(screen, packed, ringAt, direction, chord, row % 4 == 0));
    // Where samples lie two pixels apart, half the resolution loses nothing.
    lfloat sparse = lclamp((chord - screen->lens.farChord) * screen->lens.perFarBorder, 0.0f, 1.0f);
    global int* at = halved + layer->first + row * layer->stride + column;
    store_vec(mean.light, at, words);
    store_lanes(float_bits(disc_radius(mean.value)), at + HALF_RADIUS * words);
    store_lanes(float_bits(lmax(bokeh_blend(screen, mean.value), sparse)), at + HALF_BLEND * words);
  }
}

kernel void compose_hybrid(Screen screen, global const int* planes, global const int* packed,
                           global const int* ringAt, global const int* halved,
                           global const int* responses, global int* canvas) {
  FOR_MY_ROW_PACKETS(screen->width, screen->height) {
    Sample bokeh = filtered_samples(screen, halved, column, row), sharp = bokeh;
    lfloat x = lmin(centres_from(column), screen->width - 0.5f), blend = bokeh.value;
    float reachPx = screen->innerPx + 1;
    if (any_lane((blend < 1.0f) |
                 (squared(x - screen->gazeX) + squared(row + 0.5f - screen->gazeY) <
                  reachPx * reachPx))) {
      Vec direction = direction_to(screen, x, row + 0.5f);
      lfloat chord = chord_from_gaze(screen, direction);
      lint foveal = chord < screen->lens.foveaChord;
      if (any_lane(foveal)) {
        sharp = select_sample(foveal, pixel_samples(&screen->fovea, planes, column, row), sharp);
        blend = foveal ? bokeh_blend(screen, sharp.value) : blend;
      }
      if (any_lane(!foveal & (blend < 1.0f))) {
        sharp = select_sample(
            foveal, sharp, between_rings(screen, packed, ringAt, direction, chord, row % 8 == 0));
      }
    }
    store_canvas_row(screen, lerp_light(sharp.light, bokeh.light, blend), responses, canvas, column,
                     row);
  }
}
