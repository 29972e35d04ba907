package io.tacfit.io.internal.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** The text of single cells. */
public final class CellText {
  private static final int SHOWN_CHARS = 40;
  private static final Set<String> MISSING = Set.of("", "NA", "NaN", "nan", "NAN", "#N/A");

  private CellText() {}

  /**
   * Returns a cell with its accents composed, with plain spaces, and without invisible characters
   * around it.
   */
  public static String decode(byte[] utf8, int from, int to) {
    String text = new String(utf8, from, to - from, UTF_8);
    if (text.length() == to - from) {
      return text;
    }
    int start = 0;
    int end = text.length();
    while (start < end && isInvisible(text.charAt(start))) {
      start++;
    }
    while (start < end && isInvisible(text.charAt(end - 1))) {
      end--;
    }
    char[] inner = text.substring(start, end).toCharArray();
    for (int i = 0; i < inner.length; i++) {
      inner[i] = Character.getType(inner[i]) == Character.SPACE_SEPARATOR ? ' ' : inner[i];
    }
    return Normalizer.normalize(new String(inner), Normalizer.Form.NFC);
  }

  private static boolean isInvisible(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
  }

  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell);
  }

  /** Returns 1 or 0 for a logical value as R, pandas or Julia writes it, and otherwise NaN. */
  public static double truth(String cell) {
    return switch (cell) {
      case "TRUE", "True", "true" -> 1;
      case "FALSE", "False", "false" -> 0;
      default -> Double.NaN;
    };
  }

  /** Tells a spreadsheet's {@code #DIV/0!} and the like from a comment. */
  public static boolean isSpreadsheetError(String cell) {
    boolean shouted = cell.indexOf(' ') < 0 && cell.equals(cell.toUpperCase(Locale.ROOT));
    return cell.equals("#N/A")
        || cell.equals("#NV")
        || (shouted && cell.startsWith("#") && (cell.endsWith("!") || cell.endsWith("?")));
  }

  /** Quotes a cell for a message: short, on one line, and with nothing a terminal would obey. */
  public static String quote(String cell) {
    StringBuilder shown = new StringBuilder("\"");
    int i = 0;
    while (i < cell.length() && i < SHOWN_CHARS) {
      int c = cell.codePointAt(i);
      shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
      i += Character.charCount(c);
    }
    return shown.append(i < cell.length() ? "...\"" : "\"").toString();
  }
}
