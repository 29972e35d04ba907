package io.tacfit.io.internal.column;

import io.tacfit.core.Column;
import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.internal.cell.Limits;
import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.cell.Row;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * One column's cells: a double and a byte each. A cell whose spelling matters keeps its bytes in a
 * shared array, and its double then says where. Filled by one thread, then only read.
 */
final class CellStore {
  /** The shape of a missing cell. The others are those of {@link NumberScanner}. */
  static final byte MISSING = 0;

  private static final byte SPELLED = 8;
  private static final int LENGTH_BITS = 21;
  private static final int EXACT_DIGITS = 15;

  private final boolean keepSpelling;
  private final int expectedRows;
  private final NumberScanner scanner = new NumberScanner();
  private final int[] counts = new int[SPELLED];
  private double[] values = new double[0];
  private byte[] shapes = new byte[0];
  private byte[] spellings = new byte[0];
  private int spellingsSize;
  private int lastSpelling;

  CellStore(boolean keepSpelling, int expectedRows) {
    this.keepSpelling = keepSpelling;
    this.expectedRows = expectedRows;
  }

  /** Stores a cell. Rows come in rising order, and those left out are missing. */
  void set(int row, Row source, int cell) {
    byte[] bytes = source.bytes;
    int from = source.starts[cell];
    int to = source.ends[cell];
    if (from == to) {
      return;
    }
    byte shape = scanner.scanPlain(bytes, from, to);
    boolean spelled;
    if (shape == NumberScanner.TEXT) {
      String text = source.text(cell);
      if (CellText.isMissing(text)) {
        return;
      }
      shape = scanner.scan(text);
      spelled = keepSpelling || shape == NumberScanner.TEXT || Double.isInfinite(scanner.value);
    } else if (source.form(cell) == Row.Form.STORED_NUMBER) {
      spelled = shape == NumberScanner.UNMARKED && to - from > EXACT_DIGITS;
      shape = NumberScanner.UNMARKED;
    } else if (shape == NumberScanner.UNMARKED) {
      spelled = !isPlainInteger(bytes, from, to) && (keepSpelling || isCode(bytes, from, to));
    } else {
      spelled = keepSpelling || (bytes[from] == '0' && bytes[from + 1] >= '0');
    }
    if (row >= shapes.length) {
      int capacity = row < expectedRows ? expectedRows : row + row / 2 + 16;
      values = Arrays.copyOf(values, capacity);
      shapes = Arrays.copyOf(shapes, capacity);
    }
    counts[shape]++;
    shapes[row] = spelled ? (byte) (shape | SPELLED) : shape;
    values[row] = spelled ? keep(bytes, from, to) : scanner.value;
  }

  /** Tells whether printing the number gives its spelling back. */
  private static boolean isPlainInteger(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] < '0' || bytes[i] > '9') {
        return false;
      }
    }
    return to - from <= EXACT_DIGITS && (bytes[from] != '0' || to - from == 1);
  }

  /** Tells 007, long identifiers and plate wells such as 1E2 from -5 and 1e-3. */
  private static boolean isCode(byte[] bytes, int from, int to) {
    boolean signed = false;
    for (int i = from; i < to; i++) {
      signed |= bytes[i] < '0';
    }
    return !signed || to - from > EXACT_DIGITS;
  }

  private double keep(byte[] bytes, int from, int to) {
    int length = to - from;
    if (!Arrays.equals(bytes, from, to, spellings, lastSpelling, spellingsSize)) {
      if (length > spellings.length - spellingsSize) {
        long needed = (long) spellingsSize + length;
        if (needed > Limits.FILE_BYTES) {
          throw Limits.fileTooLarge();
        }
        spellings = Arrays.copyOf(spellings, (int) Math.min(Limits.FILE_BYTES, needed * 3 / 2));
      }
      System.arraycopy(bytes, from, spellings, spellingsSize, length);
      lastSpelling = spellingsSize;
      spellingsSize += length;
    }
    return (double) (((long) lastSpelling << LENGTH_BITS) | length);
  }

  boolean isEmpty() {
    return shapes.length == 0;
  }

  int count(byte shape) {
    return counts[shape];
  }

  int numberCount() {
    int total = 0;
    for (int shape = NumberScanner.UNMARKED; shape < counts.length; shape++) {
      total += counts[shape];
    }
    return total;
  }

  byte shape(int row) {
    return row < shapes.length ? (byte) (shapes[row] & ~SPELLED) : MISSING;
  }

  /** Tells whether two cells that are not missing are stored alike. */
  boolean same(int row, int other) {
    return shapes[row] == shapes[other] && Double.compare(values[row], values[other]) == 0;
  }

  /** Returns the value of a number, taking its mark, if that is in doubt, for a decimal one. */
  double value(int row) {
    if (shapes[row] < SPELLED) {
      return values[row];
    }
    NumberScanner own = new NumberScanner();
    own.scan(spelling(row));
    return own.value;
  }

  /** Returns a cell that is not missing as it was written or, if that was not kept, plainly. */
  String spelling(int row) {
    double value = values[row];
    if (shapes[row] >= SPELLED) {
      int from = (int) ((long) value >> LENGTH_BITS);
      return CellText.decode(
          spellings, from, from + (int) ((long) value & ((1 << LENGTH_BITS) - 1)));
    }
    byte shape = shapes[row];
    String plain;
    if (shape >= NumberScanner.POINT_OR_THOUSANDS) {
      plain = BigDecimal.valueOf(Math.round(value * 1000), 3).toPlainString();
    } else {
      plain = String.valueOf(Column.ofNumbers(value).text(0));
    }
    boolean comma = shape == NumberScanner.COMMA || shape == NumberScanner.COMMA_OR_THOUSANDS;
    return comma ? plain.replace('.', ',') : plain;
  }
}
