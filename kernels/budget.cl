// Decides where rays go. The methods differ here and nowhere else.
#include "bounds.cl"
#include "importance.cl"
#include "panel.cl"
#include "pyramid.cl"
#include "queue.cl"

DECLARE_BLOCK_PLAN

// The eye may focus this far past what the fovea holds.
#define FOCUS_MARGIN_DIOPTRES 0.3f
// Outside the fovea a depth's pull on the focus fades at this rate, so the range never jumps.
#define FOCUS_FADE_DIOPTRES_PER_DEG 8.0f
#define FOCUS_FADE_DEG 1.0f
#define FOCUS_LIMIT_DIOPTRES 1000.0f
#define NEVER 1e9f

// The error that `foveated` leaves untraced at quality 1, in the fovea and just outside it.
#ifndef VIEW_TOLERANCE_FOVEA
#define VIEW_TOLERANCE_FOVEA 1e-4f
#endif
#ifndef VIEW_TOLERANCE_OUTSIDE
#define VIEW_TOLERANCE_OUTSIDE 4e-3f
#endif
#ifndef PIXEL_TOLERANCE_FOVEA
#define PIXEL_TOLERANCE_FOVEA 4e-4f
#endif
#ifndef PIXEL_TOLERANCE_OUTSIDE
#define PIXEL_TOLERANCE_OUTSIDE 0.1f
#endif
// The fovea's tolerances give way to the outer ones over this angle.
#ifndef BLEND_DEG
#define BLEND_DEG 1.5f
#endif
#ifndef PAPER_XI
#define PAPER_XI 0.2f
#endif
#ifndef WIDEN
#define WIDEN 0.1f
#endif
#ifndef RETINA_POWER
#define RETINA_POWER 1.0f
#endif

INLINE float2 tile_centre(Frame frame, int tile) {
  return (float2)(tile % frame->tilesX, tile / frame->tilesX) * TILE + 0.5f * (TILE - 1);
}

INLINE float3 as_vector(Triple t) { return (float3)(t.x, t.y, t.z); }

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
kernel void find_focus(Frame frame, global const float2* pyramid, global TileRecord* tiles,
                       global Counters* counters) {
  int tile = get_global_id(0) * LANES;
  for (int end = min(tile + LANES, tile_count(frame)); tile < end; tile++) {
    float2 field = field_position_deg(frame, tile_centre(frame, tile));
    tiles[tile].temporalDeg = field.x;
    tiles[tile].upDeg = field.y;
    float outsideDeg = max(sqrt(dot(field, field)) - frame->foveaDeg, 0.0f);
    if (outsideDeg > FOCUS_FADE_DEG + frame->tileDeg) continue;
    float2 dioptres = pyramid[tile] * frame->barrierDioptres;
    float margin = FOCUS_MARGIN_DIOPTRES - outsideDeg * FOCUS_FADE_DIOPTRES_PER_DEG;
    raise_to(&counters->nearestFocus, dioptres.y + margin);
    raise_to(&counters->farthestFocusBelowLimit, FOCUS_LIMIT_DIOPTRES - dioptres.x + margin);
  }
}

// A gaze that is off the display may focus anywhere in the scene.
static float2 focus_range(Frame frame, global const float2* pyramid,
                          global const Counters* counters) {
  float2 focus =
      (float2)(FOCUS_LIMIT_DIOPTRES - counters->farthestFocusBelowLimit, counters->nearestFocus);
  return focus.x <= focus.y ? focus : pyramid[frame->pyramidEntries - 1] * frame->barrierDioptres;
}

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
      spend_share(frame, paper_share(field, spacingDeg, weight), tile);
      continue;
    }
    // Errors matter less where the bounds hide fine detail, and more where they steer the focus.
    float leniency =
        frame->tolerance * mix(1.0f, native_powr(tile->blur, RETINA_POWER) / (1 + weight), outside);
    tile->viewTolerance = leniency * blended(VIEW_TOLERANCE_FOVEA, VIEW_TOLERANCE_OUTSIDE, outside);
    tile->pixelTolerance =
        leniency * blended(PIXEL_TOLERANCE_FOVEA, PIXEL_TOLERANCE_OUTSIDE, outside);
  }
}

// Corners first, each followed by its opposite, so that any number of views is spread out.
constant int VIEW_ORDER[VIEWS - 1] = {0, 8, 2, 6, 3, 5, 1, 7};

// The R2 sequence over the lattice: an even pattern that is fixed to the display.
INLINE float dither(uint x, uint y) {
  return ((x * 3242174889u + y * 2447445414u) >> 8) * 0x1p-24f;
}

// Queues the side views that the plan asks for, or whose prediction is not good enough.
kernel void queue_views(Frame frame, global TileRecord* tiles, global const int* viewErrors,
                        constant float* viewWeights, global int* queue, global Counters* counters) {
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, tile_count(frame)); index < end; index++) {
    global TileRecord* tile = tiles + index;
    float planned = tile->sideViews - dither(index % frame->tilesX + frame->firstTileX,
                                             index / frame->tilesX + frame->firstTileY);
    int chosen = 0;
    for (int rank = 0; rank < VIEWS - 1; rank++) {
      int view = VIEW_ORDER[rank];
      float error = viewErrors[index * VIEWS + view] / (ERROR_STEPS * TILE * TILE) +
                    tile->glossError + (tile->unseenViews >> view & 1);
      bool wanted = rank < planned || error * viewWeights[view] > tile->viewTolerance;
      chosen |= (wanted && viewWeights[view] > 0) << view;
    }
    tile->tracedViews = chosen;
    if (!chosen) continue;
    int at = atomic_add(&counters->sideTiles, popcount(chosen));
    for (; chosen; chosen &= chosen - 1) queue[at++] = index * 16 + lowest_bit(chosen);
  }
}

// Hands each block of pixels its tile's plan, and the depths that its rays can meet.
kernel void plan_blocks(Frame frame, global const PanelRecord* panels,
                        global const BlockRecord* blocks, int blockCount,
                        global const TileRecord* tiles, global BlockPlan* plans) {
  int index = get_global_id(0) * LANES;
  for (int end = min(index + LANES, blockCount); index < end; index++) {
    BlockRecord block = blocks[index];
    PanelRecord panel = panels[block.panel];
    float right = block.left + 0.5f * (block.width - 1) - panel.centreColumn;
    float down = block.top + 0.5f * (block.height - 1) - panel.centreRow;
    float2 hole =
        (float2)(frame->eyeHoleX, frame->eyeHoleY) + 0.5f +
        panel.toBarrier * (float2)(panel.x + right * panel.stepCos + down * panel.stepSin,
                                   panel.y + right * panel.stepSin - down * panel.stepCos);
    int4 own = tiles_near(frame, hole, 0);
    int tileIndex = own.y * frame->tilesX + own.x;
    global const TileRecord* tile = tiles + tileIndex;
    float2 depths =
        spanning(tile_depths(tile), (float2)(tile->reachingFarthest, tile->reachingNearest));
    float halfSide = 0.5f * BLOCK_PX * (fabs(panel.stepCos) + fabs(panel.stepSin));
    int4 box = tiles_near(frame, hole, halfSide + 0.5f * VIEW_STEP * widest_shear(frame, depths));
    depths = tile_depths(tile);
    float glossError = 0;
    for (int y = box.y; y <= box.w; y++) {
      for (int x = box.x; x <= box.z; x++) {
        depths = spanning(depths, tile_depths(tiles + y * frame->tilesX + x));
        glossError = max(glossError, tiles[y * frame->tilesX + x].glossError);
      }
    }
    BlockPlan plan;
    plan.tile = tileIndex;
    plan.farthest = depths.x;
    plan.nearest = depths.y;
    // Samples cannot predict a highlight that changes within one side view's part of the zone.
    plan.share = glossError * VIEW_STEP * VIEW_STEP > tile->pixelTolerance ? 1 : tile->pixelShare;
    plan.tolerance = tile->pixelTolerance;
    plan.width = min(1 + WIDEN * (tile->blur - 1), 1.25f);
    plan.angularBound = tile->angularBound;
    plan.contrastGain = tile->outside;
    plans[index] = plan;
  }
}
