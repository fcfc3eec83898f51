// The frame's settings, and the light field's coordinates.
//
// A light-field ray is a pinhole and a view. Pinholes are counted in lattice steps from the corner
// of the frame's lattice. A view is the eye's offset from the eyebox's centre, in viewing zones,
// so it runs from -0.5 to 0.5. Depth is inverse depth: the eyebox's distance over the point's,
// which is 0 at infinity and 1 on the barrier.
//
// A lens counts as a pinhole at its centre. In a hexagonal array each row is shifted by half a step
// more than the last; views are measured along the same leaning axes, so the shear is unchanged.
#include "geometry/scene.cl"
#include "shading/shading_params.cl"

DECLARE_PROJECTION
DECLARE_FRAME_RECORD

typedef constant FrameRecord* Frame;

typedef struct {
  lfloat holeX, holeY, viewX, viewY;
} FieldRay;

// The squared length of a number of steps along the lattice's axes.
INLINE lfloat squared_length(Frame frame, lfloat x, lfloat y) {
  return squared(x) + squared(y) + 2 * frame->rowShift * x * y;
}

// The ray's parameter is the distance from the eyebox's plane, in eyebox distances.
INLINE Ray scene_ray(Frame frame, FieldRay r) {
  Vec aside = vmad(vscale(splat(frame->zoneX), r.viewX), splat(frame->zoneY), r.viewY);
  Vec toHole = vmad(vmad(splat(frame->toFirstHole), splat(frame->holeStepX), r.holeX),
                    splat(frame->holeStepY), r.holeY);
  return (Ray){vadd(splat(frame->eye), aside), vsub(toHole, aside)};
}

// A point's pinhole in the central view, and its inverse depth.
INLINE Vec seen_from(constant Projection* projection, Vec point) {
  Vec offset = vsub(point, splat(projection->eye));
  lfloat inverseDepth = 1.0f / vdot(offset, splat(projection->depth));
  return (Vec){vdot(offset, splat(projection->holeX)) * inverseDepth,
               vdot(offset, splat(projection->holeY)) * inverseDepth, inverseDepth};
}

INLINE lfloat inverse_depth_of(Hit hit) {
  return hit.triangle < 0 ? 0.0f : lmin(1.0f / hit.t, MAX_INVERSE_DEPTH);
}

// How many pinholes a point moves while the eye crosses the viewing zone.
#define SHEAR(frame, inverseDepth) ((frame)->zoneHoles - (frame)->zoneHoles * (inverseDepth))
