package io.tacfit.io.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A row near the top of a file, with each cell classed as a value, a word or missing. */
final class SampleRow {
  final int line;
  final int lastLine;
  final List<String> cells;
  final boolean comment;
  final boolean startsQuoted;

  /** The cells that hold a number, a date or a time. */
  final BitSet values = new BitSet();

  /** The cells that hold any other text. */
  final BitSet words = new BitSet();

  private SampleRow(
      int line, int lastLine, List<String> cells, boolean comment, boolean startsQuoted) {
    this.line = line;
    this.lastLine = lastLine;
    this.cells = cells;
    this.comment = comment;
    this.startsQuoted = startsQuoted;
    NumberScanner scanner = new NumberScanner();
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (!Cells.isMissing(cell)) {
        boolean value = scanner.scan(cell) != NumberScanner.TEXT || Stamp.parse(cell) != null;
        (value ? values : words).set(i);
      }
    }
  }

  /** Copies a row that is not blank. */
  static SampleRow of(Row row) {
    List<String> cells = new ArrayList<>(row.count);
    for (int i = 0; i < row.count; i++) {
      cells.add(row.text(i));
    }
    return new SampleRow(
        row.line, row.lastLine, cells, row.looksLikeComment(), row.form(0) == Row.Form.QUOTED);
  }

  SampleRow withCells(List<String> others) {
    return new SampleRow(line, lastLine, others, false, startsQuoted);
  }

  int size() {
    return cells.size();
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** Returns the number of cells up to the last that is not empty. */
  int usedWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Tells a first cell such as {@code #12}, which may be a label, from {@code # a remark}. */
  boolean mayStartWithLabel() {
    String first = cell(0);
    return first.length() > 1 && Character.isLetterOrDigit(first.charAt(1));
  }

  String quoted() {
    return Cells.quote(String.join(" ", cells).strip());
  }
}
