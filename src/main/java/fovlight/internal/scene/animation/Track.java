package fovlight.internal.scene.animation;

import fovlight.internal.scene.model.Model;
import java.util.function.DoubleFunction;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/**
 * An affine transform that may change with time.
 *
 * @param matrices gives matrices that callers leave unchanged
 * @param durationS the longest period among its motions; 0 if it is still
 */
public record Track(DoubleFunction<Matrix4dc> matrices, double durationS) {
  public static final Track IDENTITY = still(new Matrix4d());

  public static Track still(Matrix4dc matrix) {
    return new Track(timeS -> matrix, 0);
  }

  public static Track of(Model.Channel channel) {
    DoubleFunction<Matrix4dc> matrices =
        timeS -> {
          double localS = wrap(timeS, channel.durationS());
          return new Matrix4d()
              .translationRotateScale(
                  channel.position().vector(localS),
                  channel.rotation().quaternion(localS),
                  channel.scale().vector(localS));
        };
    boolean changes =
        channel.position().changes() || channel.rotation().changes() || channel.scale().changes();
    return changes ? new Track(matrices, channel.durationS()) : still(matrices.apply(0));
  }

  /** A time within the first period. */
  static double wrap(double timeS, double periodS) {
    return periodS > 0 ? timeS - periodS * Math.floor(timeS / periodS) : 0;
  }

  public Matrix4dc at(double timeS) {
    return matrices.apply(timeS);
  }

  /** This transform, then {@code outer}. */
  public Track under(Track outer) {
    Track both =
        new Track(
            timeS -> outer.at(timeS).mul(at(timeS), new Matrix4d()),
            Math.max(durationS, outer.durationS));
    return both.durationS > 0 ? both : still(both.at(0));
  }
}
