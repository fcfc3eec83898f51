package fovlight.internal.scene.procedural;

/** Gradient noise over the plane, the same on every machine. It stays within about 1 of 0. */
final class Noise {
  private static final int DIRECTION_BITS = 8;
  private static final double[] GRADIENTS = new double[2 << DIRECTION_BITS];

  static {
    for (int at = 0; at < GRADIENTS.length; at += 2) {
      double angle = 2 * Math.PI * at / GRADIENTS.length;
      GRADIENTS[at] = Math.sqrt(2) * StrictMath.cos(angle);
      GRADIENTS[at + 1] = Math.sqrt(2) * StrictMath.sin(angle);
    }
  }

  private Noise() {}

  static double at(int seed, double x, double y) {
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    double u = x - column;
    double v = y - row;
    double across = ease(u);
    double near = ramp(seed, column, row, u, v);
    double far = ramp(seed, column, row + 1, u, v - 1);
    near += across * (ramp(seed, column + 1, row, u - 1, v) - near);
    far += across * (ramp(seed, column + 1, row + 1, u - 1, v - 1) - far);
    return near + ease(v) * (far - near);
  }

  private static double ease(double t) {
    return t * t * t * (10 + t * (6 * t - 15));
  }

  private static double ramp(int seed, int column, int row, double u, double v) {
    int hash = column * 0x2C1B3C6D + row * 0x297A2D39 + seed * 0x9E3779B9;
    hash = (hash ^ hash >>> 15) * 0x85EBCA6B;
    hash = (hash ^ hash >>> 13) * 0xC2B2AE35;
    int at = 2 * (hash >>> (32 - DIRECTION_BITS));
    return GRADIENTS[at] * u + GRADIENTS[at + 1] * v;
  }
}
