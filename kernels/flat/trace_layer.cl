// Traces a flat monitor's foveal or peripheral layer.
#include "film/canvas.cl"
#include "flat/screen_rays.cl"

// From a tile's centre to the farthest place that reads its samples, in samples.
#define TILE_REACH 3.6f

// Whether any pixel will read this tile of the layer. Screen-space occlusion reads depths all
// around, so it needs every tile.
INLINE bool is_needed(Screen screen, Layer layer, Packet p, bool foveal) {
  if (p.tileY * 4 >= layer->height) return false;
  if (screen->occludes) return true;
  float step = 1 / layer->perStepPx;
  float x = layer->left + (p.tileX * 4 + 2) * step - screen->gazeX;
  float y = layer->top + (p.tileY * 4 + 2) * step - screen->gazeY;
  float edge = foveal ? screen->innerPx + screen->borderPx + TILE_REACH
                      : screen->innerPx - TILE_REACH * step;
  return (edge > 0 && x * x + y * y < edge * edge) == foveal;
}

INLINE Vec in_screen_axes(Screen screen, Shading shading, Vec v) {
  Vec x = splat(shading->stepX), y = splat(shading->stepY), z = splat(screen->toScreen);
  return vnormalize((Vec){vdot(v, x), vdot(v, y), vdot(v, z) / screen->distancePx});
}

// With `direct`, the layer is the whole picture and goes straight to the canvas.
kernel void trace_layer(Screen screen, Shading shading, SCENE_PARAMETERS, global int* planes,
                        global const int* responses, global int* canvas, global int* rayCounts,
                        int foveal, int direct) {
  Scene scene = SCENE;
  Layer layer = foveal ? &screen->fovea : &screen->periphery;
  float step = 1 / layer->perStepPx;
  int stride = layer->stride, words = layer->planeWords, rays = 0;
  FOR_MY_JOBS(job, layer_packets(layer)) {
    Packet p = layer_packet(layer, job);
    if (!is_needed(screen, layer, p, foveal)) continue;
    lint active = (p.column < layer->width) & (p.row < layer->height);
    if (!any_lane(active)) continue;
    Ray ray = ray_through(screen, shading, (float)layer->left + (to_float(p.column) + 0.5f) * step,
                          (float)layer->top + (to_float(p.row) + 0.5f) * step);
    Hit hit = intersect_closest(&scene, ray, active);
    Radiance radiance = shade(shading, &scene, ray, hit, step);
    uint bits = lane_bits(active);
    rays += popcount(bits);
    if (direct) {
      scatter_codes(encode(radiance.colour, screen->response, responses), canvas,
                    p.row * screen->width + p.column, bits);
      continue;
    }
    global int* to = planes + layer->first + p.top * stride + FIRST_LANE(p.column);
    store_tile(screen->occludes ? radiance.direct : radiance.colour, to, stride, words);
    store_rows(float_bits(depth_of(hit)), to + PLANE_DEPTH * words, stride);
    if (screen->occludes) {
      store_tile(radiance.ambient, to + PLANE_AMBIENT * words, stride, words);
      store_tile(in_screen_axes(screen, shading, radiance.normal), to + PLANE_NORMAL * words,
                 stride, words);
    }
  }
  if (rays == 0) return;
  atomic_add(rayCounts, rays);
  atomic_add(rayCounts + 1, rays);
}
