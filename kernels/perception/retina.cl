// What an eye sees of an elemental image. `trace_views` finds the light that each pinhole sends to
// each sample point of the pupil; `focus` adds those views up as the lens lays them over each
// other.
//
// Each work-item takes one of `runs`: a first index, and a count of pinholes or pixels along a row.
//
// Macros: PANELS; SAMPLES, the points of the pupil; SPLIT, the parts along each side of a pinhole;
// GLASS, LENSES and HEXAGONAL, each 0 or 1. A lens is a pinhole as wide as its face, which also
// bends the light.

#define FULL_LIGHT 65535.0f
// A lens that is focused on the pixels still shows a patch this far each way, in pixels.
#define MIN_REACH 0.01f
#define ROW_SHIFT (HEXAGONAL ? 0.5f : 0.0f)
#define ROW_HEIGHT (HEXAGONAL ? 0.8660254f : 1.0f)

typedef struct {
  float glass_thickness, index_squared, power, aperture_share;
} Media;

// From display millimetres to canvas pixels, and the panel's place on the canvas.
typedef struct {
  float4 to_x;  // factors of x and y, a constant, and pixels to the millimetre
  float4 to_y;  // likewise, and the gap in millimetres
  float4 area;  // left, top, right, bottom
} Panel;

// The light of the pixels under `box` (left, top, right, bottom), each weighted by its area there.
float4 light_under(global const uint* canvas, int width, global const float* levels, float4 box) {
  int left = (int)box.x;
  float4 sum = 0.0f;
  for (int y = (int)box.y; y < box.w; y++) {
    global const uint* row = canvas + y * width;
    float4 line = 0.0f;
    for (int x = left; x < box.z; x++) {
      uint code = row[x];
      float4 light = (float4)(levels[code & 255], levels[256 + (code >> 8 & 255)],
                              levels[512 + (code >> 16 & 255)], 1.0f);
      float from = x > box.x ? x : box.x;
      float to = x + 1 < box.z ? x + 1 : box.z;
      line += (to - from) * light;
    }
    float from = y > box.y ? y : box.y;
    float to = y + 1 < box.w ? y + 1 : box.w;
    sum += (to - from) * line;
  }
  return sum;
}

// The mean light through a square opening, with the share of it that shows a pixel in w.
float4 light_through(global const uint* canvas, int width, global const float* levels,
                     constant Panel* panels, Media media, float2 hole, float2 off, float side,
                     float2 eye, float per_distance) {
  float2 opening = hole + off, slope = (opening - eye) * per_distance - off * media.power;
  float refraction = 0.0f;
#if GLASS
  // Snell's law: the glass moves a ray sideways as much as this much less air would.
  float slope_squared = slope.x * slope.x + slope.y * slope.y;
  refraction = media.glass_thickness -
               media.glass_thickness /
                   sqrt(media.index_squared + (media.index_squared - 1.0f) * slope_squared);
#endif
  float4 sum = 0.0f;
  for (int p = 0; p < PANELS; p++) {
    Panel panel = panels[p];
    float gap = panel.to_y.w - refraction;
    float2 point = opening + slope * gap;
    float x = panel.to_x.x * point.x + panel.to_x.y * point.y + panel.to_x.z;
    float y = panel.to_y.x * point.x + panel.to_y.y * point.y + panel.to_y.z;
    float reach = 0.5f * side * (1.0f + gap * (per_distance - media.power)) * panel.to_x.w;
    float per_area = 0.25f / (reach * reach);
#if LENSES
    reach = max(fabs(reach), MIN_REACH);
    // So small a patch is much changed by the rounding of its edges.
    per_area = 1.0f / (((x + reach) - (x - reach)) * ((y + reach) - (y - reach)));
#endif
    float4 box = (float4)(x - reach > panel.area.x ? x - reach : panel.area.x,
                          y - reach > panel.area.y ? y - reach : panel.area.y,
                          x + reach < panel.area.z ? x + reach : panel.area.z,
                          y + reach < panel.area.w ? y + reach : panel.area.w);
    if (box.x < box.z && box.y < box.w) {
      sum += light_under(canvas, width, levels + 768 * p, box) * per_area;
    }
  }
  return sum;
}

// `lattice` is the first pinhole and the step to the next column; `eye` is the pupil's centre and
// radius. Views are stored by row of pinholes, then pupil sample, then column.
kernel void trace_views(global const uint* canvas, int width, global const float* levels,
                        constant Panel* panels, float4 optics, float4 lattice, int2 holes,
                        constant float2* disc, float4 eye, global ushort4* views,
                        global const int2* runs, int run_count) {
  if (get_global_id(0) >= run_count) return;
  int2 run = runs[get_global_id(0)];
  int row = run.x / holes.x, first = run.x % holes.x;
  float2 across = lattice.zw;
  float2 up = (float2)(-across.y, across.x);
  float2 next_row = ROW_SHIFT * across + ROW_HEIGHT * up;
  Media media = {optics.x, optics.y, LENSES ? optics.z : 0.0f, optics.w};
  float part = media.aperture_share / SPLIT;
  float side = part * length(across);
  float per_distance = 1.0f / eye.z;
  int end = first + run.y;
  for (int s = 0; s < SAMPLES; s++) {
    float2 from = eye.xy + eye.w * disc[s];
    for (int column = first; column < end; column++) {
      float2 hole = lattice.xy + (float)column * across + (float)row * next_row;
      float4 light = 0.0f;
      for (int i = 0; i < SPLIT * SPLIT; i++) {
        float2 off = part * ((i % SPLIT - 0.5f * (SPLIT - 1)) * across +
                             (i / SPLIT - 0.5f * (SPLIT - 1)) * up);
        light += light_through(canvas, width, levels, panels, media, hole, off, side, from,
                               per_distance);
      }
      // Where panels at different depths overlap, they share the opening.
      light *= FULL_LIGHT / (light.w > SPLIT * SPLIT ? light.w : SPLIT * SPLIT);
      views[((size_t)row * SAMPLES + s) * holes.x + column] =
          convert_ushort4(convert_int4(light + 0.5f));
    }
  }
}

// A step in columns and rows, turned anticlockwise by a right angle.
float2 quarter_turn(float2 step) {
  return (float2)(-ROW_SHIFT * step.x - step.y, step.x + ROW_SHIFT * step.y) * (1.0f / ROW_HEIGHT);
}

// Interpolates among four holes: bilinearly on a square lattice, and over two equilateral triangles
// on a hexagonal one.
float4 between(global const ushort4* low, global const ushort4* high, float across, float up) {
  float far = HEXAGONAL ? max(across + up - 1.0f, 0.0f) : across * up;
  return (1.0f - across - up + far) * convert_float4(low[0]) +
         (across - far) * convert_float4(low[1]) + (up - far) * convert_float4(high[0]) +
         far * convert_float4(high[1]);
}

// The sRGB colour, 0 to 1, in the direction of a point among the pinholes. `blur` is how far, in
// pinholes, a step from the pupil's centre to its right edge moves a ray across the barrier.
float4 retinal_colour(global const ushort4* views, int2 holes, constant float2* disc, float2 blur,
                      float2 centre) {
  float4 sum = 0.0f;
  for (int s = 0; s < SAMPLES; s++) {
    float2 at = centre + disc[s].x * blur + disc[s].y * quarter_turn(blur);
    if (!(at.x >= 0.0f && at.y >= 0.0f && at.x < holes.x - 1 && at.y < holes.y - 1)) continue;
    int column = (int)at.x;
    int row = (int)at.y;
    global const ushort4* low = views + ((size_t)row * SAMPLES + s) * holes.x + column;
    sum += between(low, low + SAMPLES * holes.x, at.x - column, at.y - row);
  }
  float4 light = sum * (1.0f / (FULL_LIGHT * SAMPLES));
  return select(1.055f * powr(light, 1.0f / 2.4f) - 0.055f, 12.92f * light, light <= 0.0031308f);
}

// `grid` is the top left pixel's place among the pinholes, and the step to the next column. The
// picture is written twice: as 8-bit pixels, and unrounded for measuring.
kernel void focus(global const ushort4* views, int2 holes, constant float2* disc, float2 blur,
                  float4 grid, int2 size, global uint* pixels, global float* colours,
                  global const int2* runs, int run_count) {
  if (get_global_id(0) >= run_count) return;
  int2 run = runs[get_global_id(0)];
  int row = run.x / size.x, first = run.x % size.x;
  for (int column = first; column < first + run.y; column++) {
    float2 centre = grid.xy + (float)column * grid.zw - (float)row * quarter_turn(grid.zw);
    float4 colour = retinal_colour(views, holes, disc, blur, centre);
    int4 code = convert_int4(colour * 255.0f + 0.5f);
    pixels[row * size.x + column] = 0xFF000000u | code.z << 16 | code.y << 8 | code.x;
    vstore3(colour.xyz, row * size.x + column, colours);
  }
}
