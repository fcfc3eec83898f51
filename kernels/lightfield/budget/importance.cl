// How much a region's depths matter to focusing: Sun et al. 2017, equations 10 to 15, in the
// closed form of docs/method.md.

// Si(pi min(x, 1)) / (pi x): the mean amplitude that a defocused object keeps.
static float mean_amplitude(float x) {
  float z = M_PI_F * min(x, 1.0f), zz = z * z;
  float siOverZ =
      1 + zz * (-1 / 18.0f +
                zz * (1 / 600.0f +
                      zz * (-1 / 35280.0f + zz * (1 / 3265920.0f - zz * (1 / 439084800.0f)))));
  return siOverZ / max(x, 1.0f);
}

// The squared static weight at one focus; `scale` is the pupil times the bound.
static float static_weight_squared(float scale, float2 depths, float focus) {
  float weight = mean_amplitude(scale * fabs(depths.x - focus)) -
                 mean_amplitude(scale * fabs(depths.y - focus));
  return weight * weight;
}

// Both ranges are in dioptres, the lesser first. The weight is monotone between its two peaks and
// its zero, so half the total variation of its square is a sum of four differences.
static float importance(float pupilM, float bound, float2 depths, float2 focus) {
  float scale = pupilM * bound, spread = scale * (depths.y - depths.x);
  float overshoot = 1 / ((1 + 1.1f * spread + 1.6f * spread * spread) * scale);
  float turns[4] = {depths.x - overshoot, 0.5f * (depths.x + depths.y), depths.y + overshoot,
                    focus.y};
  float previous = static_weight_squared(scale, depths, focus.x), variation = 0;
  for (int i = 0; i < 4; i++) {
    float next = static_weight_squared(scale, depths, clamp(turns[i], focus.x, focus.y));
    variation += fabs(next - previous);
    previous = next;
  }
  return 0.5f * variation;
}
