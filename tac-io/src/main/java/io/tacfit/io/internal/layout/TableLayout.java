package io.tacfit.io.internal.layout;

import io.tacfit.io.internal.cell.Row;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's table lies.
 *
 * @param names one for each column, empty where it has none
 * @param hasHeader whether the names came from the file
 * @param linesAbove the number of lines before the first that may hold data
 * @param valueColumns the columns that hold numbers or dates in a typical row
 * @param typicalWidth the commonest number of cells in a row
 * @param headerFits whether the header names the cells of a typical row, of which there are several
 * @param titleStems how the titles and comments above the table begin
 * @param surplusNames the refusal that is due if no row has a cell for every name
 */
public record TableLayout(
    List<String> names,
    boolean hasHeader,
    int linesAbove,
    BitSet valueColumns,
    int typicalWidth,
    boolean headerFits,
    List<String> notices,
    Set<String> titleStems,
    @Nullable String surplusNames) {
  /** Tells a line, other than a comment, that begins like a title above this table. */
  public boolean isEchoedBy(Row row) {
    ClassifiedRow cells = ClassifiedRow.of(row);
    return !cells.comment && titleStems.contains(cells.stem()) && !names.contains(cells.cell(0));
  }

  /** Returns this with an earlier table's names, if it has none of its own and as many columns. */
  public TableLayout orNamedAs(TableLayout earlier) {
    return hasHeader || !earlier.hasHeader || !valueColumns.equals(earlier.valueColumns)
        ? this
        : new TableLayout(
            earlier.names,
            true,
            linesAbove,
            valueColumns,
            typicalWidth,
            headerFits,
            notices,
            titleStems.isEmpty() ? earlier.titleStems : titleStems,
            earlier.surplusNames);
  }
}
