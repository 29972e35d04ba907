package io.tacfit.formula.internal.syntax;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** How alike two names are. Letter case does not count. */
public final class Spelling {
  private Spelling() {}

  /**
   * Returns the candidate that is spelt most like a name, if a slip or two would explain the
   * difference.
   */
  static Optional<String> nearest(String name, Collection<String> candidates) {
    int slips = name.length() < 3 ? 0 : name.length() < 7 ? 1 : 2;
    return candidates.stream()
        .filter(candidate -> distance(name, candidate) <= slips)
        .min(Comparator.comparingInt(candidate -> distance(name, candidate)));
  }

  /** Counts the insertions, deletions, changes and swaps between two names. */
  public static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[3][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      int[] row = edits[i % 3];
      int[] above = edits[(i + 2) % 3];
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        int change = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(change, 1 + Math.min(above[j], row[j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], edits[(i + 1) % 3][j - 2] + 1);
        }
      }
    }
    return edits[a.length() % 3][b.length()];
  }
}
