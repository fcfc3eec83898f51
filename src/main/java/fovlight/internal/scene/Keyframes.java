package fovlight.internal.scene;

import java.io.Serializable;
import java.util.Arrays;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/**
 * Key frames of a vector (x, y, z) or a quaternion (x, y, z, w).
 *
 * @param stepped each value holds until the next key
 */
public record Keyframes(double[] timesS, double[] values, boolean stepped) implements Serializable {
  public Vector3d vector(double timeS) {
    int key = keyBefore(timeS);
    return vectorOf(key).lerp(vectorOf(next(key)), share(key, timeS));
  }

  public Quaterniond quaternion(double timeS) {
    int key = keyBefore(timeS);
    return quaternionOf(key).slerp(quaternionOf(next(key)), share(key, timeS)).normalize();
  }

  public boolean changes() {
    int width = values.length / timesS.length;
    return !Arrays.equals(values, 0, values.length - width, values, width, values.length);
  }

  private int keyBefore(double timeS) {
    int found = Arrays.binarySearch(timesS, timeS);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  private int next(int key) {
    return Math.min(key + 1, timesS.length - 1);
  }

  private double share(int key, double timeS) {
    double spanS = timesS[next(key)] - timesS[key];
    return spanS > 0 && !stepped ? Math.max(0, (timeS - timesS[key]) / spanS) : 0;
  }

  private Vector3d vectorOf(int key) {
    return new Vector3d(values[3 * key], values[3 * key + 1], values[3 * key + 2]);
  }

  private Quaterniond quaternionOf(int key) {
    int at = 4 * key;
    return new Quaterniond(values[at], values[at + 1], values[at + 2], values[at + 3]);
  }
}
