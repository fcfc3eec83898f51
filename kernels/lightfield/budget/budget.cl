// Decides where rays go: each method's share of rays, or its tolerances, for every tile.
#include "lightfield/budget/bounds.cl"
#include "lightfield/budget/focus.cl"
#include "lightfield/budget/importance.cl"

// A tolerance that no error reaches.
#define NEVER 1e9f

// The squared contrast that `foveated` leaves untraced at quality 1, where no bound hides any:
// before a subsample gets a ray, and before it gets four; before a side view's guesses are traced,
// and before all of it is; before the pixels along a silhouette are, and before every pixel is.
#define EDGE_TOLERANCE 0.006f
#define DENSE_TOLERANCE 0.3f
#define VIEW_TOLERANCE 0.015f
#define GLOSS_TOLERANCE 0.002f
#define SILHOUETTE_TOLERANCE 0.04f
#define PIXEL_TOLERANCE 0.15f
// The bounds at which half of an error is hidden, over the pinholes' own. The retina's is the
// highest, because sensitivity fades long before the limit of resolution.
#define RETINA_HALF 2.0f
#define OPTICS_HALF 0.5f
// The importance at which `paper` spends its whole share, fitted once; see docs/method.md.
#define PAPER_XI 0.3f

INLINE float gap_between(float2 a, float2 b) { return max(max(a.x - b.y, b.x - a.y), 0.0f); }

// Sun et al. 2017, equations 28 and 29, outside the fovea.
static float paper_share(float2 fieldDeg, float spacingDeg, float weight) {
  float2 rim = fieldDeg * (FOVEA_DEG / max(sqrt(dot(fieldDeg, fieldDeg)), 1e-6f));
  return min(retina_spacing_deg(rim.x, rim.y) / spacingDeg, 1.0f) / 1.2f *
         clamp(weight / PAPER_XI, 0.3f, 1.0f);
}

// Of a tile's rays a cell, the central view takes one, its subsamples `subsamples`, the side views
// the next eight, and single pixels the rest.
static void spend_share(Frame frame, float share, float subsamples, global TileRecord* tile) {
  float raysPerCell = share * frame->cellPixels - 1;
  tile->subsampleShare = min(raysPerCell, subsamples) / QUARTERS;
  tile->sideViews = clamp(raysPerCell - subsamples, 0.0f, VIEWS - 1.0f);
  tile->pixelShare = max(raysPerCell - subsamples - (VIEWS - 1), 0.0f) / frame->cellPixels;
}

// The share of an error's energy that gets past a bound.
INLINE float passed(float bound, float halfBound) {
  return 1 / (1 + halfBound * halfBound / (bound * bound));
}

INLINE float unless_off(Frame frame, int bound, float value, float off) {
  return frame->boundsOff >> bound & 1 ? off : value;
}

// On a hexagonal array, sheared rows put some tiles outside the panels.
INLINE bool lies_beside_panels(Frame frame, int tile) {
  float2 centre = tile_centre(frame, tile);
  float across = centre.x + frame->rowShift * centre.y;
  return across < frame->left - TILE || across > frame->right + TILE;
}

kernel void plan_tiles(Frame frame, global const Region* pyramid, global TileRecord* tiles,
                       global const Counters* counters) {
  float2 focus = focus_range(frame, pyramid, counters);
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, tile_count(frame)); index < end; index++) {
    global TileRecord* tile = tiles + index;
    float2 dioptres = depths_reaching(frame, pyramid, index) * frame->barrierDioptres;

    // A widened fovea moves every place toward the gaze by the margin.
    float2 field = (float2)(tile->temporalDeg, tile->upDeg);
    float measuredDeg = sqrt(dot(field, field));
    float eccentricityDeg = max(measuredDeg - (frame->foveaDeg - FOVEA_DEG), 0.0f);
    field *= eccentricityDeg / max(measuredDeg, 1e-6f);

    float spacingDeg = retina_spacing_deg(field.x, field.y), pinholes = frame->pinholeBound;
    float retina = unless_off(frame, BOUND_RETINA, retina_bound(spacingDeg), NEVER);
    float offBarrier = gap_between(dioptres, (float2)frame->barrierDioptres);
    float views = unless_off(frame, BOUND_DISPLAY,
                             display_bound(NEVER, frame->viewSpacingM, offBarrier), NEVER);
    float lens = unless_off(frame, BOUND_LENS,
                            lens_bound(frame->pupilM, gap_between(dioptres, focus)), NEVER);
    float shown = min(retina, min(pinholes, views)), spatial = min(shown, lens);
    float defocus = max(dioptres.y - focus.x, focus.y - dioptres.x);
    float weight =
        unless_off(frame, BOUND_IMPORTANCE, importance(frame->pupilM, shown, dioptres, focus), 0);
    tile->importance = weight;
    tile->edgeTolerance = tile->denseTolerance = tile->viewTolerance = NEVER;
    tile->glossTolerance = tile->silhouetteTolerance = tile->pixelTolerance = NEVER;
    if (lies_beside_panels(frame, index)) {
      tile->bandlimitRatio = 1;
      continue;
    }
    if (frame->method == METHOD_UNIFORM) {
      spend_share(frame, frame->uniformShare, QUARTERS, tile);
      tile->bandlimitRatio = 1;
      tile->angularBound = frame->zoneM / max(frame->pupilM, 2 * frame->viewSpacingM);
      continue;
    }
    tile->bandlimitRatio = pinholes / spatial;
    tile->angularBound =
        frame->zoneM * angular_bound(spatial, defocus, frame->pupilM, frame->viewSpacingM);
    if (frame->method == METHOD_PAPER) {
      // Within the fovea every pixel has a ray of its own, and side views would be wasted.
      if (eccentricityDeg > FOVEA_DEG - frame->tileDeg)
        spend_share(frame, paper_share(field, spacingDeg, weight), 0, tile);
      continue;
    }
    // Errors matter less where the bounds hide fine detail, and more where they steer the focus.
    float seen = passed(retina, RETINA_HALF * pinholes) * passed(views, OPTICS_HALF * pinholes) *
                 passed(lens, OPTICS_HALF * pinholes);
    float leniency = frame->tolerance / (seen * (1 + weight));
    tile->edgeTolerance = leniency * EDGE_TOLERANCE;
    tile->denseTolerance = leniency * DENSE_TOLERANCE;
    tile->viewTolerance = leniency * VIEW_TOLERANCE;
    tile->glossTolerance = leniency * GLOSS_TOLERANCE;
    tile->silhouetteTolerance = leniency * SILHOUETTE_TOLERANCE;
    tile->pixelTolerance = leniency * PIXEL_TOLERANCE;
  }
}
