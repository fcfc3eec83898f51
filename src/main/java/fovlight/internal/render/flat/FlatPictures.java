package fovlight.internal.render.flat;

import fovlight.internal.image.FalseColour;
import fovlight.internal.image.Raster;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.PlanPictures;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.joml.Vector2d;

/** Pictures of a flat frame's plan. {@code depths} gives every pixel's, in eye distances. */
record FlatPictures(FlatFrame frame, Supplier<float[]> depths) implements PlanPictures {
  @Override
  public Raster depth() {
    float[] all = depths.get();
    double nearest = IntStream.range(0, all.length).mapToDouble(i -> all[i]).min().orElseThrow();
    int width = frame.layout.sight().widthPx();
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
      return frame.hybrid.density.at(layout.sight().eccentricityDeg(x, y));
    }
    return fromGazePx(x, y) < layout.innerPx() + layout.borderPx()
        ? 1
        : layout.resolution() * layout.resolution();
  }

  private double fromGazePx(double x, double y) {
    FlatViewGeometry sight = frame.layout.sight();
    return Vector2d.distance(x, y, sight.gazeX(), sight.gazeY());
  }

  private Raster picture(int shrink, DoubleBinaryOperator level) {
    FlatViewGeometry sight = frame.layout.sight();
    Raster picture =
        Raster.blank((sight.widthPx() - 1) / shrink + 1, (sight.heightPx() - 1) / shrink + 1);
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
