package io.tacfit.io.write;

import io.tacfit.core.Table;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.inference.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row for each of a table's, with its unknown read off the saved fit of its group. */
final class ReadingRows {
  private static final Reading UNFITTED =
      new Reading(
          new Quantity(Double.NaN, Double.NaN, new Interval(Double.NaN, Double.NaN)),
          "the group has no fit");

  private final Table table;
  private final String axis;
  private final Reading[] readings;

  /** All of the table's own, since they are what tells one sample from another. */
  private final List<String> columns;

  ReadingRows(List<SavedFit> fits, Table table, double level) {
    this.table = table;
    readings = new Reading[table.size()];
    Arrays.fill(readings, UNFITTED);
    SavedGroups.forEach(
        fits,
        table,
        (fit, rows) -> {
          List<Reading> own = fit.read(table.select(rows), level);
          for (int i = 0; i < rows.length; i++) {
            readings[rows[i]] = own.get(i);
          }
        });
    axis = fits.get(0).axis().orElseThrow();
    columns = table.names();
  }

  int remarks() {
    return (int) Arrays.stream(readings).filter(reading -> !reading.remark().isEmpty()).count();
  }

  Rows rows() {
    String name = columns.contains(axis) ? axis + "_read" : axis;
    List<String> header = new ArrayList<>(columns);
    header.addAll(List.of(name, name + "_stdError", name + "_lower", name + "_upper", "remark"));
    return new Rows(header, table.size(), this::cells);
  }

  private List<@Nullable Object> cells(int row) {
    List<@Nullable Object> cells = new ArrayList<>();
    Table one = table.select(row);
    columns.forEach(column -> cells.add(one.text(column).get(0)));
    Quantity x = readings[row].x();
    Collections.addAll(
        cells,
        x.estimate(),
        x.stdError(),
        x.interval().lower(),
        x.interval().upper(),
        readings[row].remark());
    return cells;
  }
}
