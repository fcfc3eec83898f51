package fovlight.internal.scene.animation;

import fovlight.internal.scene.View;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A smooth path through views at rising times, the first at 0. If the last view is the first one,
 * the path is a loop without a stop; otherwise it starts and ends at rest.
 */
public record CameraPath(double[] timesS, List<View> views) {
  double durationS() {
    return timesS[timesS.length - 1];
  }

  View at(double timeS) {
    // At exactly the duration, show the path's end instead of wrapping to its start.
    double localS = timeS == durationS() ? timeS : Track.wrap(timeS, durationS());
    int found = Arrays.binarySearch(timesS, localS);
    int key = Math.max(0, Math.min(timesS.length - 2, found >= 0 ? found : -found - 2));
    return new View(hermite(key, localS, View::from), hermite(key, localS, View::at));
  }

  private Vector3d hermite(int key, double timeS, Function<View, Vector3dc> point) {
    double spanS = timesS[key + 1] - timesS[key];
    return new Vector3d(point.apply(views.get(key)))
        .hermite(
            velocity(key, point).mul(spanS),
            point.apply(views.get(key + 1)),
            velocity(key + 1, point).mul(spanS),
            (timeS - timesS[key]) / spanS,
            new Vector3d());
  }

  private Vector3d velocity(int key, Function<View, Vector3dc> point) {
    int last = timesS.length - 1;
    boolean end = key == 0 || key == last;
    if (end && !views.get(0).equals(views.get(last))) {
      return new Vector3d();
    }
    int before = end ? last - 1 : key - 1;
    int after = end ? 1 : key + 1;
    double spanS = timesS[after] - timesS[before] + (end ? durationS() : 0);
    return new Vector3d(point.apply(views.get(after)))
        .sub(point.apply(views.get(before)))
        .div(spanS);
  }
}
