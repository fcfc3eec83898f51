// A Looking Glass's views: every one looks through the same screen, from a level line of eyes.
// A view runs from -0.5, the leftmost, to 0.5. Places are in pixels from the top left of a view.
#include "film/blocks.cl"
#include "film/canvas.cl"
#include "shading/filtered.cl"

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

// Each view of a quilt stands for an equal part of the cone, and lies in the middle of it. A block
// lies within one view, which is its part.
kernel void trace_quilt(Multiview multiview, SCENE_PARAMETERS, global const BlockRecord* blocks,
                        int blockCount, int columns, int rows, int canvasWidth, int canvasHeight,
                        global const int* responses, global int* canvas) {
  Scene scene = SCENE;
  FOR_MY_JOBS(job, blockCount * (BLOCK_PIXELS / LANES)) {
    BlockRecord block = blocks[job / (BLOCK_PIXELS / LANES)];
    Pixels p = pixels_of(block, job * LANES + LANE_IDS);
    if (!any_lane(p.active)) continue;
    int left = block.part % columns * multiview->width;
    int top = canvasHeight - (block.part / columns + 1) * multiview->height;
    Ray ray = view_ray(multiview, p.column - left, p.row - top,
                       (lfloat)((block.part + 0.5f) / (columns * rows) - 0.5f));
    Vec light = filtered_light(&multiview->shading, &scene, ray, p.active, 0, block.samples, false,
                               p.column, p.row);
    scatter_codes(encode(light, multiview->response, responses), canvas,
                  p.row * canvasWidth + p.column, lane_bits(p.active));
  }
}

// The central view's inverse depth, for a picture of the depths.
kernel void trace_depths(Multiview multiview, SCENE_PARAMETERS, global int* inverseDepth) {
  Scene scene = SCENE;
  int across = (multiview->width + LANES - 1) / LANES;
  FOR_MY_JOBS(job, across * multiview->height) {
    lint column = job % across * LANES + LANE_IDS, active = column < multiview->width;
    int row = job / across;
    Hit hit = intersect_closest(&scene, view_ray(multiview, column, row, (lfloat)0.0f), active);
    scatter(float_bits(hit.triangle < 0 ? 0.0f : 1.0f / hit.t), inverseDepth,
            row * multiview->width + column, lane_bits(active));
  }
}

// Neighbouring subpixels have far different views, so each block's are traced in order of view.
// See SubpixelOrder.java. `light` holds a block after another, each by channel, row and column.
#define BLOCK_SUBPIXELS (3 * BLOCK_PIXELS)

kernel void trace_subpixels(Multiview multiview, SCENE_PARAMETERS, global const BlockRecord* blocks,
                            int blockCount, global const int* subpixels, global const int* phases,
                            global const int* blockStarts, global const float* blockShifts,
                            global int* light) {
  Scene scene = SCENE;
  int across = (multiview->width + BLOCK_PX - 1) / BLOCK_PX;
  FOR_MY_JOBS(job, blockCount * (BLOCK_SUBPIXELS / LANES)) {
    int listed = job / (BLOCK_SUBPIXELS / LANES);
    BlockRecord block = blocks[listed];
    int place = block.top / BLOCK_PX * across + block.left / BLOCK_PX;
    int rank = blockStarts[place] + job % (BLOCK_SUBPIXELS / LANES) * LANES;
    lint subpixel = load_lanes(subpixels + rank);
    lint right = subpixel & (BLOCK_PX - 1), down = (subpixel & (BLOCK_PIXELS - 1)) / BLOCK_PX;
    lint column = block.left + right, row = block.top + down;
    Ray ray =
        view_ray(multiview, column, row, from_bits(load_lanes(phases + rank)) + blockShifts[place]);
    Vec colour = filtered_light(&multiview->shading, &scene, ray,
                                (right < block.width) & (down < block.height), 0, block.samples,
                                false, column, row);
    lfloat own = subpixel < BLOCK_PIXELS       ? colour.x
                 : subpixel < 2 * BLOCK_PIXELS ? colour.y
                                               : colour.z;
    scatter(float_bits(own), light + listed * BLOCK_SUBPIXELS, subpixel, ALL_LANES);
  }
}

kernel void join_subpixels(Multiview multiview, global const BlockRecord* blocks, int blockCount,
                           global const int* light, global const int* responses,
                           global int* canvas) {
  FOR_MY_JOBS(job, blockCount * (BLOCK_PIXELS / LANES)) {
    int listed = job / (BLOCK_PIXELS / LANES), pixel = job % (BLOCK_PIXELS / LANES) * LANES;
    BlockRecord block = blocks[listed];
    global const int* red = light + listed * BLOCK_SUBPIXELS + pixel;
    Vec joined = {from_bits(load_lanes(red)), from_bits(load_lanes(red + BLOCK_PIXELS)),
                  from_bits(load_lanes(red + 2 * BLOCK_PIXELS))};
    int right = pixel % BLOCK_PX, down = pixel / BLOCK_PX;
    if (down >= block.height || right >= block.width) continue;
    store_codes(encode(joined, multiview->response, responses), canvas,
                (block.top + down) * multiview->width + block.left + right,
                ALL_LANES >> max(right + LANES - block.width, 0));
  }
}
