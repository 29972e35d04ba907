package io.tacfit.io.internal.layout;

import java.util.BitSet;
import java.util.List;

/**
 * Where a file's table lies.
 *
 * @param names one for each column, empty where it has none
 * @param hasHeader whether the names came from the file
 * @param linesAbove the number of lines before the first that may hold data
 * @param valueColumns the columns that hold numbers or dates in a typical row
 * @param typicalWidth the commonest number of cells in a row
 * @param headerFits whether the header names the cells of a typical row, of which there are several
 */
public record TableLayout(
    List<String> names,
    boolean hasHeader,
    int linesAbove,
    BitSet valueColumns,
    int typicalWidth,
    boolean headerFits,
    List<String> notices) {
  /** Returns this with an earlier table's names, if it has none of its own and as many columns. */
  public TableLayout orNamedAs(TableLayout earlier) {
    return hasHeader || !earlier.hasHeader || !valueColumns.equals(earlier.valueColumns)
        ? this
        : new TableLayout(
            earlier.names, true, linesAbove, valueColumns, typicalWidth, headerFits, notices);
  }
}
