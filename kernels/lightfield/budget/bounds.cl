// What the retina, the eye's lens and the display can each pass, in cycles a radian.
// After Sun et al. 2017, equations 3 to 8 and 20; see docs/method.md.

// Midget ganglion cells a square degree along one meridian (Watson 2014): k, r2 and re.
static float cell_density(float eccentricityDeg, float3 meridian) {
  float falloff = 1 + eccentricityDeg / meridian.y;
  return 2 * 14804.6f / (1 + eccentricityDeg / 41.03f) *
         (meridian.x / (falloff * falloff) +
          (1 - meridian.x) * native_exp(-eccentricityDeg / meridian.z));
}

// The cells' spacing in degrees, `temporalDeg` and `upDeg` from the gaze in the visual field.
static float retina_spacing_deg(float temporalDeg, float upDeg) {
  float3 across =
      temporalDeg >= 0 ? (float3)(0.9851f, 1.058f, 22.14f) : (float3)(0.9729f, 1.084f, 7.633f);
  float3 upright =
      upDeg >= 0 ? (float3)(0.9935f, 1.035f, 16.35f) : (float3)(0.996f, 0.9932f, 12.13f);
  float squared = temporalDeg * temporalDeg + upDeg * upDeg, eccentricityDeg = sqrt(squared);
  float upShare = squared > 0 ? upDeg * upDeg / squared : 0;
  return sqrt(1.1547005f * ((1 - upShare) / cell_density(eccentricityDeg, across) +
                            upShare / cell_density(eccentricityDeg, upright)));
}

static float retina_bound(float spacingDeg) { return 0.5f * (180 / M_PI_F) / spacingDeg; }

static float lens_bound(float pupilM, float defocusDioptres) {
  return 1 / max(pupilM * defocusDioptres, 1e-9f);
}

// `pinholeBound` is the barrier's own limit; away from the barrier the view spacing limits too.
static float display_bound(float pinholeBound, float viewSpacingM, float offBarrierDioptres) {
  return min(pinholeBound, 1 / max(2 * viewSpacingM * offBarrierDioptres, 1e-9f));
}

// Cycles a metre across the pupil.
static float angular_bound(float spatialBound, float defocusDioptres, float pupilM,
                           float viewSpacingM) {
  return min(spatialBound * defocusDioptres, 1 / max(pupilM, 2 * viewSpacingM));
}
