package io.tacfit.io.internal.column;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.date.ElapsedScale;
import io.tacfit.io.internal.date.Stamp;
import io.tacfit.io.read.DateOrder;
import java.time.DateTimeException;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column read as elapsed time. It is present if the column has more dates than numbers. */
final class Timeline {
  private static final String ORDER_REMEDY = "; give --date-order dmy or --date-order mdy";
  private static final long HOUR = 3600;

  private final CellStore cells;
  private final @Nullable DateOrder statedOrder;
  private final boolean present;
  private final Stamp.Kind kind;
  private final @Nullable DateOrder order;
  private final @Nullable ElapsedScale scale;

  /** Why no cell of the column can be read, if so. */
  private final @Nullable String refusal;

  /** NaN where a cell cannot be read. */
  private final double[] elapsed;

  Timeline(
      CellStore cells, RowIndex rows, @Nullable DateOrder stated, @Nullable ElapsedScale saved) {
    this.cells = cells;
    statedOrder = stated;
    int[] kindCounts = new int[Stamp.Kind.values().length];
    Stamp.Kind commonest = Stamp.Kind.LOCAL;
    boolean dayFirst = false;
    boolean monthFirst = false;
    for (int row = 0; row < rows.size(); row++) {
      Stamp stamp = stamp(row);
      if (stamp != null) {
        if (++kindCounts[index(stamp.kind())] > kindCounts[index(commonest)]) {
          commonest = stamp.kind();
        }
        if (stamp.order() == null && !stamp.shortYear()) {
          dayFirst |= stamp.first() > 12 && stamp.second() <= 12;
          monthFirst |= stamp.second() > 12 && stamp.first() <= 12;
        }
      }
    }
    present = kindCounts[index(commonest)] > cells.numberCount();
    kind = saved != null ? saved.kind() : commonest;
    if (stated != null || dayFirst == monthFirst) {
      order = stated;
    } else {
      order = dayFirst ? DateOrder.DMY : DateOrder.MDY;
    }

    int size = present ? rows.size() : 0;
    long[] seconds = new long[size];
    int[] nanos = new int[size];
    BitSet valid = new BitSet();
    for (int row = 0; row < size; row++) {
      Stamp stamp = stamp(row);
      if (stamp != null && fault(stamp) == null) {
        seconds[row] = stamp.seconds(orderOrAny());
        nanos[row] = stamp.nanoOfSecond();
        valid.set(row);
      }
    }
    scale = saved != null || valid.isEmpty() ? saved : chooseScale(seconds, nanos, valid, kind);
    refusal = kind == Stamp.Kind.CLOCK ? midnight(seconds, valid, rows) : null;
    elapsed = new double[size];
    for (int row = 0; row < size; row++) {
      elapsed[row] =
          scale != null && valid.get(row) ? scale.elapsed(seconds[row], nanos[row]) : Double.NaN;
    }
  }

  boolean isPresent() {
    return present;
  }

  /** Returns the order of day and month, if the cells or the user settled it. */
  @Nullable DateOrder order() {
    return order;
  }

  Optional<ElapsedScale> scale() {
    return Optional.ofNullable(present ? scale : null);
  }

  /** Returns the time of a cell that is not missing. */
  double elapsed(int row) {
    if (refusal != null) {
      throw new InputException(refusal);
    }
    if (Double.isNaN(elapsed[row])) {
      Stamp stamp = stamp(row);
      throw new InputException(
          CellText.quote(cells.spelling(row))
              + (stamp == null ? " is not a date or time" : fault(stamp)));
    }
    return elapsed[row];
  }

  private @Nullable Stamp stamp(int row) {
    return cells.shape(row) == NumberScanner.TEXT ? Stamp.parse(cells.spelling(row)) : null;
  }

  private @Nullable String fault(Stamp stamp) {
    if (stamp.kind() != kind) {
      return " is " + stamp.kind().description + ", where " + kind.description + " is needed";
    }
    if (stamp.order() == null) {
      if (stamp.shortYear() && statedOrder == null) {
        return " does not show which part is the year, the month and the day; give --date-order dmy, mdy or ymd (year first)";
      }
      if (order == null && stamp.first() != stamp.second()) {
        return " is in a column that does not settle whether the day or the month is first"
            + ORDER_REMEDY;
      }
    }
    try {
      stamp.seconds(orderOrAny());
      return null;
    } catch (DateTimeException e) {
      return " is not a real date" + (stamp.order() == null ? "; check --date-order" : "");
    }
  }

  private DateOrder orderOrAny() {
    return order == null ? DateOrder.DMY : order;
  }

  private static int index(Stamp.Kind kind) {
    return switch (kind) {
      case LOCAL -> 0;
      case ZONED -> 1;
      case CLOCK -> 2;
    };
  }

  /** Starts at the earliest time, in a unit that makes the span a modest number. */
  private static ElapsedScale chooseScale(
      long[] seconds, int[] nanos, BitSet valid, Stamp.Kind kind) {
    int first = valid.nextSetBit(0);
    long last = seconds[first];
    boolean wholeDays = kind != Stamp.Kind.CLOCK;
    for (int row = first; row >= 0; row = valid.nextSetBit(row + 1)) {
      if (seconds[row] < seconds[first]
          || (seconds[row] == seconds[first] && nanos[row] < nanos[first])) {
        first = row;
      }
      last = Math.max(last, seconds[row]);
      wholeDays &= seconds[row] % Stamp.DAY_SECONDS == 0 && nanos[row] == 0;
    }
    long span = last - seconds[first];
    ElapsedScale.Unit unit;
    if (wholeDays || span > 5 * Stamp.DAY_SECONDS) {
      unit = ElapsedScale.Unit.DAYS;
    } else if (span > 5 * HOUR) {
      unit = ElapsedScale.Unit.HOURS;
    } else {
      unit = span > 5 * 60 ? ElapsedScale.Unit.MINUTES : ElapsedScale.Unit.SECONDS;
    }
    return new ElapsedScale(unit, kind, seconds[first], nanos[first]);
  }

  /** Finds a clock that falls by half a day to before its start; a new series only restarts. */
  private static @Nullable String midnight(long[] seconds, BitSet valid, RowIndex rows) {
    int first = valid.nextSetBit(0);
    int previous = first;
    for (int row = first; row >= 0; row = valid.nextSetBit(row + 1)) {
      // A plate reader that is stopped early fills the rest of its table with 0:00:00.
      if (seconds[row] == 0 && rows.hasOneCell(row)) {
        continue;
      }
      if (seconds[previous] < Stamp.DAY_SECONDS
          && seconds[previous] - seconds[row] > 12 * HOUR
          && seconds[row] < seconds[first]) {
        return "the times seem to pass midnight at line "
            + rows.applyAsInt(row)
            + "; add the date to them, or sort them if they are of one day";
      }
      previous = row;
    }
    return null;
  }
}
