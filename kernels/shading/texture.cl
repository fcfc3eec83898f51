// Mip-mapped textures. Each level has a border of one texel, so a bilinear lookup never wraps.
// `levels` holds 16 entries a texture: first texel, width, height and wrap modes.
#include "util/colour.cl"
#include "util/gather.cl"

INLINE Vec floats_of(Quad q) { return (Vec){from_bits(q.a), from_bits(q.b), from_bits(q.c)}; }

enum { WRAP_REPEAT, WRAP_CLAMP, WRAP_MIRROR };

typedef struct {
  Pair top, bottom;
  lfloat right, down;
} Texels;

INLINE lfloat wrapped(lfloat u, lint mode) {
  lfloat mirrored = labs(u - 2.0f * lrint(0.5f * u));
  return lclamp(mode == WRAP_REPEAT  ? u - lfloor(u)
                : mode == WRAP_CLAMP ? u
                                     : mirrored,
                0.0f, 1.0f);
}

// The upper left of the four texels around a point, and how far past it the point lies.
typedef struct {
  lint at;
  lfloat right, down;
} TexelPlace;

INLINE TexelPlace texel_place(Quad level, lfloat u, lfloat v) {
  lfloat x = wrapped(u, level.d & 3) * to_float(level.b) + 0.5f;
  lfloat y = wrapped(v, level.d >> 2) * to_float(level.c) + 0.5f;
  lint column = to_int(x), row = to_int(y);
  return (TexelPlace){level.a + row * (level.b + 2) + column, x - to_float(column),
                      y - to_float(row)};
}

INLINE Texels texels_around(global const int* texels, Quad level, lfloat u, lfloat v) {
  TexelPlace place = texel_place(level, u, v);
  return (Texels){gather_pair(texels, place.at), gather_pair(texels, place.at + level.b + 2),
                  place.right, place.down};
}

INLINE Vec plus_squared(Vec sum, lint texel, lfloat weight) {
  Vec c = channels(texel);
  return vmad(sum, vmul(c, c), weight);
}

// Blending the squares of the codes is close to blending light, and exact for a flat colour.
INLINE Vec plus_bilinear(Vec sum, Texels t, lfloat weight) {
  lfloat bottom = weight * t.down, top = weight - bottom;
  sum = plus_squared(sum, t.top.a, top - top * t.right);
  sum = plus_squared(sum, t.top.b, top * t.right);
  sum = plus_squared(sum, t.bottom.a, bottom - bottom * t.right);
  return plus_squared(sum, t.bottom.b, bottom * t.right);
}

// The trilinear colour in linear light.
INLINE Vec texture_colour(global const int* levels, global const int* texels, lint texture,
                          lfloat u, lfloat v, lfloat level) {
  level = lclamp(level, 0.0f, MIP_LEVELS - 1.001f);
  lint finer = to_int(level), entry = (texture * MIP_LEVELS + finer) * 4;
  lfloat coarse = level - to_float(finer);
  Vec sum = plus_bilinear(grey(0.0f), texels_around(texels, gather_quad(levels, entry), u, v),
                          1.0f - coarse);
  if (any_lane(coarse > 0.0f)) {
    sum = plus_bilinear(sum, texels_around(texels, gather_quad(levels, entry + 4), u, v), coarse);
  }
  return decoded(vscale((Vec){lsqrt(sum.x), lsqrt(sum.y), lsqrt(sum.z)}, 1 / 255.0f));
}

INLINE lfloat alpha_between(Pair texels, lfloat right) {
  lfloat left = to_float(texels.a >> 24 & 255);
  return left + right * (to_float(texels.b >> 24 & 255) - left);
}

// Always from the finest level, so that a cut-out has one shape for every ray and shadow.
INLINE lfloat texture_alpha(global const int* levels, global const int* texels, int texture,
                            lfloat u, lfloat v) {
  global const int* entry = levels + texture * MIP_LEVELS * 4;
  Quad level = {(lint)entry[0], (lint)entry[1], (lint)entry[2], (lint)entry[3]};
  Texels t = texels_around(texels, level, u, v);
  lfloat top = alpha_between(t.top, t.right);
  return (top + t.down * (alpha_between(t.bottom, t.right) - top)) * (1 / 255.0f);
}
