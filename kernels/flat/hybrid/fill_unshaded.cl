// Fills each unshaded sample from nearby shaded ones at a similar depth, so that silhouettes keep
// their shape under the bokeh.
#include "flat/hybrid/polar_tiles.cl"

INLINE Vec nearby_light(global const int* planes, int words, const PolarPacket* p, lfloat blurPx) {
  global const int* blurs = planes + PLANE_BLUR * words;
  global const float* lights = (global const float*)planes;
  lfloat x = to_float(p->packet.column), y = to_float(p->packet.row & 3), weights = 0.0f;
  Vec sum = grey(0.0f);
  int left = max(p->packet.tileX * 4 - 2, 0), right = min(p->packet.tileX * 4 + 6, p->width);
  uint shaded = 0;
  for (int row = 0; row < 4; row++) {
    int8 bits = (vload8(0, blurs + p->first + row * p->stride + left) & SHADED_BIT)
                << (int8)(0, 1, 2, 3, 4, 5, 6, 7);
    int4 four = bits.lo | bits.hi;
    shaded |= ((four.x | four.y | four.z | four.w) & ((1u << (right - left)) - 1)) << 8 * row;
  }
  for (; shaded; shaded &= shaded - 1) {
    int row = lowest_bit(shaded) / 8, column = left + lowest_bit(shaded) % 8;
    int at = p->first + row * p->stride + column;
    lfloat apart = (squared(x - (float)column) + squared(y - (float)row) + 0.25f) *
                   (1.0f + 2.0f * squared(blurPx - as_float(blurs[at])));
    lfloat weight = 1.0f / squared(apart);
    sum = vmad(sum, splat((packed_float3){lights[at], lights[at + words], lights[at + 2 * words]}),
               weight);
    weights += weight;
  }
  return vscale(sum, 1.0f / weights);
}

// The fovea is filled in place, and the rings as they are packed.
kernel void fill_unshaded(Screen screen, global int* planes, global const RingRecord* rings,
                          global int* packed) {
  int words = screen->fovea.planeWords, band = 0;
  FOR_MY_JOBS(job, polar_packets(screen)) {
    PolarPacket p = polar_packet(screen, rings, job, &band, false);
    if (p.width == 0) continue;
    global const int* at = planes + packet_start(&p);
    lint blur = load_rows(at + PLANE_BLUR * words, p.stride);
    // A blur of 0 marks a tile that was not traced.
    if (!any_lane(blur != 0)) continue;
    lint unshaded = (blur & SHADED_BIT) == 0;
    Vec light = any_lane(unshaded) ? nearby_light(planes, words, &p, from_bits(blur)) : grey(0.0f);
    if (!p.ring) {
      if (any_lane(unshaded))
        scatter_light(light, planes, words, sample_addresses(&p), lane_bits(unshaded));
      continue;
    }
    Vec own = {from_bits(load_rows(at, p.stride)), from_bits(load_rows(at + words, p.stride)),
               from_bits(load_rows(at + 2 * words, p.stride))};
    store_pair_rows(packed_sample(vselect(unshaded, light, own), from_bits(blur)),
                    packed + 2 * packet_start(&p), 2 * p.stride);
  }
}
