// The colours of a batch of pixels, by each of the ways that a block's plan can name.
#include "lightfield/reconstruct/filter.cl"
#include "lightfield/reconstruct/reproject.cl"

typedef struct {
  global const int* samples;
  global const int* texels;
  global const int* responses;
  int response;
} Sources;

// On one surface, the depth of a texel near the right one leads to a nearer one still.
INLINE void look_up(Frame frame, const Sources* from, const BlockPlan* plan, const FieldRay* rays,
                    Codes* codes) {
  lint words[BATCH];
  FOR_BATCH words[i] = texel_on(frame, rays[i], plan->inverseDepth);
  for (int lookup = 1; lookup < plan->lookups; lookup++) {
    FOR_BATCH words[i] = gather(from->texels + 1, words[i]);
    FOR_BATCH words[i] = texel_on(frame, rays[i], sample_inverse_depth(words[i]));
  }
  FOR_BATCH codes[i] =
      texel_codes(frame, gather_pair(from->texels, words[i]), from->response, from->responses);
}

// For any block. `doubts` gets the lanes that no sample can vouch for: those that only have a guess
// or, if the plan traces silhouettes, all that lie on one or are hidden from the central view.
INLINE void search(Frame frame, const Sources* from, const BlockPlan* plan, const FieldRay* rays,
                   Codes* codes, uint* doubts) {
  lint surfaces[BATCH], places[BATCH], words[BATCH], isPassed[BATCH], isHidden[BATCH];
  lfloat inverseDepths[BATCH];
  Pair texels[BATCH];
  find_surfaces(frame, from->samples, plan, rays, surfaces, places);
  FOR_BATCH {
    inverseDepths[i] = sample_inverse_depth(surfaces[i]);
    words[i] = texel_on(frame, rays[i], inverseDepths[i]);
  }
  FOR_BATCH texels[i] = gather_pair(from->texels, words[i]);
  uint passed = 0, hidden = 0, traced = 0;
  FOR_BATCH {
    lfloat holes = parting(frame, rays[i], inverseDepths[i], texels[i]);
    isPassed[i] = holes < -PARTED_HOLES;
    isHidden[i] = holes > PARTED_HOLES;
    passed |= (uint)any_lane(isPassed[i]) << i;
  }
  if (plan->nearsEdge) FOR_BATCH {
      lint isOutside = leaves_lattice(frame, rays[i], inverseDepths[i]);
      isPassed[i] &= !isOutside;
      isHidden[i] |= isOutside;
    }

  // The search knows a silhouette only to a pinhole. A ray that the texels show to pass it goes on
  // to what lies behind. If that is hidden, the texel beside the silhouette is the best guess.
  FOR_PACKETS(passed) {
    inverseDepths[i] = isPassed[i] ? sample_inverse_depth(texels[i].b) : inverseDepths[i];
    words[i] = texel_on(frame, rays[i], inverseDepths[i]);
  }
  FOR_PACKETS(passed) {
    Pair behind = gather_pair(from->texels, words[i]);
    isHidden[i] |= parting(frame, rays[i], inverseDepths[i], behind) > PARTED_HOLES;
    texels[i] = select_pair(isHidden[i], texels[i], behind);
  }
  FOR_BATCH {
    codes[i] = texel_codes(frame, texels[i], from->response, from->responses);
    hidden |= (uint)any_lane(isHidden[i]) << i;
    doubts[i] =
        plan->tracesSilhouettes ? lane_bits(isHidden[i] | ((texels[i].b & SILHOUETTE) != 0)) : 0;
  }

  // What the central view cannot see comes from the search's own sample, or from a side view.
  FOR_PACKETS(hidden & passed) {
    lint shown = find_hidden(frame, from->samples, rays[i], inverseDepths[i],
                             isHidden[i] & isPassed[i] & ((surfaces[i] & TRACED) == 0), places + i);
    isHidden[i] &= shown | !isPassed[i];
  }
  FOR_PACKETS(hidden) {
    texels[i] = gather_pair(from->samples, places[i]);
    doubts[i] |= lane_bits(isHidden[i] & ((texels[i].b & GUESSED) != 0));
  }
  FOR_PACKETS(hidden) {
    Codes seen = encode(clamp_light(sample_light(texels[i])), from->response, from->responses);
    codes[i] = select_codes(isHidden[i], seen, codes[i]);
  }

  if (plan->hasWholeViews) FOR_BATCH traced |= (uint)any_lane((surfaces[i] & TRACED) != 0) << i;
  FOR_PACKETS(traced) {
    lint isTraced = (surfaces[i] & TRACED) != 0;
    lint trusted;
    Vec light = gaussian_estimate(frame, from->samples, plan, rays[i],
                                  gather_pair(from->samples, places[i]), &trusted);
    codes[i] = select_codes(isTraced, encode(light, from->response, from->responses), codes[i]);
    if (!plan->tracesSilhouettes) doubts[i] &= ~lane_bits(isTraced);
    doubts[i] |= lane_bits(isTraced & !trusted);
  }
}
