package fovlight.internal.image;

/**
 * Light as the bits of an IEEE half float. As in kernels/util/colour.cl, it is finite and not
 * negative.
 */
public final class Half {
  public static final float MAX = 65_504;

  private static final float MIN_NORMAL = 0x1p-14f;
  private static final int EXPONENT_GAP = (127 - 15) << 23;
  private static final int SIGN = 0x8000;
  private static final int INFINITY = 0x7C00;

  private Half() {}

  /** Clips to the range; not a number is black. */
  public static int bits(float light) {
    float clipped = light > 0 ? Math.min(light, MAX) : 0;
    return clipped < MIN_NORMAL
        ? Math.round(clipped * 0x1p24f)
        : (Float.floatToRawIntBits(clipped) - EXPONENT_GAP + 0x1000) >> 13;
  }

  /** Any 16 bits, clipped as by {@link #bits}. */
  public static float light(int bits) {
    if (bits >= SIGN || bits > INFINITY) {
      return 0;
    }
    return Math.min(MAX, Float.intBitsToFloat(bits << 13) * 0x1p112f);
  }
}
