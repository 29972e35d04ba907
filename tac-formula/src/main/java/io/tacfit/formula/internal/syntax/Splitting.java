package io.tacfit.formula.internal.syntax;

import java.util.ArrayList;
import java.util.List;

/** Divides a text into statements. */
final class Splitting {
  private static final String OPENING = "`\"'[“‘";
  private static final String CLOSING = "`\"']”’";

  private Splitting() {}

  /**
   * Returns the statements, without comments. A new line begins a statement only if it has a ~ or =
   * of its own, so a long one can go on over several lines.
   */
  static List<String> statements(String text) {
    List<String> statements = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    StringBuilder line = new StringBuilder();
    boolean currentRelates = false;
    boolean lineRelates = false;
    for (int i = 0; i <= text.length(); i++) {
      char next = i < text.length() ? text.charAt(i) : ';';
      if (next == '#') {
        i = endOf(text, "\n", i) - 1;
      } else if (OPENING.indexOf(next) >= 0 && !isPrime(text, i)) {
        int end =
            Math.min(
                text.length(),
                endOf(text, String.valueOf(CLOSING.charAt(OPENING.indexOf(next))), i) + 1);
        line.append(text, i, end);
        i = end - 1;
      } else if (next == '\n' || next == ';') {
        if (currentRelates && lineRelates) {
          take(current, statements);
        }
        current.append(line).append(next == ';' ? "" : "\n");
        currentRelates = (currentRelates || lineRelates) && next != ';';
        line.setLength(0);
        lineRelates = false;
        if (next == ';') {
          take(current, statements);
        }
      } else {
        lineRelates |= next == '~' || isLoneEquals(text, i);
        line.append(next);
      }
    }
    return statements;
  }

  /** Tells the mark in {@code X' = ...} from the quote that opens a text. */
  private static boolean isPrime(String text, int i) {
    return i > 0
        && text.startsWith("' =", i)
        && (Character.isLetterOrDigit(text.charAt(i - 1))
            || "_.`".indexOf(text.charAt(i - 1)) >= 0);
  }

  private static int endOf(String text, String closing, int opening) {
    int end = text.indexOf(closing, opening + 1);
    return end < 0 ? text.length() : end;
  }

  private static boolean isLoneEquals(String text, int i) {
    return text.charAt(i) == '='
        && !text.startsWith("==", i)
        && (i == 0 || "<>=!".indexOf(text.charAt(i - 1)) < 0);
  }

  private static void take(StringBuilder current, List<String> statements) {
    if (!current.toString().isBlank()) {
      statements.add(current.toString().strip());
    }
    current.setLength(0);
  }
}
