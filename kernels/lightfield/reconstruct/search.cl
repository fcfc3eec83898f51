// Finds the depth at which a pixel's ray meets a surface, from the nearest view of the lattice.
#include "lightfield/lattice.cl"

// A sample that passes within this many pinholes of a ray, along both axes, counts as lying on it.
// A copy's texel has the last word, so it gets more room than a sample that stands for itself.
#define COPY_LANDS 1.3f
#define TRACED_LANDS 0.55f

DECLARE_BLOCK_PLAN

// A block's pixels take 0 lookups if all are one colour, 1 if their depth is known, 2 or 3 to
// settle on a continuous surface, and otherwise a search.
#define LOOKUPS_SEARCH -1

// The rays of a silhouette's pixel, which must be no worse than the texel that they replace.
#define SILHOUETTE_SAMPLES 4

INLINE int pixel_samples(const BlockPlan* plan) {
  return plan->tracesSilhouettes ? SILHOUETTE_SAMPLES : 1;
}

// Each step of reconstruction runs over a batch of packets before the next begins. One packet's
// steps form a long chain of waits; a CPU overlaps the waits of several.
#define BATCH (LANES == 1 ? 1 : 16)
#define FOR_BATCH _Pragma("nounroll") for (int i = 0; i < BATCH; i++)
// The same over the packets whose bits are set.
#define FOR_PACKETS(bits) \
  for (uint rest = (bits), i; rest && (i = lowest_bit(rest), true); rest &= rest - 1)

// A view of the lattice, and how far a ray's own view lies from it.
typedef struct {
  lfloat offX, offY;
  lint firstWord;
} SideView;

INLINE SideView side_view(Frame frame, FieldRay ray, lfloat sideX, lfloat sideY) {
  return (SideView){ray.viewX - sideX * VIEW_STEP, ray.viewY - sideY * VIEW_STEP,
                    to_int(sideY * 3.0f + sideX + CENTRAL_VIEW) * (2 * lattice_holes(frame))};
}

INLINE SideView nearest_view(Frame frame, FieldRay ray) {
  return side_view(frame, ray, lclamp(lrint(ray.viewX * 3.0f), -1.0f, 1.0f),
                   lclamp(lrint(ray.viewY * 3.0f), -1.0f, 1.0f));
}

INLINE lint word_of(Frame frame, SideView view, lfloat column, lfloat row) {
  return view.firstWord + 2 * to_int(row * (float)lattice_width(frame) + column);
}

// The first word of the view's sample that lies nearest to the ray at a shear.
INLINE lint word_at(Frame frame, FieldRay ray, SideView view, lfloat shear) {
  return word_of(frame, view,
                 lclamp(lrint(ray.holeX - shear * view.offX), 0.0f, lattice_width(frame) - 1.0f),
                 lclamp(lrint(ray.holeY - shear * view.offY), 0.0f, lattice_height(frame) - 1.0f));
}

// Bit k of searchSteps stands for the inverse depth searchStart + k * searchStride. The steps cover
// a block's range of depths evenly, or only its occupied bins if those are fewer.
INLINE void plan_search(Frame frame, float2 depths, uint bins, BlockPlan* plan) {
  float span = max(depths.y - depths.x, 0.0f), perBin = 1 / bins_per_inverse_depth(frame);
  int steps = min((int)(span / perBin + 1.0f), DEPTH_BINS);
  bool byBins = bins != 0 && popcount(bins) < steps && !(bins >> (DEPTH_BINS - 1));
  plan->searchSteps = byBins ? bins : 0xFFFFFFFFu >> (DEPTH_BINS - steps);
  plan->searchStride = byBins ? perBin : span / steps;
  plan->searchStart = (byBins ? 0 : depths.x) + 0.5f * plan->searchStride;
}

// Steps along each ray from near to far, and keeps the second word and the place of the first
// sample that lands on it. If none does, something hidden has come into view, and the farthest is
// the best guess.
INLINE void find_surfaces(Frame frame, global const int* samples, const BlockPlan* plan,
                          const FieldRay* rays, lint* surfaces, lint* places) {
  SideView views[BATCH];
  lint words[BATCH], seconds[BATCH];
  FOR_BATCH views[i] = nearest_view(frame, rays[i]);
  if (plan->searchSteps == 1) {
    FOR_BATCH places[i] = word_at(frame, rays[i], views[i], SHEAR(frame, plan->searchStart));
    FOR_BATCH surfaces[i] = gather(samples + 1, places[i]);
    return;
  }
  // A sample misses by `lever` pinholes for each bit by which its depth differs from the step's.
  lfloat lever[BATCH];
  lint searching[BATCH];
  FOR_BATCH {
    lever[i] =
        lmax(labs(views[i].offX), labs(views[i].offY)) * (frame->zoneHoles * INVERSE_DEPTH_PER_BIT);
    searching[i] = lanes_of(ALL_LANES);
    surfaces[i] = DEPTH_MASK;
    places[i] = 0;
  }
  uint open = (1u << BATCH) - 1;
  for (uint steps = plan->searchSteps; steps && open;) {
    int step = 31 - clz(steps);
    steps ^= 1u << step;
    float inverseDepth = plan->searchStart + step * plan->searchStride;
    FOR_PACKETS(open) words[i] = word_at(frame, rays[i], views[i], SHEAR(frame, inverseDepth));
    FOR_PACKETS(open) seconds[i] = gather(samples + 1, words[i]);
    FOR_PACKETS(open) {
      lfloat bits = inverse_depth_bits(seconds[i]);
      lint lands = labs(bits - inverseDepth / INVERSE_DEPTH_PER_BIT) * lever[i] <=
                   ((seconds[i] & TRACED) != 0 ? (lfloat)TRACED_LANDS : COPY_LANDS);
      lint take = searching[i] & (lands | ((seconds[i] & DEPTH_MASK) < (surfaces[i] & DEPTH_MASK)));
      surfaces[i] = take ? seconds[i] : surfaces[i];
      places[i] = take ? words[i] : places[i];
      searching[i] &= !lands;
      open ^= (uint)!any_lane(searching[i]) << i;
    }
  }
}
