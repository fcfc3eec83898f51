// Panels: from a pixel to its light-field ray.
#include "film/blocks.cl"
#include "film/canvas.cl"
#include "lightfield/frame.cl"

DECLARE_PANEL_RECORD

// The gap of plain air that bends a ray of this slope as far as the gap with its glass does.
INLINE lfloat air_gap(Frame frame, const PanelRecord* panel, lfloat slopeSquared) {
  float indexSquared = frame->glassIndex * frame->glassIndex;
  return panel->gap - frame->glass +
         frame->glass / lsqrt(indexSquared + (indexSquared - 1) * slopeSquared);
}

INLINE void aim_at_nearest_hole(Frame frame, lfloat x, lfloat y, bool isPlain, FieldRay* ray) {
  lfloat column = lrint(x), row = lrint(y);
  if (!isPlain && frame->rowShift > 0) {
    // Hexagons lie along three axes. The one that rounding moves most follows from the others.
    lfloat sum = lrint(x + y), offSum = labs(sum - (x + y));
    lfloat offX = labs(column - x), offY = labs(row - y);
    column = offX > lmax(offY, offSum) ? sum - row : column;
    row = offY > offSum ? sum - column : row;
  }
  ray->holeX = column;
  ray->holeY = row;
}

// Square cells with no glass over them, which take the fewest steps.
INLINE bool has_plain_optics(Frame frame) { return frame->rowShift == 0 && frame->glass == 0; }

// The ray of the pixel that lies `right` and `down` from the panel's centre. Lengths are in lattice
// steps. The same optics as Display.ray. A constant `isPlain` leaves out all but plain optics.
INLINE FieldRay ray_through(Frame frame, const PanelRecord* panel, lfloat right, lfloat down,
                            bool isPlain) {
  lfloat x = panel->x + right * panel->rightX + down * panel->downX;
  lfloat y = panel->y + right * panel->rightY + down * panel->downY;
  lfloat toBarrier = panel->toBarrier, toZone = panel->toZone;
  if (!isPlain && frame->glass > 0) {
    lfloat spread = squared_length(frame, x, y), perDepth = toBarrier / frame->distance;
    toBarrier =
        frame->distance / (frame->distance + air_gap(frame, panel, spread * squared(perDepth)));
  }
  FieldRay ray;
  aim_at_nearest_hole(frame, frame->eyeHoleX + x * toBarrier, frame->eyeHoleY + y * toBarrier,
                      isPlain, &ray);
  lfloat holeX = ray.holeX - frame->eyeHoleX, holeY = ray.holeY - frame->eyeHoleY;
  lfloat behindX = x - holeX, behindY = y - holeY;
  float perZone = frame->perZoneHoles;
  if (!isPlain && frame->glass > 0) {
    lfloat spread = squared_length(frame, behindX, behindY);
    lfloat gap = frame->distance * perZone / toZone;
    for (int pass = 0; pass < 3; pass++) gap = air_gap(frame, panel, spread / squared(gap));
    toZone = frame->distance * perZone / gap;
  }
  ray.viewX = holeX * perZone - behindX * toZone;
  ray.viewY = holeY * perZone - behindY * toZone;
  return ray;
}

INLINE FieldRay pixel_ray(Frame frame, const PanelRecord* panel, lint column, lint row) {
  return ray_through(frame, panel, to_float(column - panel->centreColumn),
                     to_float(row - panel->centreRow), false);
}
