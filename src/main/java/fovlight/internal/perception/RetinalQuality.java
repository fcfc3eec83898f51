package fovlight.internal.perception;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.joml.Vector3d;

/**
 * Compares elemental images as an eye sees them: the worst PSNR over three focus distances and two
 * pupil positions, within 5 degrees of the gaze and outside. See docs/reference/perception.md.
 */
public final class RetinalQuality implements AutoCloseable {
  /** What identical images score, and so does a region with no pixels. */
  public static final double BEST_DB = 100;

  private static final double FOVEA_DEG = 5;
  private static final int PUPIL_SAMPLES = 24;
  private static final int MARGIN_PX = 6;

  /**
   * Focus distances, as multiples of the eyebox's distance: 240, 300 and 500 mm on the prototype.
   */
  private static final double[] FOCUS = {0.8, 1, 5.0 / 3};

  /**
   * The second pupil's offset, in widths of the viewing zone: 2 mm right and 1.5 mm down on the
   * prototype.
   */
  private static final double[] SECOND_PUPIL = {0.1641, -0.1231};

  /** PSNR in decibels. */
  public record Score(double foveaDb, double peripheryDb) {}

  /** The retinal images of one elemental image, on the heap. Keep a reference's for many tests. */
  public record Seen(List<Image> images) {}

  /** One of them, as {@link RetinaSimulator#coloursAt} gives it. */
  public record Image(Eye eye, double focusMm, float[] colours) {}

  private final Display display;
  private final RetinaSimulator simulator;

  public RetinalQuality(Context context, Display display) {
    this.display = display;
    simulator = new RetinaSimulator(context, display, PUPIL_SAMPLES);
  }

  public Seen see(Raster canvas) {
    double distanceMm = display.eyebox().distanceMm();
    return see(canvas, Arrays.stream(FOCUS).map(focus -> focus * distanceMm).toArray());
  }

  public Seen see(Raster canvas, FocusSweep sweep) {
    return see(canvas, IntStream.range(0, sweep.steps()).mapToDouble(sweep::focusMm).toArray());
  }

  private Seen see(Raster canvas, double[] focusesMm) {
    Eye centred = Eye.centred(display);
    double zoneMm = display.viewingZoneMm();
    List<Image> images = new ArrayList<>();
    for (Eye eye :
        List.of(centred, centred.movedBy(SECOND_PUPIL[0] * zoneMm, SECOND_PUPIL[1] * zoneMm))) {
      simulator.look(canvas, eye);
      for (double focusMm : focusesMm) {
        images.add(new Image(eye, focusMm, simulator.coloursAt(focusMm)));
      }
    }
    return new Seen(images);
  }

  /** The gaze is in canvas widths and heights from the bottom left. */
  public Score compare(Seen reference, Raster test, double gazeX, double gazeY) {
    return compare(reference, see(test), gazeX, gazeY);
  }

  public Score compare(Seen reference, Seen test, double gazeX, double gazeY) {
    Region[] regions = regions(display.gazePointMm(gazeX, gazeY));
    return new Score(
        worstDb(reference, test, regions, Region.FOVEA),
        worstDb(reference, test, regions, Region.PERIPHERY));
  }

  /** A warning if a region holds no pixels, because its score would look like a perfect one. */
  public Optional<String> emptyRegionWarning(double gazeX, double gazeY) {
    List<Region> regions = Arrays.asList(regions(display.gazePointMm(gazeX, gazeY)));
    if (regions.contains(Region.FOVEA) && regions.contains(Region.PERIPHERY)) {
      return Optional.empty();
    }
    String empty = regions.contains(Region.FOVEA) ? "periphery" : "fovea";
    return Optional.of(
        "no part of the display lies in the " + empty + ", so its 100 dB there measures nothing");
  }

  private enum Region {
    FOVEA,
    PERIPHERY,
    MARGIN
  }

  private Region[] regions(Vector2d gazeMm) {
    RetinaGrid grid = simulator.grid();
    Vector3d gaze = toward(gazeMm.x, gazeMm.y);
    double foveaCos = Math.cos(Math.toRadians(FOVEA_DEG));
    int margin = Math.min(MARGIN_PX, Math.min(grid.widthPx(), grid.heightPx()) / 4);
    Region[] regions = new Region[grid.widthPx() * grid.heightPx()];
    for (int row = 0; row < grid.heightPx(); row++) {
      for (int column = 0; column < grid.widthPx(); column++) {
        int toFarEdge = Math.min(grid.widthPx() - 1 - column, grid.heightPx() - 1 - row);
        Region region = Region.MARGIN;
        if (Math.min(toFarEdge, Math.min(column, row)) >= margin) {
          boolean foveal = toward(grid.xMm(column), grid.yMm(row)).dot(gaze) >= foveaCos;
          region = foveal ? Region.FOVEA : Region.PERIPHERY;
        }
        regions[row * grid.widthPx() + column] = region;
      }
    }
    return regions;
  }

  private Vector3d toward(double xMm, double yMm) {
    Eyebox eyebox = display.eyebox();
    return new Vector3d(xMm - eyebox.xMm(), yMm - eyebox.yMm(), -eyebox.distanceMm()).normalize();
  }

  private static double worstDb(Seen reference, Seen test, Region[] regions, Region region) {
    double worstDb = BEST_DB;
    for (int image = 0; image < reference.images.size(); image++) {
      float[] expected = reference.images.get(image).colours;
      float[] actual = test.images.get(image).colours;
      double sum = 0;
      int count = 0;
      for (int i = 0; i < expected.length; i++) {
        if (regions[i / 3] == region) {
          double error = expected[i] - actual[i];
          sum += error * error;
          count++;
        }
      }
      if (count > 0) {
        worstDb = Math.min(worstDb, -10 * Math.log10(sum / count));
      }
    }
    return worstDb;
  }

  @Override
  public void close() {
    simulator.close();
  }
}
