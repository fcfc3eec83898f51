package fovlight.internal.calibration.align;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.calibration.capture.Screen;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/**
 * Reads the captions, looks through the barrier and presses one key at a time, as told. It knows
 * nothing of the display file that is being corrected.
 */
final class SimulatedObserver implements Screen, Chart.Lettering {
  /** The least that it notices: of hue along the bar, and of yellow against blue in a patch. */
  private static final double HUE_DEG = 10;

  private static final double TINT = 0.06;
  private static final int PERIOD = Chart.LINE_PERIOD_CELLS;
  private static final Pattern HEADING = Pattern.compile("\\d+/\\d+ +(?:Panel (\\d))?");

  private final SimulatedEye eye;
  private Raster canvas;
  private String hint = "";
  private int panelIndex;
  int presses;

  SimulatedObserver(SimulatedEye eye) {
    this.eye = eye;
  }

  @Override
  public Raster of(String text, int dotPx) {
    Matcher heading = HEADING.matcher(text);
    if (heading.lookingAt()) {
      panelIndex = heading.group(1) == null ? 1 : Integer.parseInt(heading.group(1)) - 1;
    } else {
      hint = text;
    }
    return Raster.blank(1, 1);
  }

  @Override
  public void show(Raster shown) {
    canvas = shown;
  }

  @Override
  public List<Press> keys(double waitS) {
    assertThat(++presses).as("presses before giving up, at: " + hint).isLessThan(600);
    Panel panel = eye.truth().panels().get(panelIndex);
    List<Press> wanted = new ArrayList<>();
    if (hint.contains("red, green, blue downward press Right; otherwise Left")) {
      want(wanted, hueTurnDownTheBarDeg(panel), HUE_DEG, 60, "right", "left");
    } else if (hint.contains("Upper: yellow Left, blue Right.\nLower: yellow Down, blue Up")) {
      want(wanted, yellowness(panel, 0.4), TINT, 0.6, "left", "right");
      want(wanted, yellowness(panel, 0.6), TINT, 0.6, "down", "up");
    } else if (hint.contains("level and upright first, then slanted")) {
      Panel before = eye.truth().panels().get(panelIndex - 1);
      int[] mine = lines(panel, 0.1);
      int[] theirs = lines(before, 0.9);
      want(wanted, Math.IEEEremainder(mine[0] - theirs[0], PERIOD), 0.5, 99, "down", "up");
      want(wanted, Math.IEEEremainder(mine[1] - theirs[1], PERIOD), 0.5, 99, "left", "right");
    }
    return List.of(wanted.isEmpty() ? new Press("enter", false, false) : wanted.get(0));
  }

  private static void want(
      List<Press> wanted, double seen, double least, double large, String above, String below) {
    if (Math.abs(seen) > least) {
      wanted.add(new Press(seen > 0 ? above : below, Math.abs(seen) > large, false));
    }
  }

  private double hueTurnDownTheBarDeg(Panel panel) {
    int stops = 24;
    double turnDeg = 0;
    double lastDeg = 0;
    int column = eye.holeOver(panel, 0.5, 0.5)[0];
    for (int stop = 0; stop <= stops; stop++) {
      int[] hole = {column, eye.holeOver(panel, 0.5, 0.19 + 0.62 * stop / stops)[1]};
      Vector3d rgb = eye.colour(canvas, panel, hole, 2, stop % stops == 0 ? 4000 : 100);
      double hueDeg =
          Math.toDegrees(Math.atan2(Math.sqrt(3) * (rgb.y - rgb.z), 2 * rgb.x - rgb.y - rgb.z));
      turnDeg += stop == 0 ? 0 : Math.IEEEremainder(hueDeg - lastDeg, 360);
      lastDeg = hueDeg;
    }
    return turnDeg;
  }

  private double yellowness(Panel panel, double down) {
    Vector3d rgb = eye.colour(canvas, panel, eye.holeOver(panel, 0.5, down), 5, 4000);
    boolean dark = rgb.x + rgb.z < 0.7;
    double tint = (rgb.x - rgb.z) / (rgb.x + rgb.z);
    return dark ? Math.signum(tint) : tint;
  }

  /** The row of a level line, and the column at which a slanted one would cross row 0. */
  private int[] lines(Panel panel, double across) {
    int[] start = eye.holeOver(panel, across, 0.5);
    return new int[] {brightest(panel, start, 0), brightest(panel, start, 1)};
  }

  private int brightest(Panel panel, int[] start, int slant) {
    return IntStream.range(0, PERIOD)
        .mapToObj(line -> new double[] {line, lightAlong(panel, start, line, slant)})
        .max(Comparator.comparingDouble(found -> found[1]))
        .map(found -> (int) found[0])
        .orElseThrow();
  }

  private double lightAlong(Panel panel, int[] start, int line, int slant) {
    double light = 0;
    for (int x = start[0] - 5; x <= start[0] + 5; x++) {
      int y = Math.floorMod(slant == 0 ? line : x - line, PERIOD);
      light += eye.colour(canvas, panel, new int[] {x, y}, 0, 10).x;
    }
    return light;
  }
}
