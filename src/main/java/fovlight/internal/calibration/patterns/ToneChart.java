package fovlight.internal.calibration.patterns;

/**
 * Square tiles of nine greys and three halftones. A pinhole mixes a halftone's black and white
 * pixels into a known share of white whatever the panel's response, which tells the camera's curve
 * from the panel's.
 */
public record ToneChart(String name, int tilePx) implements Pattern {
  /** Tones 0 to 8 are greys from black to white; the rest light 1, 2 and 3 pixels in four. */
  public static final int GREYS = 9;

  public static final int TONES = GREYS + 3;
  private static final int TONE_STEP_PER_ROW = 5;
  private static final int[] LIGHTING_ORDER = {0, 2, 3, 1};

  public static int greyCode(int tone) {
    return Math.min(255, 32 * tone);
  }

  public static double halftoneLight(int tone) {
    return (tone - GREYS + 1) / 4.0;
  }

  public int tone(int column, int row) {
    return Math.floorMod(column / tilePx + TONE_STEP_PER_ROW * (row / tilePx), TONES);
  }

  @Override
  public int code(int column, int row) {
    int tone = tone(column, row);
    if (tone < GREYS) {
      return greyCode(tone);
    }
    return LIGHTING_ORDER[(row & 1) * 2 + (column & 1)] <= tone - GREYS ? 255 : 0;
  }
}
