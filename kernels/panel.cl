// Panels: from a pixel to its light-field ray, and from light to the pixel's code.
#include "colour.cl"
#include "frame.cl"
#include "gather.cl"

DECLARE_PANEL_RECORD
DECLARE_BLOCK_RECORD

// The gap of plain air that bends a ray of this slope as far as the gap with its glass does.
INLINE lfloat air_gap(Frame frame, const PanelRecord* panel, lfloat slopeSquared) {
  float indexSquared = frame->glassIndex * frame->glassIndex;
  return panel->gap - frame->glass +
         frame->glass / root(indexSquared + (indexSquared - 1) * slopeSquared);
}

// Lengths are in lattice steps. The same optics as Display.ray.
INLINE FieldRay pixel_ray(Frame frame, const PanelRecord* panel, lint column, lint row) {
  lfloat right = to_float(column - panel->centreColumn), down = to_float(row - panel->centreRow);
  lfloat x = panel->x + right * panel->stepCos + down * panel->stepSin;
  lfloat y = panel->y + right * panel->stepSin - down * panel->stepCos;
  lfloat toBarrier = panel->toBarrier, toZone = panel->toZone;
  if (frame->glass > 0) {
    lfloat spread = x * x + y * y, perDepth = toBarrier / frame->distance;
    toBarrier =
        frame->distance / (frame->distance + air_gap(frame, panel, spread * squared(perDepth)));
  }
  FieldRay ray;
  ray.holeX = rounded(frame->eyeHoleX + x * toBarrier);
  ray.holeY = rounded(frame->eyeHoleY + y * toBarrier);
  lfloat holeX = ray.holeX - frame->eyeHoleX, holeY = ray.holeY - frame->eyeHoleY;
  lfloat behindX = x - holeX, behindY = y - holeY;
  float perZone = frame->perZoneHoles;
  if (frame->glass > 0) {
    lfloat spread = behindX * behindX + behindY * behindY;
    lfloat gap = frame->distance * perZone / toZone;
    for (int pass = 0; pass < 3; pass++) gap = air_gap(frame, panel, spread / squared(gap));
    toZone = frame->distance * perZone / gap;
  }
  ray.viewX = holeX * perZone - behindX * toZone;
  ray.viewY = holeY * perZone - behindY * toZone;
  return ray;
}

// `responses` has a table for each channel of each panel that is not plain sRGB, indexed by the
// square root of light.
INLINE lint code_of(lfloat light, int channel, const PanelRecord* panel,
                    global const int* responses) {
  if (panel->response < 0) return to_int(linear_to_srgb(light) * 255.0f + 0.5f);
  lint step = to_int(root(light) * (RESPONSE_STEPS - 1) + 0.5f);
  return gather(responses + panel->response + channel * RESPONSE_STEPS, step);
}

// Light from 0 to 1 becomes an opaque 0xAABBGGRR.
INLINE lint encode(Vec light, const PanelRecord* panel, global const int* responses) {
  return code_of(light.x, 0, panel, responses) | code_of(light.y, 1, panel, responses) << 8 |
         code_of(light.z, 2, panel, responses) << 16 | (int)0xFF000000;
}
