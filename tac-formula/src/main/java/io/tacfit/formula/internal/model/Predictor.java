package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.syntax.Source;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A column read as numbers; or, given a label, as 1 where it has that label and 0 elsewhere; or, if
 * the label is a date, as the time since then.
 */
public record Predictor(String column, @Nullable String label, boolean isDate) {
  /** Reads several, with NaN for missing cells. */
  public static double[][] read(List<Predictor> predictors, Table table) {
    double[][] columns = new double[predictors.size()][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = predictors.get(j).read(table);
    }
    return columns;
  }

  boolean readsAs(Predictor other) {
    return column.equals(other.column)
        && Objects.equals(label, other.label)
        && isDate == other.isDate;
  }

  private double[] read(Table table) {
    if (label == null) {
      return table.numbers(column);
    }
    if (isDate) {
      return since(label, table);
    }
    // Files are read with plain spaces, and a label pasted from one may have another kind.
    String plain = Words.plain(label);
    List<@Nullable String> cells = table.text(column);
    return Indices.tabulate(
        cells.size(),
        row ->
            cells.get(row) == null
                ? Double.NaN
                : label.equals(cells.get(row)) || plain.equals(cells.get(row)) ? 1 : 0);
  }

  private double[] since(String date, Table table) {
    double origin;
    try {
      origin = table.source(column).numberOf(date);
    } catch (InputException e) {
      throw new InputException("column " + column + ": " + e.getMessage(), e);
    }
    double[] times = table.numbers(column);
    return Indices.tabulate(times.length, row -> times[row] - origin);
  }

  String describe() {
    return label == null
        ? Source.quoted(column)
        : "(" + Source.quoted(column) + (isDate ? " - " + label + ")" : " == \"" + label + "\")");
  }
}
