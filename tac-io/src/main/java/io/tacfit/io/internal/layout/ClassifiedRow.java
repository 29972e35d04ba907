package io.tacfit.io.internal.layout;

import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.date.Stamp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A row near the top of a file, with each cell classed as a value, a word or missing. */
public final class ClassifiedRow {
  public final int line;
  final int lastLine;
  final List<String> cells;
  final boolean comment;
  final boolean startsQuoted;

  /** The cells that hold a number, a date or a time. */
  public final BitSet values = new BitSet();

  /** The cells that hold any other text. */
  public final BitSet words = new BitSet();

  /** The cells that only a single space divides from the one before. */
  final BitSet close = new BitSet();

  private ClassifiedRow(
      int line, int lastLine, List<String> cells, boolean comment, boolean startsQuoted) {
    this.line = line;
    this.lastLine = lastLine;
    this.cells = cells;
    this.comment = comment;
    this.startsQuoted = startsQuoted;
    NumberScanner scanner = new NumberScanner();
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (!CellText.isMissing(cell)) {
        boolean value = scanner.scan(cell) != NumberScanner.TEXT || Stamp.parse(cell) != null;
        (value ? values : words).set(i);
      }
    }
  }

  /** Copies a row that is not blank. */
  public static ClassifiedRow of(Row row) {
    List<String> cells = new ArrayList<>(row.count);
    for (int i = 0; i < row.count; i++) {
      cells.add(row.text(i));
    }
    ClassifiedRow copy =
        new ClassifiedRow(
            row.line, row.lastLine, cells, row.looksLikeComment(), row.form(0) == Row.Form.QUOTED);
    for (int i = 1; i < row.count; i++) {
      copy.close.set(i, row.followsOneSpace(i));
    }
    return copy;
  }

  ClassifiedRow withCells(List<String> others) {
    return new ClassifiedRow(line, lastLine, others, false, startsQuoted);
  }

  int size() {
    return cells.size();
  }

  public String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** Returns the number of cells up to the last that is not empty. */
  public int usedWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Tells a first cell such as {@code #12}, which may be a label, from {@code # a remark}. */
  public boolean mayStartWithLabel() {
    String first = cell(0);
    return first.length() > 1 && Character.isLetterOrDigit(first.charAt(1));
  }

  /** Tells a setting such as {@code User: lab} or {@code Gain = 2} from a header and from data. */
  boolean isSetting() {
    return cell(0).endsWith(":")
        || cell(0).endsWith("=")
        || cell(1).equals(":")
        || cell(1).equals("=");
  }

  boolean looksLike(ClassifiedRow other) {
    return values.equals(other.values) && words.equals(other.words);
  }

  /** Tells whether it could name the columns of a table, whichever those are. */
  boolean couldBeNames() {
    return words.cardinality() > Math.max(1, values.cardinality()) && !isSetting();
  }

  /**
   * Returns the letters that it starts with, after any comment mark. Titles of a kind share them.
   */
  String stem() {
    String text = String.join(" ", cells);
    int start = 0;
    while (start < text.length() && !Character.isLetterOrDigit(text.charAt(start))) {
      start++;
    }
    int end = start;
    while (end < text.length() && Character.isLetter(text.charAt(end))) {
      end++;
    }
    return text.substring(start, end);
  }

  /** Tells a row with one cell of text and nothing else, not even a mark for a missing value. */
  boolean isLoneText() {
    return !comment
        && words.cardinality() == 1
        && cells.stream().filter(cell -> !cell.isEmpty()).count() == 1;
  }

  String firstWord() {
    return cell(Math.max(0, words.nextSetBit(0)));
  }

  String quoted() {
    return CellText.quote(String.join(" ", cells).strip());
  }
}
