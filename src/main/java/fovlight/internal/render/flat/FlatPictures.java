package fovlight.internal.render.flat;

import fovlight.internal.image.ColourScale;
import fovlight.internal.image.ScalarMap;
import fovlight.internal.render.device.WindowRecord;
import fovlight.internal.render.pipeline.PlanPictures;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.joml.Vector2d;

/** Maps of a flat frame's plan. {@code depths} gives each pixel's depth, in eye distances. */
record FlatPictures(FlatFrame frame, double distanceMm, Supplier<float[]> depths)
    implements PlanPictures {
  /** The depth of a ray that hits nothing, as in kernels/flat/screen.cl. */
  private static final float MISSED_DEPTH = 1e6f;

  @Override
  public Size size() {
    return new Size(frame.layout.geometry().widthPx(), frame.layout.geometry().heightPx());
  }

  @Override
  public ScalarMap dioptres() {
    float[] values = depths.get();
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] < MISSED_DEPTH ? (float) (1000 / (values[i] * distanceMm)) : 0;
    }
    return new ScalarMap(size().widthPx(), size().heightPx(), values);
  }

  @Override
  public ScalarMap importance() {
    WindowRecord window = frame.shading.window();
    return map(
        1,
        (x, y) -> {
          double outside = fromGazePx(x, y) - window.innerPx();
          return outside <= 0 ? 1 : Math.max(0, 1 - outside / window.borderPx());
        });
  }

  @Override
  public ColourScale importanceScale() {
    return new ColourScale("The foveal window's weight (no unit)", 0, 1, false);
  }

  @Override
  public ScalarMap raysPerPixel() {
    return map(DENSITY_SHRINK, this::raysAt);
  }

  private double raysAt(double x, double y) {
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

  private ScalarMap map(int shrink, DoubleBinaryOperator valueAt) {
    return ScalarMap.sampled(size().widthPx(), size().heightPx(), shrink, valueAt);
  }
}
