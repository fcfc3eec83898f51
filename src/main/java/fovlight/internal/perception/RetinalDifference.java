package fovlight.internal.perception;

import fovlight.internal.display.Display;
import fovlight.internal.image.Srgb;
import fovlight.internal.opencl.Context;
import fovlight.internal.perception.RetinalQuality.Image;
import fovlight.internal.perception.RetinalQuality.Seen;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2d;

/** Predicts whether two elemental images look different, by their retinal images. */
public final class RetinalDifference implements AutoCloseable {
  /** Retinal colours are rounded to 14 bits on their way to light. */
  private static final int FULL_CODE = (1 << 14) - 1;

  private static final double[] LINEAR =
      IntStream.rangeClosed(0, FULL_CODE)
          .mapToDouble(code -> Srgb.toLinear((double) code / FULL_CODE))
          .toArray();

  /** The verdict for one place of the pupil and one focus. */
  public record Case(Eye eye, double focusMm, Visibility visibility) {}

  /** All the verdicts. */
  public record Cases(List<Case> all) {
    /**
     * The worst case by multiples of threshold, which still differ where every probability is 1.
     */
    public Case worstCase() {
      return all.stream()
          .max(Comparator.comparingDouble(one -> one.visibility.thresholds()))
          .orElseThrow();
    }

    public Visibility worst() {
      return worstCase().visibility;
    }
  }

  private final Display display;
  private final RetinaGrid grid;
  private final DifferenceModel model;

  public RetinalDifference(Context context, Display display, ViewingConditions viewing) {
    this.display = display;
    grid = RetinaGrid.of(display);
    model = new DifferenceModel(context, viewing);
  }

  /**
   * Both must have the same pupil positions and focus distances. The gaze is in canvas widths and
   * heights from the bottom left.
   */
  public Cases compare(Seen reference, Seen test, double gazeX, double gazeY) {
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < reference.images().size(); i++) {
      Image image = reference.images().get(i);
      ViewGeometry geometry = geometry(image.eye(), display.gazePointMm(gazeX, gazeY));
      Visibility seen = model.compare(light(image), light(test.images().get(i)), geometry);
      cases.add(new Case(image.eye(), image.focusMm(), seen));
    }
    return new Cases(cases);
  }

  private ViewGeometry geometry(Eye eye, Vector2d gazeMm) {
    double distanceMm = eye.distanceMm();
    return new ViewGeometry(
        new Vector2d(grid.xMm(0) - eye.xMm(), grid.yMm(0) - eye.yMm()).div(distanceMm),
        grid.stepMm() / distanceMm,
        gazeMm.sub(eye.xMm(), eye.yMm()).div(distanceMm + display.opticalGapMm()));
  }

  private Luminance light(Image image) {
    Luminance.Codes codes =
        (pixel, channel) ->
            Math.round(FULL_CODE * Math.min(1, image.colours()[3 * pixel + channel]));
    return Luminance.of(
        grid.widthPx(), grid.heightPx(), codes, FULL_CODE, (channel, code) -> LINEAR[code]);
  }

  @Override
  public void close() {
    model.close();
  }
}
