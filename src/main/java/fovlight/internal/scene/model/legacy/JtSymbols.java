package fovlight.internal.scene.model.legacy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The frequency tables of a JT packet, and the two entropy decoders that use them. */
final class JtSymbols {
  /**
   * @param isEscape stands for a value that is stored apart
   * @param before the sum of the counts above it in its table
   * @param next the table of the symbol that follows
   */
  record Symbol(boolean isEscape, int value, int count, long before, int next) {}

  private record Fork(long count, @Nullable Symbol leaf, List<Fork> byBit) {}

  private static final int ESCAPE = 0;
  private static final int MAX_SYMBOLS = 1 << 20;
  private static final int HALF = 0x8000;
  private static final int QUARTER = 0x4000;

  private final List<List<Symbol>> tables = new ArrayList<>();

  JtSymbols(ByteBuffer in) {
    int tableCount = in.get();
    JtDamage.unless(tableCount == 1 || tableCount == 2, "a packet needs one or two tables");
    JtBits bits = JtBits.ofBytes(in);
    Map<Integer, Integer> values = new HashMap<>();
    for (int table = 0; table < tableCount; table++) {
      int size = bits.unsigned(32);
      JtDamage.unless(
          size > 0 && size <= Math.min(MAX_SYMBOLS, 8L * in.remaining()),
          "a table's size is wrong");
      int symbolBits = bits.unsigned(6);
      int countBits = bits.unsigned(6);
      // Only the first table says what its symbols stand for.
      int valueBits = table == 0 ? bits.unsigned(6) : 0;
      int nextBits = bits.unsigned(6);
      int least = table == 0 ? bits.unsigned(32) : 0;
      List<Symbol> symbols = new ArrayList<>();
      long before = 0;
      while (symbols.size() < size) {
        int symbol = bits.unsigned(symbolBits);
        int count = bits.unsigned(countBits);
        int stated = least + bits.unsigned(valueBits);
        int value = values.computeIfAbsent(symbol, key -> stated);
        int next = bits.unsigned(nextBits);
        JtDamage.unless(count >= 0 && next >= 0 && next < tableCount, "a table's row is wrong");
        symbols.add(new Symbol(symbol == ESCAPE, value, count, before, next));
        before += count;
      }
      JtDamage.unless(before > 0, "a table is empty");
      tables.add(symbols);
    }
  }

  int tableCount() {
    return tables.size();
  }

  /** Gives the next symbol of the code, by the number of its table. */
  IntFunction<Symbol> huffman(JtBits code) {
    List<Fork> trees = tables.stream().map(JtSymbols::tree).toList();
    return table -> {
      Fork fork = trees.get(table);
      while (fork.leaf() == null) {
        fork = fork.byBit().get(code.bit());
      }
      return fork.leaf();
    };
  }

  /** Ties shape the tree, so the heap must move as the format's does and not as Java's. */
  private static Fork tree(List<Symbol> symbols) {
    List<Fork> heap = new ArrayList<>();
    symbols.forEach(symbol -> push(heap, new Fork(symbol.count(), symbol, List.of())));
    while (heap.size() > 1) {
      Fork one = pop(heap);
      Fork zero = pop(heap);
      push(heap, new Fork(one.count() + zero.count(), null, List.of(zero, one)));
    }
    return heap.get(0);
  }

  private static void push(List<Fork> heap, Fork fork) {
    int hole = heap.size();
    heap.add(fork);
    for (; hole > 0 && heap.get((hole - 1) / 2).count() > fork.count(); hole = (hole - 1) / 2) {
      heap.set(hole, heap.get((hole - 1) / 2));
    }
    heap.set(hole, fork);
  }

  private static Fork pop(List<Fork> heap) {
    Fork least = heap.get(0);
    int size = heap.size() - 1;
    Fork last = heap.get(size);
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      int lesser =
          child + 1 < size && heap.get(child + 1).count() < heap.get(child).count()
              ? child + 1
              : child;
      if (last.count() < heap.get(lesser).count()) {
        break;
      }
      heap.set(hole, heap.get(lesser));
      hole = lesser;
    }
    heap.set(hole, last);
    heap.remove(size);
    return least;
  }

  /** As {@link #huffman}, for an arithmetic code with 16-bit intervals. */
  IntFunction<Symbol> arithmetic(JtBits code) {
    return new IntFunction<>() {
      private long low;
      private long width = 2 * HALF;
      private long aboveLow = code.unsigned(16);

      @Override
      public Symbol apply(int table) {
        List<Symbol> symbols = tables.get(table);
        Symbol last = symbols.get(symbols.size() - 1);
        long total = last.before() + last.count();
        Symbol symbol = covering(symbols, ((aboveLow + 1) * total - 1) / width);
        long start = width * symbol.before() / total;
        width = width * (symbol.before() + symbol.count()) / total - start;
        low += start;
        aboveLow -= start;
        JtDamage.unless(aboveLow >= 0 && aboveLow < width, "a code does not fit its table");
        for (long from = halfAround(); from >= 0; from = halfAround()) {
          low = 2 * (low - from);
          width *= 2;
          aboveLow = 2 * aboveLow + code.bit();
        }
        return symbol;
      }

      /** The start of the lower, upper or middle half, if one holds the interval; or -1. */
      private long halfAround() {
        if (low + width <= HALF) {
          return 0;
        }
        if (low >= HALF) {
          return HALF;
        }
        return low >= QUARTER && low + width <= HALF + QUARTER ? QUARTER : -1;
      }
    };
  }

  private static Symbol covering(List<Symbol> symbols, long place) {
    int first = 0;
    for (int last = symbols.size() - 1; first < last; ) {
      int middle = (first + last + 1) / 2;
      if (symbols.get(middle).before() <= place) {
        first = middle;
      } else {
        last = middle - 1;
      }
    }
    return symbols.get(first);
  }
}
