package io.tacfit.io.internal.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tacfit.core.InputException;
import java.util.Arrays;

/** One record's cells, as trimmed ranges of UTF-8 bytes. It is refilled for each record. */
public final class Row {
  /** How the file gave a cell. */
  public enum Form {
    BARE,
    QUOTED,
    /** A workbook's number, which has a decimal point whatever the locale. */
    STORED_NUMBER
  }

  public byte[] bytes = new byte[0];
  public int[] starts = new int[16];
  public int[] ends = new int[16];
  public int count;
  public int line;

  /** Later than {@link #line} if a quoted cell holds a line break. */
  public int lastLine;

  private Form[] forms = new Form[16];
  private byte[] own = new byte[256];
  private int owned;
  private boolean emptied;

  /** Starts a row whose cells are ranges of the source, given to {@link #add}. */
  public void startIn(byte[] source, int lineNumber) {
    bytes = source;
    line = lineNumber;
    lastLine = lineNumber;
    count = 0;
    emptied = false;
    owned = 0;
  }

  /** Starts a row whose cells are given to {@link #copy}. */
  public void startCopying(int lineNumber) {
    startIn(own, lineNumber);
  }

  public void add(int from, int to) {
    if (count == starts.length) {
      grow();
    }
    while (from < to && isBlank(bytes[from])) {
      from++;
    }
    while (from < to && isBlank(bytes[to - 1])) {
      to--;
    }
    starts[count] = from;
    ends[count++] = to;
  }

  /** Adds a cell of which each char holds one byte. */
  public void copy(char[] source, int offset, int length, Form form) {
    if (owned + length > own.length) {
      if (owned + length > Limits.LINE_BYTES) {
        throw Limits.lineTooLong(line);
      }
      own = Arrays.copyOf(own, Math.min(Limits.LINE_BYTES, 2 * (owned + length)));
      bytes = own;
    }
    for (int i = 0; i < length; i++) {
      own[owned + i] = (byte) source[offset + i];
    }
    add(owned, owned + length);
    forms[count - 1] = form;
    owned += length;
  }

  public void copy(String cell, Form form) {
    char[] encoded = new String(cell.getBytes(UTF_8), ISO_8859_1).toCharArray();
    copy(encoded, 0, encoded.length, form);
  }

  /** Returns a copy that outlives the next record. */
  public Row detached() {
    Row copy = new Row();
    // What lies between the cells is kept too, for followsOneSpace.
    int from = count == 0 ? 0 : starts[0];
    copy.startIn(Arrays.copyOfRange(bytes, from, count == 0 ? 0 : ends[count - 1]), line);
    for (int i = 0; i < count; i++) {
      copy.add(starts[i] - from, ends[i] - from);
      copy.forms[i] = form(i);
    }
    copy.owned = owned;
    copy.lastLine = lastLine;
    copy.emptied = emptied;
    return copy;
  }

  /** Makes a cell missing. The row still counts as one. */
  void empty(int cell) {
    ends[cell] = starts[cell];
    emptied = true;
  }

  public Form form(int cell) {
    return owned == 0 ? Form.BARE : forms[cell];
  }

  /** Tells whether a single space is all that divides a cell from the one before. */
  public boolean followsOneSpace(int cell) {
    return cell > 0 && starts[cell] == ends[cell - 1] + 1 && bytes[ends[cell - 1]] == ' ';
  }

  public String text(int cell) {
    return CellText.decode(bytes, starts[cell], ends[cell]);
  }

  public boolean isBlank() {
    for (int i = 0; i < count; i++) {
      if (starts[i] < ends[i]) {
        return false;
      }
    }
    return !emptied;
  }

  public static boolean isBlank(byte b) {
    // Padding includes NUL and an old end-of-file mark, but not the start of a colour code.
    return b >= 0 && b <= ' ' && b != 0x1B;
  }

  /** Tells whether the row starts as a comment or a Markdown code fence does. */
  public boolean looksLikeComment() {
    if (count == 0 || starts[0] == ends[0]) {
      return false;
    }
    byte first = bytes[starts[0]];
    if (first == '`') {
      return count == 1 && text(0).startsWith("```");
    }
    return first == '#' && form(0) == Form.BARE && !CellText.isSpreadsheetError(text(0));
  }

  private void grow() {
    if (count >= Limits.COLUMNS) {
      throw new InputException(
          "line " + line + " has more than the limit of " + Limits.COLUMNS + " columns");
    }
    starts = Arrays.copyOf(starts, 2 * count);
    ends = Arrays.copyOf(ends, 2 * count);
    forms = Arrays.copyOf(forms, 2 * count);
  }
}
