package io.tacfit.formula.internal.model;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.formula.internal.syntax.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column read as numbers or, given a label, as 1 where it has that label and 0 elsewhere. */
public record Predictor(String column, @Nullable String label) {
  /** Reads several, with NaN for missing cells. */
  public static double[][] read(List<Predictor> predictors, Table table) {
    double[][] columns = new double[predictors.size()][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = predictors.get(j).read(table);
    }
    return columns;
  }

  private double[] read(Table table) {
    if (label == null) {
      return table.numbers(column);
    }
    List<@Nullable String> cells = table.text(column);
    return Indices.tabulate(
        cells.size(),
        row -> cells.get(row) == null ? Double.NaN : label.equals(cells.get(row)) ? 1 : 0);
  }

  String describe() {
    return label == null
        ? Source.quoted(column)
        : "(" + Source.quoted(column) + " == \"" + label + "\")";
  }
}
