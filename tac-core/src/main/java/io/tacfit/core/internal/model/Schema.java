package io.tacfit.core.internal.model;

import io.tacfit.core.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a model meets a table and its reader, apart from how it is computed.
 *
 * @param formula the model as text
 * @param isFormula whether that text can be parsed back into the model
 * @param response the left side, or a list of them
 * @param responses each of those
 * @param columns the table columns that are read
 * @param labelColumns those that are read as labels, not as numbers
 * @param numbers by predictor: the column whose numbers it is, or "" if it is something else
 * @param reader reads the predictors from a table, with NaN for missing cells
 */
public record Schema(
    String formula,
    boolean isFormula,
    String response,
    Responses responses,
    List<String> columns,
    List<String> labelColumns,
    List<String> numbers,
    Function<Table, double[][]> reader) {

  public double[][] predictors(Table table) {
    return reader.apply(table);
  }

  /** Returns which predictor is a column's numbers, or -1 if none is. */
  public int predictorOf(String column) {
    return column.isEmpty() ? -1 : numbers.indexOf(column);
  }

  /** Returns this with one more predictor, which may be read from further columns of labels. */
  public Schema plus(List<String> labels, Function<Table, double[]> last) {
    return new Schema(
        formula,
        isFormula,
        response,
        responses,
        union(columns, labels),
        union(labelColumns, labels),
        numbers,
        table -> Sample.withLast(predictors(table), last.apply(table)));
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  /**
   * Returns the column that curves run along: the numeric one with the most values, if there is
   * any.
   */
  public @Nullable String axisOf(Table table) {
    List<String> numeric = new ArrayList<>(columns);
    numeric.removeAll(labelColumns);
    String axis = null;
    int most = -1;
    for (String name : numeric) {
      // Every fit of a batch asks, and most have a single predictor.
      int count = numeric.size() == 1 ? 0 : distinctIn(table.numbers(name));
      axis = count > most ? name : axis;
      most = Math.max(most, count);
    }
    return axis;
  }

  /** Sorts the values on the way. */
  private static int distinctIn(double[] values) {
    Arrays.sort(values);
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      count += i == 0 || values[i] != values[i - 1] ? 1 : 0;
    }
    return count;
  }
}
