// The bokeh filter: a disc blur at half resolution, in which each sample has its own radius. Wide
// discs are filtered at quarter resolution and upsampled.
#include "flat/screen.cl"

// Planes of a downsampled layer: colour (0 to 2) and radius go in, and filtered colour (4 to 6)
// comes out, beside its blend factor.
enum { HALF_RADIUS = 3, HALF_FILTERED = 4, HALF_BLEND = 7 };

// Downsampling and upsampling alone blur as much as a disc of this radius, in pixels.
#define HALVING_PX 2.0f
#define RIM (5 / 12.0f)

// How much of the filtered picture to show, so that the blur's variance is right.
INLINE lfloat blur_blend(lfloat radiusPx) {
  return lmin(squared(radiusPx * (1 / HALVING_PX)), 1.0f);
}

// The signed radius, in half-resolution samples, that adds to resampling's own blur to give
// `radiusPx`. Variances add, so squares are subtracted: resampling's, and RIM for the disc's
// antialiased edge. A radius of 0.5 covers one sample.
INLINE lfloat disc_radius(lfloat radiusPx) {
  lfloat left = lmax(0.25f * (squared(radiusPx) - squared((lfloat)HALVING_PX)), 0.0f);
  lfloat radius = lsqrt(lmax(left - RIM, 0.25f + 0.2f * left));
  return radiusPx < 0.0f ? -radius : radius;
}

// Of two samples the nearer sets the radius, so a sharp object never bleeds into the blur behind
// it. With `fringes`, red is missing from one edge of the disc and blue from the other.
INLINE Vec disc_mean(Layer layer, global const int* centre, int column, int row, lfloat radius,
                     bool fringes) {
  int words = layer->planeWords;
  lfloat size = labs(radius), perSignedRadius = 2.0f / radius;
  float reach = reduce_max(size) + 0.5f;
  Vec light = grey(0.0f), weights = grey(0.0f);
  for (int dx = -(int)reach; dx <= (int)reach; dx++) {
    lint columns = column + dx + LANE_IDS;
    lfloat inside = (columns >= 0) & (columns < layer->width) ? (lfloat)1.0f : 0.0f;
    int rows = (int)sqrt(max(reach * reach - dx * dx, 0.0f));
    for (int dy = max(-rows, -row); dy <= min(rows, layer->height - 1 - row); dy++) {
      global const int* at = centre + dy * layer->stride + dx;
      lfloat edge = lmin(size, labs(lmin(radius, load_floats(at + HALF_RADIUS * words))));
      lfloat cover = lclamp(edge + (0.5f - sqrt((float)(dx * dx + dy * dy))), 0.0f, inside);
      Vec weight = grey(cover);
      if (fringes) {
        lfloat side = (float)dy * perSignedRadius;
        weight.x *= lclamp(1.5f + side, 0.0f, 1.0f);
        weight.z *= lclamp(1.5f - side, 0.0f, 1.0f);
      }
      light = vadd(light, vmul(load_vec(at, words), weight));
      weights = vadd(weights, weight);
    }
  }
  weights = vadd(weights, grey(1e-20f));
  return (Vec){light.x / weights.x, light.y / weights.y, light.z / weights.z};
}

// The mean of each 2 x 2 samples, from two rows of two packets. A last odd column counts twice.
INLINE Sample mean_of_quads(int width, const Sample* pixels, int column) {
  Sample sums[2];
  for (int part = 0; part < 2; part++) {
    lint columns = 2 * column + part * LANES + LANE_IDS;
    lfloat weight = columns >= width             ? (lfloat)0.0f
                    : columns == (width | 1) - 1 ? (lfloat)0.5f
                                                 : 0.25f;
    sums[part] = (Sample){vscale(vadd(pixels[part].light, pixels[2 + part].light), weight),
                          (pixels[part].value + pixels[2 + part].value) * weight};
  }
  Vec a = sums[0].light, b = sums[1].light;
  return (Sample){{pair_sums(a.x, b.x), pair_sums(a.y, b.y), pair_sums(a.z, b.z)},
                  pair_sums(sums[0].value, sums[1].value)};
}

#define QUAD_COLUMN(i) (2 * column + (i) % 2 * LANES)
#define QUAD_ROW(i, height) min(2 * row + (i) / 2, (height)-1)

// Between these radii at half resolution, a disc passes to the coarser copy.
#define NARROW_DISC 1.9f
#define WIDE_DISC 2.3f

INLINE Vec filtered(Screen screen, Layer layer, global const int* at, int column, int row,
                    lfloat radius) {
  radius = column + LANE_IDS < layer->width ? radius : 0.5f;
  return screen->lens.chromatic ? disc_mean(layer, at, column, row, radius, true)
                                : disc_mean(layer, at, column, row, radius, false);
}

// A sample's weight when downsampling to quarter resolution. It rises steeply with the radius, so
// that sharp samples do not leak into wide discs.
INLINE lfloat blurriness(lfloat radius) {
  return squared(squared(squared(lmin(labs(radius), NARROW_DISC))));
}

kernel void quarter(Screen screen, global int* halved) {
  Layer from = &screen->halved, layer = &screen->quartered;
  FOR_MY_ROW_PACKETS(layer->width, layer->height) {
    Sample samples[4], weights[4];
    for (int i = 0; i < 4; i++) {
      Sample s = pixel_samples(from, halved, QUAD_COLUMN(i), QUAD_ROW(i, from->height));
      lfloat weight = blurriness(s.value);
      samples[i] = (Sample){vscale(s.light, weight), s.value * weight};
      weights[i] = (Sample){grey(0.0f), weight};
    }
    Sample mean = mean_of_quads(from->width, samples, column);
    lfloat perWeight = 1.0f / (mean_of_quads(from->width, weights, column).value + 1e-20f);
    lfloat radius = mean.value * perWeight, withRim = lsqrt(squared(radius) + RIM);
    global int* at = halved + layer->first + row * layer->stride + column;
    store_vec(vscale(mean.light, perWeight), at, layer->planeWords);
    store_lanes(float_bits(disc_radius(radius < 0.0f ? -withRim : withRim)),
                at + HALF_RADIUS * layer->planeWords);
    store_lanes(float_bits(1.0f / perWeight), at + HALF_BLEND * layer->planeWords);
  }
}

// Stores colour premultiplied by the blurriness weight in HALF_BLEND; filter_discs divides by it.
kernel void filter_wide_discs(Screen screen, global int* halved) {
  Layer layer = &screen->quartered;
  int words = layer->planeWords;
  FOR_MY_ROW_PACKETS(layer->width, layer->height) {
    global int* at = halved + layer->first + row * layer->stride + column;
    Vec light = filtered(screen, layer, at, column, row, load_floats(at + HALF_RADIUS * words));
    store_vec(vscale(light, load_floats(at + HALF_BLEND * words)), at + HALF_FILTERED * words,
              words);
  }
}

kernel void filter_discs(Screen screen, global int* halved) {
  Layer layer = &screen->halved;
  int words = layer->planeWords;
  FOR_MY_ROW_PACKETS(layer->width, layer->height) {
    global int* at = halved + layer->first + row * layer->stride + column;
    lfloat radius = load_floats(at + HALF_RADIUS * words);
    lfloat wide =
        lclamp((labs(radius) - NARROW_DISC) * (1 / (WIDE_DISC - NARROW_DISC)), 0.0f, 1.0f);
    Vec light = grey(0.0f);
    if (any_lane(wide < 1.0f)) {
      light = vscale(filtered(screen, layer, at, column, row, wide < 1.0f ? radius : 0.5f),
                     1.0f - wide);
    }
    if (any_lane(wide > 0.0f)) {
      Sample coarse = upsample_row(&screen->quartered, halved + HALF_FILTERED * words, column, row);
      light = vmad(light, coarse.light, wide / (coarse.value + 1e-20f));
    }
    store_vec(light, at + HALF_FILTERED * words, words);
  }
}
