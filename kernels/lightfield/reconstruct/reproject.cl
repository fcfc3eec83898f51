// Follows a pixel's ray along the shear to the central view's texel that shows the same point.
#include "lightfield/antialias/resolve.cl"
#include "lightfield/reconstruct/search.cl"

// A texel shows another surface if that would lie this many pinholes off the ray.
#define PARTED_HOLES 0.6f
// So does a side view, if its sample has moved this many pinholes more than the point would.
#define OCCLUDER_HOLES 2.0f

typedef struct {
  lfloat u, v;
} TexelPoint;

INLINE TexelPoint texel_point(Frame frame, FieldRay ray, lfloat inverseDepth) {
  lfloat shear = SHEAR(frame, inverseDepth);
  return (TexelPoint){lrint(2.0f * (ray.holeX - shear * ray.viewX)),
                      lrint(2.0f * (ray.holeY - shear * ray.viewY))};
}

INLINE TexelPoint within_lattice(Frame frame, TexelPoint point) {
  return (TexelPoint){lclamp(point.u, 0.0f, fine_width(frame) - 2.0f),
                      lclamp(point.v, 0.0f, fine_height(frame) - 2.0f)};
}

// The texel's first word.
INLINE lint texel_word(Frame frame, TexelPoint point) {
  return to_int(point.v) * (2 * fine_width(frame)) + to_int(point.u + point.u);
}

INLINE lint texel_on(Frame frame, FieldRay ray, lfloat inverseDepth) {
  return texel_word(frame, within_lattice(frame, texel_point(frame, ray, inverseDepth)));
}

// How many pinholes the point that a texel shows lies off the ray, if that meets a surface at
// `inverseDepth`. It is positive if the texel shows something nearer.
INLINE lfloat parting(Frame frame, FieldRay ray, lfloat inverseDepth, Pair texel) {
  return (sample_inverse_depth(texel.b) - inverseDepth) *
         (frame->zoneHoles * lmax(labs(ray.viewX), labs(ray.viewY)));
}

INLINE lint leaves_lattice(Frame frame, FieldRay ray, lfloat inverseDepth) {
  TexelPoint point = texel_point(frame, ray, inverseDepth), kept = within_lattice(frame, point);
  return (point.u != kept.u) | (point.v != kept.v);
}

// Looks for a point that the central view cannot see in the two side views that flank the ray's.
// One of them sees at least as far round a straight edge as the ray does. Returns the lanes for
// which one shows the point, and sets their `place` to its sample's.
INLINE lint find_hidden(Frame frame, global const int* samples, FieldRay ray, lfloat inverseDepth,
                        lint wanted, lint* place) {
  lfloat x = labs(ray.viewX), y = labs(ray.viewY);
  lfloat signX = ray.viewX < 0.0f ? (lfloat)-1.0f : 1.0f;
  lfloat signY = ray.viewY < 0.0f ? (lfloat)-1.0f : 1.0f;
  lint isDiagonal = 2.0f * lmin(x, y) > lmax(x, y);
  lfloat shownBelow = inverseDepth + OCCLUDER_HOLES / VIEW_STEP * frame->perZoneHoles;
  lint shown = 0;
#pragma nounroll
  for (int attempt = 0; attempt < 2 && any_lane(wanted & !shown); attempt++) {
    SideView view = side_view(frame, ray, isDiagonal | (x >= y) ? signX : 0.0f,
                              isDiagonal | (x < y) ? signY : 0.0f);
    lint word = word_at(frame, ray, view, SHEAR(frame, inverseDepth));
    lint shows = wanted & !shown & (sample_inverse_depth(gather(samples + 1, word)) < shownBelow);
    *place = shows ? word : *place;
    shown |= shows;
    isDiagonal = !isDiagonal;
  }
  return shown;
}
