// The hybrid method's samples in tiles: first the fovea's pixels, then bands of rings.
#include "flat/hybrid/polar.cl"
#include "flat/screen_rays.cl"

DECLARE_RING_RECORD

#define BAND_RINGS (4 * STRIP_TILES)

// A tile is traced if its centre is within this many samples of where it is needed.
#define TILE_MARGIN 4.0f

// The lowest bit of a sample's blur tells whether it has been shaded.
#define SHADED_BIT 1

// One work-item's part of a tile, in a row of tiles that starts at word `first`.
typedef struct {
  Packet packet;
  int first, stride, width;
  global const RingRecord* ring;  // the first of four, or 0 in the fovea
} PolarPacket;

INLINE int polar_packets(Screen screen) {
  return layer_packets(&screen->fovea) + screen->hybrid.ringTiles * TILE_PARTS;
}

// The packet of a job; its width is 0 if it lies below the fovea's last row. `band` carries the
// last job's band, or 0, to start the search from. `inStrips` orders tiles down strips, which keeps
// rays coherent; otherwise they go along rows, which suits the cache.
INLINE PolarPacket polar_packet(Screen screen, global const RingRecord* rings, int job, int* band,
                                bool inStrips) {
  Layer layer = &screen->fovea;
  int ringJob = job - layer_packets(layer), tile = ringJob / TILE_PARTS;
  if (ringJob < 0) {
    Packet p = layer_packet(layer, job);
    return (PolarPacket){p, layer->first + p.tileY * 4 * layer->stride, layer->stride,
                         p.tileY * 4 < layer->height ? (layer->width + 3) & ~3 : 0, 0};
  }
  for (int last = screen->hybrid.ringCount / BAND_RINGS - 1;
       *band < last && rings[BAND_RINGS * (*band + 1)].firstTile <= tile;) {
    int middle = (*band + last + 1) / 2;
    if (rings[BAND_RINGS * middle].firstTile <= tile) {
      *band = middle;
    } else {
      last = middle - 1;
    }
  }
  tile -= rings[BAND_RINGS * *band].firstTile;
  int across = rings[BAND_RINGS * *band].count / 4 + 1;
  int tileX = inStrips ? tile / STRIP_TILES : tile % across;
  int tileY = *band * STRIP_TILES + (inStrips ? tile % STRIP_TILES : tile / across);
  global const RingRecord* ring = rings + 4 * tileY;
  return (PolarPacket){packet_in(tileX, tileY, ringJob % TILE_PARTS), ring->first, ring->count + 4,
                       ring->count + 4, ring};
}

INLINE int packet_start(const PolarPacket* p) {
  return p->first + p->packet.top % 4 * p->stride + FIRST_LANE(p->packet.column);
}

INLINE lint sample_addresses(const PolarPacket* p) {
  return p->first + (p->packet.row & 3) * p->stride + p->packet.column;
}

INLINE Vec ring_direction(Screen screen, lfloat cosine, lfloat sine, lfloat turns) {
  Vec aside = vmad(vscale(splat(screen->gazeRight), cosine_of(turns)), splat(screen->gazeDown),
                   sine_of(turns));
  return vmad(vscale(splat(screen->gazeAhead), cosine), aside, sine);
}

// How far a unit direction points past the plane through the eye and an edge of the screen.
INLINE lfloat past_edge(lfloat across, lfloat ahead, float edge, float distance) {
  return (across * distance - ahead * edge) * rsqrt(edge * edge + distance * distance);
}

INLINE bool is_traced(Screen screen, const PolarPacket* p) {
  float distance = screen->distancePx, middle = p->packet.tileX * 4 + 1.5f;
  if (!p->ring) {
    Vec direction = direction_to(screen, screen->fovea.left + middle + 0.5f,
                                 screen->fovea.top + p->packet.tileY * 4 + 2.0f);
    return FIRST_LANE(chord_from_gaze(screen, direction)) <
           screen->lens.foveaChord + TILE_MARGIN / distance;
  }
  Vec s = ring_direction(screen, p->ring[1].cosine, p->ring[1].sine, middle / p->ring->count);
  lfloat outside = lmax(lmax(past_edge(s.x, s.z, screen->width - screen->eyeX, distance),
                             past_edge(-s.x, s.z, screen->eyeX, distance)),
                        lmax(past_edge(s.y, s.z, screen->height - screen->eyeY, distance),
                             past_edge(-s.y, s.z, screen->eyeY, distance)));
  return FIRST_LANE(outside) < TILE_MARGIN * p->ring->spacing;
}

// Where samples lie on the screen, how far apart, and their eccentricity.
typedef struct {
  lfloat x, y, spacingPx, chord;
} SamplePositions;

INLINE SamplePositions positions_of(Screen screen, const PolarPacket* p) {
  if (!p->ring) {
    lfloat x = to_float(p->packet.column + screen->fovea.left) + 0.5f;
    lfloat y = to_float(p->packet.row + screen->fovea.top) + 0.5f;
    return (SamplePositions){x, y, (lfloat)1.0f,
                             chord_from_gaze(screen, direction_to(screen, x, y))};
  }
  Quad ring = gather_quad((global const int*)p->ring, (p->packet.row & 3) * WORDS_IN(RingRecord));
  Vec direction = ring_direction(screen, from_bits(ring.c), from_bits(ring.d),
                                 to_float(p->packet.column) / (float)p->ring->count);
  lfloat toScreen = screen->distancePx / lmax(direction.z, 0.01f);
  return (SamplePositions){screen->eyeX + direction.x * toScreen,
                           screen->eyeY + direction.y * toScreen, p->ring->spacing * toScreen,
                           lsqrt(2.0f - 2.0f * from_bits(ring.c))};
}

INLINE void scatter_light(Vec light, global int* planes, int words, lint addresses, uint bits) {
  scatter(float_bits(light.x), planes, addresses, bits);
  scatter(float_bits(light.y), planes + words, addresses, bits);
  scatter(float_bits(light.z), planes + 2 * words, addresses, bits);
}
