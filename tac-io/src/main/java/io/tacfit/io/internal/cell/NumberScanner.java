package io.tacfit.io.internal.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Reads a cell as a number without knowing the decimal mark, and reports what its spelling says
 * about that mark. Not thread-safe: {@link #value} belongs to the last cell.
 */
public final class NumberScanner {
  /** Not a number. */
  public static final byte TEXT = 1;

  /** The same number under either mark. */
  public static final byte UNMARKED = 2;

  /** A number only if the mark is a point, as 0.5 and 1,234,567 are. */
  public static final byte POINT = 3;

  /** A number only if the mark is a comma. */
  public static final byte COMMA = 4;

  /** Like 1.234. The value is that with a decimal point. */
  public static final byte POINT_OR_THOUSANDS = 5;

  /** Like 1,234. The value is that with a decimal comma. */
  public static final byte COMMA_OR_THOUSANDS = 6;

  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18, 1e19, 1e20, 1e21, 1e22
  };

  public double value;

  /** Reads any spelling of a number. */
  public byte scan(String cell) {
    byte[] bytes = cell.getBytes(UTF_8);
    byte shape = scanPlain(bytes, 0, bytes.length);
    return shape != TEXT ? shape : scanDecorated(cell);
  }

  /** Reads a sign, digits with at most one mark, and an exponent. */
  public byte scanPlain(byte[] bytes, int from, int to) {
    if (from == to) {
      return TEXT;
    }
    boolean negative = bytes[from] == '-';
    int first = negative || bytes[from] == '+' ? from + 1 : from;
    int mark = -1;
    long digits = 0;
    int i = first;
    for (; i < to; i++) {
      int c = bytes[i];
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
      } else if (mark < 0 && (c == '.' || c == ',')) {
        mark = i;
      } else {
        break;
      }
    }
    int digitCount = i - first - (mark < 0 ? 0 : 1);
    int exponent = i < to ? exponent(bytes, i, to) : 0;
    if (digitCount == 0 || exponent == Integer.MIN_VALUE) {
      return TEXT;
    }
    int decimals = mark < 0 ? 0 : i - mark - 1;
    int power = exponent - decimals;
    double size;
    if (digitCount <= EXACT_DIGITS && Math.abs(power) < POWERS_OF_TEN.length) {
      // Both operands are exact, so the one rounding is the right one (Clinger's fast path).
      double exact = (double) digits;
      size = power <= 0 ? exact / POWERS_OF_TEN[-power] : exact * POWERS_OF_TEN[power];
    } else {
      size = parseLong(bytes, first, to, mark, i);
    }
    value = negative ? -size : size;
    if (mark < 0) {
      return UNMARKED;
    }
    boolean point = bytes[mark] == '.';
    if (decimals == 3 && i == to && mark > first && mark - first <= 3 && bytes[first] != '0') {
      return point ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS;
    }
    return point ? POINT : COMMA;
  }

  /** Returns the value of an ending such as e-3 or Fortran's D+02, or the least int. */
  private static int exponent(byte[] bytes, int from, int to) {
    int letter = bytes[from] | 0x20;
    int i = from + 1;
    boolean negative = i < to && bytes[i] == '-';
    if (negative || (i < to && bytes[i] == '+')) {
      i++;
    }
    if ((letter != 'e' && letter != 'd') || i == to) {
      return Integer.MIN_VALUE;
    }
    int exponent = 0;
    for (; i < to; i++) {
      if (bytes[i] < '0' || bytes[i] > '9') {
        return Integer.MIN_VALUE;
      }
      exponent = Math.min(exponent * 10 + (bytes[i] - '0'), 100_000_000);
    }
    return negative ? -exponent : exponent;
  }

  private static double parseLong(byte[] bytes, int from, int to, int mark, int digitsEnd) {
    byte[] standard = Arrays.copyOfRange(bytes, from, to);
    if (mark >= 0) {
      standard[mark - from] = '.';
    }
    if (digitsEnd < to) {
      standard[digitsEnd - from] = 'e';
    }
    return JavaDoubleParser.parseDouble(standard);
  }

  /** Reads a typographic minus, an infinity and separated thousands. */
  private byte scanDecorated(String cell) {
    String text = cell.replace('−', '-').replace('–', '-');
    int first = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    String unsigned = text.substring(first);
    if (unsigned.equalsIgnoreCase("inf") || unsigned.equalsIgnoreCase("infinity")) {
      value = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return UNMARKED;
    }
    byte[] bytes = text.getBytes(UTF_8);
    byte shape = scanPlain(bytes, 0, bytes.length);
    return shape != TEXT ? shape : scanGrouped(text, first);
  }

  private byte scanGrouped(String text, int first) {
    int i = endOfDigits(text, first);
    if (i == first || i - first > 3 || i == text.length() || text.charAt(first) == '0') {
      return TEXT;
    }
    char separator = text.charAt(i);
    if (".,'’".indexOf(separator) < 0 && !Character.isSpaceChar(separator)) {
      return TEXT;
    }
    StringBuilder joined = new StringBuilder(text.substring(0, i));
    while (i < text.length() && text.charAt(i) == separator) {
      int end = endOfDigits(text, i + 1);
      if (end - i != 4) {
        return TEXT;
      }
      joined.append(text, i + 1, end);
      i = end;
    }
    byte[] bytes = joined.append(text, i, text.length()).toString().getBytes(UTF_8);
    byte shape = scanPlain(bytes, 0, bytes.length);
    if (shape == TEXT || (separator != '.' && separator != ',')) {
      return shape;
    }
    return separator == ',' ? POINT : COMMA;
  }

  private static int endOfDigits(String text, int from) {
    int i = from;
    while (i < text.length() && text.charAt(i) >= '0' && text.charAt(i) <= '9') {
      i++;
    }
    return i;
  }
}
