package fovlight.internal.display;

/** No overlay: an ordinary monitor, whose one panel shows one view. */
public record Flat() implements Overlay {
  /** The depth range that stereo viewing finds comfortable. */
  private static final double COMFORT_DIOPTRES = 0.6;

  private static final double BETWEEN_EYES_MM = 63;
  private static final int TEXT_DOTS_HIGH = 500;

  @Override
  public String description() {
    return "a flat monitor";
  }

  @Override
  public double gapMm() {
    return 0;
  }

  @Override
  public boolean givesFocusCues() {
    return false;
  }

  @Override
  public boolean showsCanvasDirectly() {
    return true;
  }

  @Override
  public double sharpDioptres(Display display) {
    return COMFORT_DIOPTRES;
  }

  @Override
  public double eyeSpacingMm(Display display, int views) {
    return BETWEEN_EYES_MM / Math.max(1, views - 1);
  }

  @Override
  public int legibleDotPx(Display display) {
    return display.heightPx() / TEXT_DOTS_HIGH;
  }
}
