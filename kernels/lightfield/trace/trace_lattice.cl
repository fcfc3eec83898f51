// Rays of the sample lattice.
#include "lightfield/lattice.cl"
#include "lightfield/queue.cl"
#include "shading/shade.cl"

// Traces the queued side views, each tile * 16 + view, or the whole central view. The central
// view is both the first samples and the bulk of the depth pass.
kernel void trace_lattice(Frame frame, SCENE_PARAMETERS, global int* samples,
                          global int* centralInverseDepth, global TileRecord* tiles,
                          global const int* queue, global const Counters* counters, int central) {
  Scene scene = SCENE;
  int entries = central ? tile_count(frame) : counters->sideTiles;
  FOR_MY_JOBS(job, entries * TILE_PARTS) {
    int entry = central ? job / TILE_PARTS * 16 + CENTRAL_VIEW : queue[job / TILE_PARTS];
    int view = entry % 16;
    Patch patch = patch_of(frame, entry / 16, job % TILE_PARTS);
    FieldRay field = {to_float(patch_columns(patch)), to_float(patch_rows(patch)),
                      (lfloat)(view_x(view) * VIEW_STEP), (lfloat)(view_y(view) * VIEW_STEP)};
    Ray ray = scene_ray(frame, field);
    Hit hit = intersect_closest(&scene, ray, lanes_of(ALL_LANES));
    Radiance seen = shade(&frame->shading, &scene, ray, hit, 1.0f);
    lfloat inverseDepth = inverse_depth_of(hit);
    store_samples(frame, samples, view, patch, pack_sample(seen.colour, inverseDepth));
    global TileRecord* tile = tiles + patch.tile;
    widen_depths(tile, inverseDepth, inverseDepth);
    if (central) {
      store_rows(float_bits(inverseDepth), centralInverseDepth + patch_start(frame, patch),
                 lattice_width(frame));
      add_error(&tile->glossErrors,
                perceived(squared(lmin(seen.gloss, MAX_LIGHT)), vmax_abs(seen.colour)));
    }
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
