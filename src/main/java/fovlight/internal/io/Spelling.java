package fovlight.internal.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Finds the word that a mistyped one was meant to be. */
final class Spelling {
  private static final int MAX_EDITS = 2;

  private Spelling() {}

  /** A candidate within two edits, or one that differs only by a unit such as "_mm". */
  static Optional<String> nearest(String word, Collection<String> candidates) {
    return candidates.stream()
        .filter(c -> edits(word, c) <= Math.min(MAX_EDITS, c.length() / 2) || sameStem(word, c))
        .min(Comparator.comparingInt(c -> edits(word, c)));
  }

  private static boolean sameStem(String a, String b) {
    return a.startsWith(b + "_") || b.startsWith(a + "_");
  }

  private static int edits(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
