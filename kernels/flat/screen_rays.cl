// The rays of a flat monitor's samples, in tiles of 4 x 4.
#include "flat/screen.cl"
#include "shading/shade.cl"

#define TILE_PARTS (16 / LANES)
// Tiles are taken down strips this many high, which keeps successive packets close together.
#define STRIP_TILES 4

// One work-item's part of a tile.
typedef struct {
  int tileX, tileY, top;
  lint column, row;
} Packet;

INLINE Packet packet_in(int tileX, int tileY, int part) {
  lint place = part * LANES + LANE_IDS;
  return (Packet){tileX, tileY, tileY * 4 + part * LANES / 4, tileX * 4 + (place & 3),
                  tileY * 4 + (place >> 2)};
}

INLINE int layer_packets(Layer layer) {
  int strips = (layer->height + 4 * STRIP_TILES - 1) / (4 * STRIP_TILES);
  return (layer->width + 3) / 4 * strips * STRIP_TILES * TILE_PARTS;
}

// The last strip's packets may lie below the layer.
INLINE Packet layer_packet(Layer layer, int job) {
  int tile = job / TILE_PARTS, across = (layer->width + 3) / 4;
  int strip = tile / STRIP_TILES / across;
  return packet_in(tile / STRIP_TILES - strip * across, strip * STRIP_TILES + tile % STRIP_TILES,
                   job % TILE_PARTS);
}

// The ray's parameter is its depth.
INLINE Ray ray_through(Screen screen, Shading shading, lfloat x, lfloat y) {
  Vec direction = vmad(vmad(splat(screen->toScreen), splat(shading->stepX), x - screen->eyeX),
                       splat(shading->stepY), y - screen->eyeY);
  return (Ray){splat(shading->window.eye), direction};
}

INLINE lfloat depth_of(Hit hit) {
  return hit.triangle < 0 ? MISSED_DEPTH : lmin(hit.t, MISSED_DEPTH);
}

INLINE void store_tile(Vec value, global int* to, int stride, int planeWords) {
  store_rows(float_bits(value.x), to, stride);
  store_rows(float_bits(value.y), to + planeWords, stride);
  store_rows(float_bits(value.z), to + 2 * planeWords, stride);
}

// The depth under the gaze.
kernel void trace_focus(Screen screen, Shading shading, SCENE_PARAMETERS, global float* depth) {
  if (get_global_id(0) > 0) return;
  Scene scene = SCENE;
  Ray ray = ray_through(screen, shading, screen->gazeX, screen->gazeY);
  *depth = FIRST_LANE(depth_of(intersect_closest(&scene, ray, lanes_of(1))));
}

// Every pixel's depth, for --save-depth.
kernel void trace_depths(Screen screen, Shading shading, SCENE_PARAMETERS, global int* depths) {
  Scene scene = SCENE;
  FOR_MY_ROW_PACKETS(screen->width, screen->height) {
    lint active = column + LANE_IDS < screen->width;
    Hit hit = intersect_closest(
        &scene, ray_through(screen, shading, centres_from(column), row + 0.5f), active);
    store_some(float_bits(depth_of(hit)), depths + row * screen->width + column, lane_bits(active));
  }
}
