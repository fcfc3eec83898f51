package fovlight.internal.render.flat;

import fovlight.internal.image.FalseColour;
import fovlight.internal.image.Raster;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.PlanPictures;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.joml.Vector2d;

/**
 * Diagnostic pictures of a flat frame. {@code depths} gives each pixel's depth, in eye distances.
 */
record FlatPictures(FlatFrame frame, Supplier<float[]> depths) implements PlanPictures {
  @Override
  public Raster depth() {
    float[] all = depths.get();
    double nearest = IntStream.range(0, all.length).mapToDouble(i -> all[i]).min().orElseThrow();
    int width = frame.layout.geometry().widthPx();
    return picture(1, (x, y) -> nearest / all[((int) y) * width + (int) x]);
  }

  /** The foveal window's weight. */
  @Override
  public Raster importance() {
    WindowRecord window = frame.shading.window();
    return picture(1, (x, y) -> 1 - (fromGazePx(x, y) - window.innerPx()) / window.borderPx());
  }

  @Override
  public Raster density() {
    return picture(DENSITY_SHRINK, (x, y) -> PlanPictures.densityLevel(raysPerPixel(x, y)));
  }

  private double raysPerPixel(double x, double y) {
    FlatLayout layout = frame.layout;
    if (frame.hybrid != null) {
      return frame.hybrid.density.at(layout.geometry().eccentricityDeg(x, y));
    }
    return fromGazePx(x, y) < layout.innerPx() + layout.borderPx()
        ? 1
        : layout.resolution() * layout.resolution();
  }

  private double fromGazePx(double x, double y) {
    FlatViewGeometry geometry = frame.layout.geometry();
    return Vector2d.distance(x, y, geometry.gazeX(), geometry.gazeY());
  }

  private Raster picture(int shrink, DoubleBinaryOperator level) {
    FlatViewGeometry geometry = frame.layout.geometry();
    Raster picture =
        Raster.blank((geometry.widthPx() - 1) / shrink + 1, (geometry.heightPx() - 1) / shrink + 1);
    for (int row = 0; row < picture.heightPx(); row++) {
      for (int column = 0; column < picture.widthPx(); column++) {
        picture.set(
            column,
            row,
            FalseColour.of(level.applyAsDouble((column + 0.5) * shrink, (row + 0.5) * shrink)));
      }
    }
    return picture;
  }
}
