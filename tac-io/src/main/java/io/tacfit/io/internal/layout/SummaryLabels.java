package io.tacfit.io.internal.layout;

import io.tacfit.io.internal.cell.Row;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises the labels of the rows that people compute below their data. */
final class SummaryLabels {
  private static final int LONGEST = 24;

  /** In lower case, without spaces or punctuation. */
  private static final Set<String> LABELS =
      Set.of(
          ("mean average avg median sum total grandtotal subtotal n count min max minimum maximum range sd std stdev stddev"
                  + " standarddeviation se sem stderr stderror standarderror cv rsd var variance mittelwert summe"
                  + " standardabweichung stabw moyenne ecarttype media promedio")
              .split(" ", -1));

  /** By first letter: the length of the shortest label with it, so that most rows cost one test. */
  private static final int[] SHORTEST = new int[128];

  static {
    Arrays.fill(SHORTEST, Integer.MAX_VALUE);
    for (String label : LABELS) {
      SHORTEST[label.charAt(0)] = Math.min(SHORTEST[label.charAt(0)], label.length());
    }
    SHORTEST['%'] = 2;
  }

  private SummaryLabels() {}

  /** Returns a cell's label in its plain spelling, or null if it is none of these. */
  static @Nullable String of(Row row, int cell) {
    int from = row.starts[cell];
    int length = row.ends[cell] - from;
    if (length == 0
        || length > LONGEST
        || length < SHORTEST[(row.bytes[from] | 0x20) & 0x7F]
        || isDigit(row.bytes[from + length - 1])) {
      return null;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = from; i < from + length && row.bytes[i] != '('; i++) {
      if (Character.isLetterOrDigit(row.bytes[i])) {
        plain.append(Character.toLowerCase((char) row.bytes[i]));
      }
    }
    return LABELS.contains(plain.toString()) ? plain.toString() : null;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
