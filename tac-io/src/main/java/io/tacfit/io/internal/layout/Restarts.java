package io.tacfit.io.internal.layout;

import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.cell.Row;
import io.tacfit.io.internal.date.Stamp;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells from a block's first rows whether a later row starts x again. */
final class Restarts {
  /** Unsorted data seldom run one way for so many rows. */
  private static final int WATCHED = 6;

  private static final int FEWEST = 3;

  private final BitSet valueColumns;
  private final List<ClassifiedRow> first = new ArrayList<>();
  private final NumberScanner scanner = new NumberScanner();
  private int @Nullable [] running;

  Restarts(BitSet valueColumns) {
    this.valueColumns = valueColumns;
  }

  boolean isWatching() {
    return first.size() < WATCHED;
  }

  void watch(Row row) {
    first.add(ClassifiedRow.of(row));
    running = null;
  }

  /**
   * Returns whether a column that ran one way is back where it began, or the first is back near
   * there.
   */
  boolean at(Row row) {
    if (running == null) {
      running =
          valueColumns.stream()
              .filter(column -> first.size() >= FEWEST && runsOneWay(column))
              .limit(2)
              .toArray();
    }
    for (int column : running) {
      double value = column < row.count ? value(row.text(column)) : Double.NaN;
      double start = value(first.get(0).cell(column));
      double end = value(first.get(first.size() - 1).cell(column));
      if (value == start
          || (column == valueColumns.nextSetBit(0) && (value - start) / (end - start) < 0.5)) {
        return true;
      }
    }
    return false;
  }

  private boolean runsOneWay(int column) {
    double[] values = first.stream().mapToDouble(row -> value(row.cell(column))).toArray();
    double span = values[values.length - 1] - values[0];
    return span != 0
        && IntStream.range(1, values.length).allMatch(i -> (values[i] - values[i - 1]) / span >= 0);
  }

  private double value(String cell) {
    if (scanner.scan(cell) != NumberScanner.TEXT) {
      return scanner.value;
    }
    Stamp stamp = Stamp.parse(cell);
    try {
      return stamp == null || stamp.order() == null
          ? Double.NaN
          : (double) stamp.seconds(stamp.order());
    } catch (DateTimeException e) {
      return Double.NaN; // Reported if the column is used.
    }
  }
}
