package fovlight.internal.calibration.patterns;

import fovlight.internal.display.Display;
import fovlight.internal.image.Raster;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The calibration patterns of a display, in the order of showing. See
 * docs/reference/calibration.md.
 */
public final class Patterns {
  public static final int WHITE = 0;
  public static final int BLACK = 1;
  public static final int TONES = 2;

  /** The coarse wave is longer than the canvas, so that its phase never wraps. */
  public static final double COARSE_CANVASES = 1.1;

  private static final int MAX_FINE_PER_COARSE = 24;
  private static final int MIN_FINE_CELLS = 12;

  /**
   * The moire fringe's period, in cells. Being a little off 1, its beat runs through all phases, so
   * phase errors average out.
   */
  private static final double MOIRE_CELLS = 1.025;

  /** Rounding the period lets a measured file give the same patterns as its nominal one. */
  private static final int MOIRE_PERIODS_PER_OCTAVE = 48;

  private final int widthPx;
  private final int heightPx;
  private final List<Pattern> all = new ArrayList<>();
  private final List<Fringe> fringes = new ArrayList<>();
  private final ToneChart chart;

  public Patterns(Display display) {
    widthPx = display.widthPx();
    heightPx = display.heightPx();
    double octaves = Math.log(display.cellPx() * MOIRE_CELLS) / Math.log(2);
    double moirePx =
        Math.pow(2, Math.rint(octaves * MOIRE_PERIODS_PER_OCTAVE) / MOIRE_PERIODS_PER_OCTAVE);
    double longestPx = COARSE_CANVASES * Math.max(widthPx, heightPx);
    double finePx = Math.ceil(Math.max(longestPx / MAX_FINE_PER_COARSE, MIN_FINE_CELLS * moirePx));
    all.add(new Pattern.Uniform(nextName("white"), 255));
    all.add(new Pattern.Uniform(nextName("black"), 0));
    chart = new ToneChart(nextName("tones"), (int) finePx);
    all.add(chart);
    addFringes("coarse", COARSE_CANVASES * widthPx, COARSE_CANVASES * heightPx);
    addFringes("fine", finePx, finePx);
    addFringes("moire", moirePx, moirePx);
  }

  private void addFringes(String kind, double... periodsPx) {
    for (int axis = 0; axis < 2; axis++) {
      Fringe fringe = new Fringe(axis, periodsPx[axis], all.size());
      fringes.add(fringe);
      for (int step = 0; step < Fringe.STEPS; step++) {
        String name = nextName(kind + "-" + "xy".charAt(axis) + (step + 1));
        all.add(new Fringe.Step(name, fringe, step));
      }
    }
  }

  private String nextName(String label) {
    return String.format(Locale.ROOT, "%02d-%s", all.size() + 1, label);
  }

  /** File names without an extension, such as "01-white". They sort in the order of showing. */
  public List<String> names() {
    return all.stream().map(Pattern::name).toList();
  }

  public int count() {
    return all.size();
  }

  /** The whole canvas, to be shown as it is: no response or gain is applied to it. */
  public Raster draw(int index) {
    return all.get(index).draw(widthPx, heightPx);
  }

  public ToneChart chart() {
    return chart;
  }

  public List<Fringe> fringes() {
    return List.copyOf(fringes);
  }

  /** Tells which period of the fine wave a camera pixel sees. */
  public Fringe coarse(int axis) {
    return fringes.get(axis);
  }

  /** Tells which canvas position a camera pixel sees. */
  public Fringe fine(int axis) {
    return fringes.get(2 + axis);
  }

  /** Beats with the pinholes, and so tells where they lie even if the camera cannot see them. */
  public Fringe moire(int axis) {
    return fringes.get(4 + axis);
  }
}
