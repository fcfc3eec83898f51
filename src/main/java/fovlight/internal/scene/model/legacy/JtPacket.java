package fovlight.internal.scene.model.legacy;

import static fovlight.internal.io.ByteBuffers.take;

import fovlight.internal.scene.Limits;
import fovlight.internal.scene.model.legacy.JtSymbols.Symbol;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Unpacks JT 8's compressed lists of integers. */
final class JtPacket {
  /** What a stored number is the difference from. */
  enum Guess {
    LAST,
    LAST_STEP,
    STRIP_INDEX;

    int at(int[] values, int i) {
      int sideStep = values[i - 2] - values[i - 4];
      return switch (this) {
        case LAST -> values[i - 1];
        case LAST_STEP -> 2 * values[i - 1] - values[i - 2];
        case STRIP_INDEX -> values[i - 2] + (sideStep > -8 && sideStep < 8 ? sideStep : 2);
      };
    }
  }

  private static final int PLAIN = 0;
  private static final int BIT_LENGTH = 1;
  private static final int HUFFMAN = 2;
  private static final int ARITHMETIC = 3;
  private static final int UNGUESSED = 4;
  private static final int MAX_DEPTH = 16;
  private static final long MAX_VALUES_A_BYTE = 1024;

  private JtPacket() {}

  static int[] read(ByteBuffer in, Guess guess) {
    int[] values = stored(in, 0);
    for (int i = UNGUESSED; i < values.length; i++) {
      values[i] += guess.at(values, i);
    }
    return values;
  }

  private static int[] stored(ByteBuffer in, int depth) {
    JtDamage.unless(depth < MAX_DEPTH, "packets are nested past the limit of " + MAX_DEPTH);
    int codec = in.get();
    return switch (codec) {
      case PLAIN -> JtFile.integers(in);
      case BIT_LENGTH -> byBitLength(in);
      case HUFFMAN, ARITHMETIC -> bySymbols(in, codec, depth);
      default -> throw new JtDamage("a packet has the unknown codec " + codec);
    };
  }

  /** Each field is as wide as the last, but for steps of 2 bits that its prefix lists. */
  private static int[] byBitLength(ByteBuffer in) {
    take(in, Integer.BYTES);
    int[] values = new int[count(in)];
    JtBits code = code(in);
    int width = 0;
    for (int i = 0; i < values.length; i++) {
      if (code.bit() == 1) {
        int wider = code.bit();
        do {
          width += wider == 1 ? 2 : -2;
        } while (width >= 0 && code.bit() == wider);
      }
      values[i] = code.signed(width);
    }
    return values;
  }

  private static int[] bySymbols(ByteBuffer in, int codec, int depth) {
    JtSymbols symbols = new JtSymbols(in);
    int[] apart = in.getInt() > 0 ? stored(in, depth + 1) : new int[0];
    int codeBits = in.getInt();
    int[] values = new int[count(in)];
    int symbolCount = symbols.tableCount() > 1 ? count(in) : values.length;
    JtBits code = code(in);
    if (codeBits == 0 && apart.length >= values.length) {
      return Arrays.copyOf(apart, values.length);
    }
    IntFunction<Symbol> decoder =
        codec == HUFFMAN ? symbols.huffman(code) : symbols.arithmetic(code);
    int filled = 0;
    for (int i = 0, table = 0, taken = 0; i < symbolCount && filled < values.length; i++) {
      Symbol symbol = decoder.apply(table);
      if (!symbol.isEscape()) {
        values[filled++] = symbol.value();
      } else if (table == 0) {
        JtDamage.unless(taken < apart.length, "a packet lacks values that it stores apart");
        values[filled++] = apart[taken++];
      }
      table = symbol.next();
    }
    JtDamage.unless(filled == values.length, "a packet has too few values");
    return values;
  }

  private static int count(ByteBuffer in) {
    int count = in.getInt();
    JtDamage.unless(
        count >= 0 && count <= Math.min(Limits.VERTICES, MAX_VALUES_A_BYTE * in.limit()),
        "a packet states more values than its segment can hold");
    return count;
  }

  private static JtBits code(ByteBuffer in) {
    return JtBits.ofCode(take(in, (long) Integer.BYTES * in.getInt()));
  }
}
