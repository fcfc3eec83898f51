// Where each tile lies in the visual field, and the depths at which the eye may focus.
#include "lightfield/budget/pyramid.cl"
#include "lightfield/queue.cl"

// The eye may focus this far past what the fovea holds.
#define FOCUS_MARGIN_DIOPTRES 0.3f
// Outside the fovea a depth's pull on the focus fades at this rate, so the range never jumps.
#define FOCUS_FADE_DIOPTRES_PER_DEG 8.0f
#define FOCUS_FADE_DEG 1.0f
#define FOCUS_LIMIT_DIOPTRES 1000.0f

INLINE float3 as_vector(packed_float3 t) { return (float3)(t.x, t.y, t.z); }

// A pinhole's place in the visual field: degrees toward the temple and upward from the gaze.
static float2 field_position_deg(Frame frame, float2 hole) {
  float3 toHole = (float3)(hole.x - frame->eyeHoleX, hole.y - frame->eyeHoleY, frame->distance);
  float2 aside =
      (float2)(dot(toHole, as_vector(frame->gazeTemporal)), dot(toHole, as_vector(frame->gazeUp)));
  float off = sqrt(dot(aside, aside));
  return off > 0
             ? aside * (atan2(off, dot(toHole, as_vector(frame->gazeAhead))) * (180 / M_PI_F) / off)
             : (float2)0;
}

// Finds each tile's place in the visual field, and the depths at which the eye may focus.
kernel void find_focus(Frame frame, global const Region* pyramid, global TileRecord* tiles,
                       global Counters* counters) {
  int tile = get_global_id(0) * LANES;
  for (int end = min(tile + LANES, tile_count(frame)); tile < end; tile++) {
    float2 field = field_position_deg(frame, tile_centre(frame, tile));
    tiles[tile].temporalDeg = field.x;
    tiles[tile].upDeg = field.y;
    float outsideDeg = max(sqrt(dot(field, field)) - frame->foveaDeg, 0.0f);
    if (outsideDeg > FOCUS_FADE_DEG + frame->tileDeg) continue;
    float2 dioptres = region_depths(pyramid[tile]) * frame->barrierDioptres;
    float margin = FOCUS_MARGIN_DIOPTRES - outsideDeg * FOCUS_FADE_DIOPTRES_PER_DEG;
    raise_to(&counters->nearestFocus, dioptres.y + margin);
    raise_to(&counters->farthestFocusBelowLimit, FOCUS_LIMIT_DIOPTRES - dioptres.x + margin);
  }
}

// A gaze that is off the display may focus anywhere in the scene.
static float2 focus_range(Frame frame, global const Region* pyramid,
                          global const Counters* counters) {
  float2 focus =
      (float2)(FOCUS_LIMIT_DIOPTRES - counters->farthestFocusBelowLimit, counters->nearestFocus);
  return focus.x <= focus.y
             ? focus
             : region_depths(pyramid[frame->pyramidEntries - 1]) * frame->barrierDioptres;
}
