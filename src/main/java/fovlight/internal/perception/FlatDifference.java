package fovlight.internal.perception;

import fovlight.internal.display.Display;
import fovlight.internal.display.Eyebox;
import fovlight.internal.display.Panel;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import org.joml.Vector2d;

/**
 * Predicts whether two pictures on a flat display look different. They may have any size, and lie
 * pixel for pixel in the middle of the panel. See docs/reference/perception.md.
 */
public final class FlatDifference implements AutoCloseable {
  private final Eyebox eyebox;
  private final Panel panel;
  private final DifferenceModel model;

  public FlatDifference(Context context, Display display, ViewingConditions viewing) {
    display.requireFlat();
    eyebox = display.eyebox();
    panel = display.panels().get(0);
    model = new DifferenceModel(context, viewing);
  }

  /** The gaze is in the pictures' widths and heights from the bottom left. */
  public Visibility compare(Raster reference, Raster test, double gazeX, double gazeY) {
    return compare(
        Luminance.of(reference, panel.response()),
        Luminance.of(test, panel.response()),
        gazeX,
        gazeY);
  }

  public Visibility compare(Luminance reference, Luminance test, double gazeX, double gazeY) {
    double width = reference.widthPx();
    double height = reference.heightPx();
    ViewGeometry geometry =
        new ViewGeometry(
            toward((1 - width) / 2, (height - 1) / 2),
            panel.pixelPitchMm() / eyebox.distanceMm(),
            toward((gazeX - 0.5) * width, (gazeY - 0.5) * height));
    return model.compare(reference, test, geometry);
  }

  private Vector2d toward(double rightPx, double upPx) {
    return new Vector2d(rightPx, upPx)
        .mul(panel.pixelPitchMm())
        .add(panel.pose().xMm() - eyebox.xMm(), panel.pose().yMm() - eyebox.yMm())
        .div(eyebox.distanceMm());
  }

  @Override
  public void close() {
    model.close();
  }
}
