package io.tacfit.spark;

import io.tacfit.core.Column;
import java.math.BigDecimal;
import java.util.List;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** One position in Spark's rows, read as a column of a table. */
record RowColumn(List<Row> rows, int position, Notation notation) implements Column {
  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public double number(int row) {
    if (!notation.missing().isEmpty() && text(row) == null) {
      return Double.NaN;
    }
    Object cell = rows.get(row).get(position);
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    if (cell instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return cell == null ? Double.NaN : notation.number(cell.toString());
  }

  @Override
  public @Nullable String text(int row) {
    String written = written(row);
    return (written == null || notation.isMissing(written)) ? null : written;
  }

  private @Nullable String written(int row) {
    Object cell = rows.get(row).get(position);
    if (cell instanceof Double || cell instanceof Float) {
      // By way of its digits, so that the float 0.1 is labelled 0.1.
      return Column.ofNumbers(Double.parseDouble(cell.toString())).text(0);
    }
    if (cell instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros().toPlainString();
    }
    return cell == null ? null : cell.toString();
  }
}
