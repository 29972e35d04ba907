package io.tacfit.io.internal.column;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.io.internal.cell.CellText;
import io.tacfit.io.internal.cell.NumberScanner;
import io.tacfit.io.internal.date.ElapsedScale;
import io.tacfit.io.internal.options.Options;
import io.tacfit.io.read.DateOrder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column of a file. Each cell is judged when it is asked for. */
public final class FileColumn implements Column {
  private final CellStore cells;
  private final RowIndex rows;
  private final char requiredMark;
  private final char doubtfulMark;
  private final @Nullable DateOrder dateOrder;
  private final @Nullable ElapsedScale statedScale;

  // Caches of immutable values, so a race only repeats work. They keep a million labels from being
  // a million strings.
  private final @Nullable String[] sharedLabels = new String[256];
  private @Nullable Label lastLabel;
  private volatile @Nullable Timeline timeline;

  private record Label(int row, String text) {}

  FileColumn(
      CellStore cells,
      RowIndex rows,
      char requiredMark,
      char doubtfulMark,
      @Nullable DateOrder dateOrder,
      @Nullable ElapsedScale statedScale) {
    this.cells = cells;
    this.rows = rows;
    this.requiredMark = requiredMark;
    this.doubtfulMark = doubtfulMark;
    this.dateOrder = dateOrder;
    this.statedScale = statedScale;
  }

  /** Returns the scale of a table's column, if that was read from a file as dates or times. */
  public static Optional<ElapsedScale> timeScaleOf(Table table, String column) {
    Column source = table.source(column);
    if (source instanceof Stacking.Times times) {
      return times.names().timeScale();
    }
    return (source instanceof Stacking.Repeated stacked ? stacked.once() : source)
            instanceof FileColumn read
        ? read.timeScale()
        : Optional.empty();
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public double number(int row) {
    byte shape = cells.shape(row);
    if (shape == CellStore.MISSING) {
      String fault = rows.fault(row);
      if (fault != null) {
        throw new InputException("the line " + fault);
      }
      return Double.NaN;
    }
    if (cells.count(NumberScanner.TEXT) > 0) {
      if (timeline().isPresent()) {
        return timeline().elapsed(row);
      }
      if (shape == NumberScanner.TEXT) {
        double truth = cells.numberCount() == 0 ? CellText.truth(cells.spelling(row)) : Double.NaN;
        if (!Double.isNaN(truth)) {
          return truth;
        }
        throw new InputException(
            CellText.quote(cells.spelling(row))
                + " is not a number"
                + (cells.numberCount() > 0
                    ? "; if it stands for no value, give it to --missing"
                    : ""));
      }
    }
    if (shape >= NumberScanner.POINT_OR_THOUSANDS) {
      if (doubtfulMark == Options.DETECT) {
        throw new InputException(
            CellText.quote(cells.spelling(row))
                + " could have decimals or thousands; give the decimal mark with --decimal");
      }
      return doubtfulValue(row, shape);
    }
    if (shape == (requiredMark == '.' ? NumberScanner.COMMA : NumberScanner.POINT)) {
      throw new InputException(
          CellText.quote(cells.spelling(row))
              + " does not have this column's decimal "
              + (requiredMark == '.' ? "point" : "comma")
              + "; correct the cell, or check --decimal");
    }
    return cells.value(row);
  }

  private double doubtfulValue(int row, byte shape) {
    boolean decimal = (shape == NumberScanner.POINT_OR_THOUSANDS) == (doubtfulMark == '.');
    return decimal ? cells.value(row) : Math.rint(cells.value(row) * 1000);
  }

  @Override
  public @Nullable String text(int row) {
    if (cells.shape(row) == CellStore.MISSING) {
      String fault = rows.fault(row);
      if (fault != null) {
        throw new InputException("line " + rows.applyAsInt(row) + " " + fault);
      }
      return null;
    }
    Label last = lastLabel;
    if (last != null && cells.same(row, last.row())) {
      return last.text();
    }
    String text = cells.spelling(row);
    int slot = text.hashCode() & (sharedLabels.length - 1);
    String shared = sharedLabels[slot];
    if (shared == null || !shared.equals(text)) {
      shared = text;
      sharedLabels[slot] = text;
    }
    lastLabel = new Label(row, shared);
    return shared;
  }

  @Override
  public double numberOf(String cell) {
    ElapsedScale scale = timeScale().orElse(statedScale);
    return scale == null
        ? Column.super.numberOf(cell)
        : scale.elapsed(cell, dateOrder != null ? dateOrder : timeline().order());
  }

  /** Returns this column measured from another date or time, if it holds any. */
  FileColumn from(String origin) {
    ElapsedScale own = timeScale().orElse(null);
    return own == null || statedScale != null
        ? this
        : own.from(origin, dateOrder != null ? dateOrder : timeline().order())
            .map(this::on)
            .orElse(this);
  }

  FileColumn on(ElapsedScale scale) {
    return new FileColumn(cells, rows, requiredMark, doubtfulMark, dateOrder, scale);
  }

  public Optional<ElapsedScale> timeScale() {
    return cells.count(NumberScanner.TEXT) == 0 ? Optional.empty() : timeline().scale();
  }

  private Timeline timeline() {
    Timeline known = timeline;
    if (known == null) {
      known = new Timeline(cells, rows, dateOrder, statedScale);
      timeline = known;
    }
    return known;
  }
}
