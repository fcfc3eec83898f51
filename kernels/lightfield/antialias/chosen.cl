// Packs the subsamples that a work-item chooses into packets of neighbouring rays.
#include "lightfield/antialias/subsamples.cl"
#include "lightfield/queue.cl"

// A work-item covers some tiles on a CPU, whose rays it packs into packets, and a pinhole on a GPU.
#define ITEM_PATCHES (LANES == 1 ? 1 : CHOICE_TILES * TILE_PARTS)
#define FOR_ITEM_PATCHES(frame, job)                                      \
  for (int job = get_global_id(0) * ITEM_PATCHES,                         \
           end = min(job + ITEM_PATCHES, tile_count(frame) * TILE_PARTS); \
       job < end; job++)

typedef struct {
  int entries[ITEM_PATCHES * LANES * QUARTERS];
  int count, rays;
} Chosen;

// `wanted` has each quarter's lanes. A pinhole's quarters stay together, as their rays are alike.
INLINE void add_chosen(Chosen* chosen, Patch patch, const uint* wanted, int raysEach,
                       global TileRecord* tile) {
  int before = chosen->count;
  for (uint lanes = wanted[0] | wanted[1] | wanted[2] | wanted[3]; lanes; lanes &= lanes - 1) {
    int lane = lowest_bit(lanes);
    int first = 2 * (patch.top + lane / TILE) << 16 | 2 * (patch.left + lane % TILE);
#pragma unroll
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
      chosen->entries[chosen->count] = first + (quarter / 2 << 16) + quarter % 2;
      chosen->count += wanted[quarter] >> lane & 1;
    }
  }
  chosen->rays += (chosen->count - before) * raysEach;
  if (chosen->count > before) atomic_add(&tile->extraRays, (chosen->count - before) * raysEach);
}

// Appends them to a queue, padded with -1 to whole packets.
INLINE void queue_chosen(const Chosen* chosen, global int* queue, global int* length,
                         global Counters* counters) {
  if (chosen->count == 0) return;
  int padded = (chosen->count + LANES - 1) / LANES * LANES, at = atomic_add(length, padded);
  atomic_add(&counters->latticeRays, chosen->rays);
  for (int i = 0; i < padded; i++) queue[at + i] = i < chosen->count ? chosen->entries[i] : -1;
}
