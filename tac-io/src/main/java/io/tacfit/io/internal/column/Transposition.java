package io.tacfit.io.internal.column;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.layout.TableLayout;
import io.tacfit.io.internal.options.Options;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Turns a table whose series lie in rows, each named by its first cell. */
final class Transposition {
  private Transposition() {}

  /** Tells whether the names asked for are those of rows, and none is that of a column. */
  static boolean isImplied(
      List<CellStore> cells, Collection<String> columns, int rows, Options options) {
    if (options.expectedNames.isEmpty()
        || cells.size() < 3
        || cells.get(0).numberCount() > 0
        || !options.stacked.isEmpty()
        || Stream.concat(options.expectedNames.stream(), options.commonTime.stream())
            .anyMatch(word -> Words.matching(word, columns).isPresent())) {
      return false;
    }
    CellStore labels = cells.get(0);
    for (int row = 0; row < rows; row++) {
      if (labels.shape(row) != CellStore.MISSING
          && labels.spelling(row).equalsIgnoreCase(options.expectedNames.get(0))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the turned table. The header, which may be empty, becomes its first column. */
  static Table of(
      List<String> header,
      List<CellStore> cells,
      List<FileColumn> columns,
      List<Integer> places,
      Options options,
      List<String> notices) {
    int rows = columns.get(0).size();
    List<String> names = new ArrayList<>(header.subList(0, Math.min(1, header.size())));
    for (int row = 0; row < rows; row++) {
      names.add(Objects.requireNonNullElse(columns.get(0).text(row), ""));
    }
    Options own = options.copy();
    own.transposed = false;
    own.expectedNames = List.of();
    TableLayout layout =
        new TableLayout(
            names, true, 0, new BitSet(), names.size(), true, List.of(), Set.of(), null);
    TableAssembler turned = new TableAssembler(layout, Options.DETECT, columns.size(), own);
    Row line = new Row();
    for (int i = 1; i < columns.size(); i++) {
      line.startCopying(places.get(i));
      if (!header.isEmpty()) {
        line.copy(header.get(i), Row.Form.QUOTED);
      }
      for (int row = 0; row < rows; row++) {
        copy(cells.get(i), columns.get(i), row, line);
      }
      turned.add(line);
    }
    notices.add(
        "took each row for a column (--transpose), so line numbers count the file's columns");
    return turned.build(notices);
  }

  /** A number goes as its value, since its decimal mark has been settled. */
  private static void copy(CellStore cells, FileColumn column, int row, Row target) {
    byte shape = cells.shape(row);
    if (shape == CellStore.MISSING
        || shape == NumberScanner.TEXT
        || Double.isInfinite(cells.value(row))) {
      target.copy(Objects.requireNonNullElse(column.text(row), ""), Row.Form.QUOTED);
      return;
    }
    try {
      target.copy(Double.toString(column.number(row)), Row.Form.STORED_NUMBER);
    } catch (InputException doubtful) {
      target.copy(cells.spelling(row), Row.Form.QUOTED); // Judged again if it is used.
    }
  }
}
