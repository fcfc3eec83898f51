// A Looking Glass's views: every one looks through the same screen, from a level line of eyes.
// A view runs from -0.5, the leftmost, to 0.5. Places are in pixels from the top left of a view.
#include "film/canvas.cl"
#include "shading/shade.cl"

DECLARE_MULTIVIEW_RECORD

typedef constant MultiviewRecord* Multiview;

// A Pade approximant of tan, within a millionth up to 60 degrees.
INLINE lfloat tangent(lfloat angle) {
  lfloat s = angle * angle;
  return angle * (945.0f + s * (s - 105.0f)) / (945.0f + s * (15.0f * s - 420.0f));
}

// The ray reaches the screen at parameter 1.
INLINE Ray view_ray(Multiview multiview, lint column, lint row, lfloat view) {
  Vec aside = vscale(splat(multiview->sideways), tangent(view * multiview->cone));
  Vec toPixel =
      vmad(vmad(splat(multiview->toFirstPixel), splat(multiview->right), to_float(column)),
           splat(multiview->down), to_float(row));
  return (Ray){vadd(splat(multiview->eye), aside), vsub(toPixel, aside)};
}

// A packet of one view: a square of 4 x 4 pixels, or a part of it.
typedef struct {
  int view;
  lint column, row, active;
} Square;

#define SQUARE_PARTS (16 / LANES)

INLINE int view_packets(Multiview multiview) {
  return (multiview->width + 3) / 4 * ((multiview->height + 3) / 4) * SQUARE_PARTS;
}

INLINE Square square_of(Multiview multiview, int job) {
  int across = (multiview->width + 3) / 4, square = job % view_packets(multiview) / SQUARE_PARTS;
  lint place = job % SQUARE_PARTS * LANES + LANE_IDS;
  lint column = square % across * 4 + (place & 3), row = square / across * 4 + (place >> 2);
  return (Square){job / view_packets(multiview), column, row,
                  (column < multiview->width) & (row < multiview->height)};
}

// Each view of a quilt stands for an equal part of the cone, and lies in the middle of it.
kernel void trace_quilt(Multiview multiview, SCENE_PARAMETERS, int columns, int rows,
                        int canvasWidth, int canvasHeight, global const int* responses,
                        global int* canvas) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, columns * rows * view_packets(multiview)) {
    Square s = square_of(multiview, job);
    Ray ray =
        view_ray(multiview, s.column, s.row, (lfloat)((s.view + 0.5f) / (columns * rows) - 0.5f));
    Vec light =
        shade(&multiview->shading, &scene, ray, intersect_closest(&scene, ray, s.active), 1.0f)
            .colour;
    int left = s.view % columns * multiview->width;
    int top = canvasHeight - (s.view / columns + 1) * multiview->height;
    scatter_codes(encode(light, multiview->response, responses), canvas,
                  (top + s.row) * canvasWidth + left + s.column, lane_bits(s.active));
  }
}

// The central view's inverse depth, for a picture of the depths.
kernel void trace_depths(Multiview multiview, SCENE_PARAMETERS, global int* inverseDepth) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, view_packets(multiview)) {
    Square s = square_of(multiview, job);
    Hit hit =
        intersect_closest(&scene, view_ray(multiview, s.column, s.row, (lfloat)0.0f), s.active);
    scatter(float_bits(hit.triangle < 0 ? 0.0f : 1.0f / hit.t), inverseDepth,
            s.row * multiview->width + s.column, lane_bits(s.active));
  }
}

// Neighbouring subpixels have far different views, so each block's are traced in order of view.
// See SubpixelOrder.java. `light` holds a block after another, each by channel, row and column.
#define BLOCK_PIXELS (BLOCK_PX * BLOCK_PX)
#define BLOCK_SUBPIXELS (3 * BLOCK_PIXELS)

INLINE int blocks_along(int pixels) { return (pixels + BLOCK_PX - 1) / BLOCK_PX; }
INLINE int block_count(Multiview multiview) {
  return blocks_along(multiview->width) * blocks_along(multiview->height);
}

INLINE Square pixels_in_block(Multiview multiview, int block, lint pixel) {
  lint column = block % blocks_along(multiview->width) * BLOCK_PX + (pixel & (BLOCK_PX - 1));
  lint row =
      block / blocks_along(multiview->width) * BLOCK_PX + (pixel & (BLOCK_PIXELS - 1)) / BLOCK_PX;
  return (Square){0, column, row, (column < multiview->width) & (row < multiview->height)};
}

kernel void trace_subpixels(Multiview multiview, SCENE_PARAMETERS, global const int* subpixels,
                            global const int* phases, global const int* blockStarts,
                            global const float* blockShifts, global int* light) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, block_count(multiview) * (BLOCK_SUBPIXELS / LANES)) {
    int block = job / (BLOCK_SUBPIXELS / LANES);
    int rank = blockStarts[block] + job % (BLOCK_SUBPIXELS / LANES) * LANES;
    lint subpixel = load_lanes(subpixels + rank);
    Square s = pixels_in_block(multiview, block, subpixel);
    Ray ray = view_ray(multiview, s.column, s.row,
                       from_bits(load_lanes(phases + rank)) + blockShifts[block]);
    Vec colour =
        shade(&multiview->shading, &scene, ray, intersect_closest(&scene, ray, s.active), 1.0f)
            .colour;
    lfloat own = subpixel < BLOCK_PIXELS       ? colour.x
                 : subpixel < 2 * BLOCK_PIXELS ? colour.y
                                               : colour.z;
    scatter(float_bits(own), light + block * BLOCK_SUBPIXELS, subpixel, ALL_LANES);
  }
}

kernel void join_subpixels(Multiview multiview, global const int* light,
                           global const int* responses, global int* canvas) {
  FOR_MY_JOBS(job, block_count(multiview) * (BLOCK_PIXELS / LANES)) {
    int block = job / (BLOCK_PIXELS / LANES), pixel = job % (BLOCK_PIXELS / LANES) * LANES;
    global const int* red = light + block * BLOCK_SUBPIXELS + pixel;
    Vec joined = {from_bits(load_lanes(red)), from_bits(load_lanes(red + BLOCK_PIXELS)),
                  from_bits(load_lanes(red + 2 * BLOCK_PIXELS))};
    int column = block % blocks_along(multiview->width) * BLOCK_PX + pixel % BLOCK_PX;
    int row = block / blocks_along(multiview->width) * BLOCK_PX + pixel / BLOCK_PX;
    if (row >= multiview->height || column >= multiview->width) continue;
    store_codes(encode(joined, multiview->response, responses), canvas,
                row * multiview->width + column,
                ALL_LANES >> max(column + LANES - multiview->width, 0));
  }
}
