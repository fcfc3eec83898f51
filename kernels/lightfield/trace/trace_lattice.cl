// Rays of the sample lattice.
#include "lightfield/lattice.cl"
#include "lightfield/queue.cl"
#include "shading/shade.cl"

// A trilinear lookup blurs more than its nominal width. At this share of a cell it comes close to
// the mean over the cell, and keeps the contrast of fine texture.
#define FIRST_FOOTPRINT 0.7f

// Traces the queued side views, or the whole central view. The central view is both the first
// samples and the bulk of the depth pass.
kernel void trace_lattice(Frame frame, SCENE_PARAMETERS, global int* samples,
                          global int* centralInverseDepth, global TileRecord* tiles,
                          global const int* queue, global Counters* counters, int central) {
  Scene scene = SCENE;
  int entries = central ? tile_count(frame) : counters->sideTiles;
  float size = integrator->samples > 1 ? 1 : FIRST_FOOTPRINT;
  FOR_MY_JOBS(job, entries * TILE_PARTS) {
    int entry =
        central ? view_entry(job / TILE_PARTS, CENTRAL_VIEW, TRACE_WHOLE) : queue[job / TILE_PARTS];
    int view = entry_view(entry), what = entry_what(entry);
    Patch patch = patch_of(frame, entry_tile(entry), job % TILE_PARTS);
    Pair held = {(lint)0, (lint)0};
    if (what != TRACE_WHOLE) held = load_samples(frame, samples, view, patch, 0);
    lint isGuess = (held.b & GUESSED) != 0;
    lint active = what == TRACE_GUESSES ? isGuess : lanes_of(ALL_LANES);
    if (!any_lane(active)) continue;
    FieldRay field = {to_float(patch_columns(patch)), to_float(patch_rows(patch)),
                      (lfloat)(view_x(view) * VIEW_STEP), (lfloat)(view_y(view) * VIEW_STEP)};
    Ray ray = scene_ray(frame, field);
    Hit hit = intersect_closest(&scene, ray, active);
    Radiance seen = shade(&frame->shading, &scene, ray, hit, size);
    lfloat inverseDepth = inverse_depth_of(hit);
    Pair sample = pack_sample(sample_of(seen.direct, seen.ambient), inverseDepth);
    global TileRecord* tile = tiles + patch.tile;
    if (central) {
      store_rows(float_bits(inverseDepth), centralInverseDepth + patch_start(frame, patch),
                 lattice_width(frame));
      add_error(&tile->glossErrors,
                perceived(squared(lmin(seen.gloss, MAX_LIGHT)), vmax_abs(seen.colour)));
    } else {
      atomic_add(&tile->extraRays, popcount(lane_bits(active)));
      atomic_add(&counters->latticeRays, popcount(lane_bits(active)));
      if (what == TRACE_WHOLE) sample.b |= TRACED;
      if (what == TRACE_UNSEEN) {
        // A copy keeps its soft edges, unless something lies in front of it.
        lfloat ahead = (inverseDepth - sample_inverse_depth(held.b)) * frame->zoneHoles * VIEW_STEP;
        active = isGuess | (ahead > 1.0f);
      }
      sample = select_pair(active, sample, held);
      inverseDepth = sample_inverse_depth(sample.b);
    }
    store_samples(frame, samples, view, patch, sample);
    widen_depths(tile, depths_of(frame, inverseDepth));
  }
}

// The side views of the depth pass: one depth-only ray for every PROBE_TILES^2 tiles, taking
// turns among the four corner views. They find what the central view misses altogether.
kernel void trace_probes(Frame frame, SCENE_PARAMETERS, global int* probes) {
  Scene scene = SCENE;
  int columns = probes_across(frame->tilesX), rows = probes_across(frame->tilesY);
  int groupsX = (columns + 3) / 4, groupsY = (rows + 3) / 4;
  FOR_MY_JOBS(job, groupsX * groupsY * TILE_PARTS) {
    int group = job / TILE_PARTS;
    lint place = job % TILE_PARTS * LANES + LANE_IDS;
    lint column = group % groupsX * 4 + (place & 3), row = group / groupsX * 4 + (place >> 2);
    lint active = (column < columns) & (row < rows);
    FieldRay field = {(to_float(column) + 0.5f) * (PROBE_TILES * TILE),
                      (to_float(row) + 0.5f) * (PROBE_TILES * TILE),
                      to_float((column & 1) * 2 - 1) * VIEW_STEP,
                      to_float((row & 1) * 2 - 1) * VIEW_STEP};
    Hit hit = intersect_closest(&scene, scene_ray(frame, field), active);
    scatter(float_bits(inverse_depth_of(hit)), probes, row * columns + column, lane_bits(active));
  }
}
