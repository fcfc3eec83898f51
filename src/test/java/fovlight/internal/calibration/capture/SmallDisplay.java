package fovlight.internal.calibration.capture;

/** Three panels of 160 x 240 pixels, which dummy monitors show quickly. */
public final class SmallDisplay {
  public static final String TOML =
      """
      version = 1
      name = "small"
      barrier = { pitch_mm = 0.374, aperture_mm = 0.12, gap_mm = 9.5 }
      eyebox = { distance_mm = 300 }
      panel = [
        { size_px = [160, 240], pixel_pitch_mm = 0.05, centre_mm = [-8, 0] },
        { size_px = [160, 240], pixel_pitch_mm = 0.05, centre_mm = [0, 0] },
        { size_px = [160, 240], pixel_pitch_mm = 0.05, centre_mm = [8, 0] },
      ]
      """;

  private SmallDisplay() {}
}
