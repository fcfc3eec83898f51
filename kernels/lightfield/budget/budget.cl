// Decides where rays go: each method's share of rays, or its tolerances, for every tile.
#include "lightfield/budget/bounds.cl"
#include "lightfield/budget/focus.cl"
#include "lightfield/budget/importance.cl"

// A tolerance that no error reaches.
#define NEVER 1e9f

// The error that `foveated` leaves untraced at quality 1, in the fovea and just outside it.
#define VIEW_TOLERANCE_FOVEA 2e-3f
#define VIEW_TOLERANCE_OUTSIDE 1.2e-2f
#define PIXEL_TOLERANCE_FOVEA 1.7e-3f
#define PIXEL_TOLERANCE_OUTSIDE 0.04f
// The fovea's tolerances give way to the outer ones over this angle.
#define BLEND_DEG 0.7f
// The importance at which `paper` spends its whole share, fitted once; see docs/method.md.
#define PAPER_XI 0.3f

INLINE float gap_between(float2 a, float2 b) { return max(max(a.x - b.y, b.x - a.y), 0.0f); }

// Sun et al. 2017, equations 28 and 29, outside the fovea.
static float paper_share(float2 fieldDeg, float spacingDeg, float weight) {
  float2 rim = fieldDeg * (FOVEA_DEG / max(sqrt(dot(fieldDeg, fieldDeg)), 1e-6f));
  return min(retina_spacing_deg(rim.x, rim.y) / spacingDeg, 1.0f) / 1.2f *
         clamp(weight / PAPER_XI, 0.3f, 1.0f);
}

// Of a tile's rays a cell, the central view takes one, the side views the next eight, and single
// pixels the rest.
static void spend_share(Frame frame, float share, global TileRecord* tile) {
  float raysPerCell = share * frame->cellPixels;
  tile->sideViews = clamp(raysPerCell - 1, 0.0f, VIEWS - 1.0f);
  tile->pixelShare = max(raysPerCell - VIEWS, 0.0f) / frame->cellPixels;
}

INLINE float blended(float inside, float outside, float part) {
  return inside * native_exp(part * native_log(outside / inside));
}

kernel void plan_tiles(Frame frame, global const float2* pyramid, global TileRecord* tiles,
                       global const Counters* counters) {
  float2 focus = focus_range(frame, pyramid, counters);
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, tile_count(frame)); index < end; index++) {
    global TileRecord* tile = tiles + index;
    float2 depths = depths_reaching(frame, pyramid, tile_centre(frame, index), VIEW_STEP);
    tile->reachingFarthest = depths.x;
    tile->reachingNearest = depths.y;

    // A widened fovea moves every place toward the gaze by the margin.
    float2 field = (float2)(tile->temporalDeg, tile->upDeg);
    float measuredDeg = sqrt(dot(field, field));
    float eccentricityDeg = max(measuredDeg - (frame->foveaDeg - FOVEA_DEG), 0.0f);
    field *= eccentricityDeg / max(measuredDeg, 1e-6f);

    float2 dioptres = depths * frame->barrierDioptres;
    float spacingDeg = retina_spacing_deg(field.x, field.y);
    float shown = min(retina_bound(spacingDeg),
                      display_bound(frame->pinholeBound, frame->viewSpacingM,
                                    gap_between(dioptres, (float2)frame->barrierDioptres)));
    float spatial = min(shown, lens_bound(frame->pupilM, gap_between(dioptres, focus)));
    float defocus = max(dioptres.y - focus.x, focus.y - dioptres.x);
    float weight = importance(frame->pupilM, shown, dioptres, focus);
    float outside =
        clamp((eccentricityDeg - FOVEA_DEG - 0.5f * frame->tileDeg) / BLEND_DEG, 0.0f, 1.0f);
    tile->importance = weight;
    tile->viewTolerance = tile->pixelTolerance = NEVER;
    if (frame->method == METHOD_UNIFORM) {
      spend_share(frame, frame->uniformShare, tile);
      tile->blur = 1;
      tile->angularBound = frame->zoneM / max(frame->pupilM, 2 * frame->viewSpacingM);
      continue;
    }
    tile->blur = frame->pinholeBound / spatial;
    tile->angularBound =
        frame->zoneM * angular_bound(spatial, defocus, frame->pupilM, frame->viewSpacingM);
    tile->outside = outside;
    if (frame->method == METHOD_PAPER) {
      // Within the fovea every pixel has a ray of its own, and side views would be wasted.
      if (eccentricityDeg > FOVEA_DEG - frame->tileDeg)
        spend_share(frame, paper_share(field, spacingDeg, weight), tile);
      continue;
    }
    // Errors matter less where the bounds hide fine detail, and more where they steer the focus.
    float leniency = frame->tolerance * mix(1.0f, tile->blur / (1 + weight), outside);
    tile->viewTolerance = leniency * blended(VIEW_TOLERANCE_FOVEA, VIEW_TOLERANCE_OUTSIDE, outside);
    tile->pixelTolerance =
        leniency * blended(PIXEL_TOLERANCE_FOVEA, PIXEL_TOLERANCE_OUTSIDE, outside);
  }
}
