package fovlight.internal.scene.model.legacy;

import java.nio.ByteBuffer;

/** Bit fields of a JT file, from the highest bit of each byte or word. */
final class JtBits {
  private final ByteBuffer in;
  private final boolean isCode;
  private boolean isPastEnd;
  private int held;
  private int heldBits;

  private JtBits(ByteBuffer in, boolean isCode) {
    this.in = in;
    this.isCode = isCode;
  }

  static JtBits ofBytes(ByteBuffer in) {
    return new JtBits(in, false);
  }

  /** One word of zeros follows the last, as an arithmetic decoder reads ahead. */
  static JtBits ofCode(ByteBuffer words) {
    return new JtBits(words, true);
  }

  int bit() {
    if (heldBits == 0) {
      held = isCode ? word() : in.get();
      heldBits = isCode ? 32 : 8;
    }
    return held >>> --heldBits & 1;
  }

  private int word() {
    if (in.hasRemaining() || isPastEnd) {
      return in.getInt();
    }
    isPastEnd = true;
    return 0;
  }

  int unsigned(int width) {
    JtDamage.unless(width >= 0 && width <= 32, "a field is not 0 to 32 bits wide");
    int value = 0;
    for (int i = 0; i < width; i++) {
      value = value << 1 | bit();
    }
    return value;
  }

  int signed(int width) {
    return unsigned(width) << -width >> -width;
  }
}
