package io.tacfit.core.internal.check;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Grouping;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Schema;
import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows, curve by curve and in the order of x. That is the predictor with the most values, a
 * curve is the rows that agree in all the others, and a point is those that agree in x too.
 */
final class RowOrder {
  final int[] rows;

  /** By point, and one more: its first place in that order. */
  final int[] starts;

  /** By point: whether it is on the same curve as the one before. */
  final boolean[] follows;

  final int curves;
  final int points;

  /** Takes the rows as observed, and as they were fitted. */
  RowOrder(Table table, Schema schema, Sample given, Sample fitted) {
    String axis = schema.axisOf(table);
    double[] x = axis == null ? new double[table.size()] : table.numbers(axis);
    List<double[]> others = new ArrayList<>();
    for (String name : schema.columns()) {
      if (!name.equals(axis)) {
        others.add(
            0,
            schema.labelColumns().contains(name)
                ? Indices.tabulate(table.size(), new Grouping(table, List.of(name))::groupOf)
                : table.numbers(name));
      }
    }
    int along = axis == null ? -1 : schema.predictorOf(axis);
    List<double[]> keys = new ArrayList<>(others);
    if (along >= 0 && given.predictors()[along] != fitted.predictors()[along]) {
      keys.add(meansWhereEqual(fitted.predictors()[along], x));
    }
    keys.add(x);
    rows = Indices.orderBy(keys.toArray(new double[0][]));
    int[] firsts = new int[rows.length + 1];
    boolean[] continued = new boolean[rows.length];
    int curveCount = 1;
    int pointCount = 1;
    for (int i = 1; i < rows.length; i++) {
      boolean same = true;
      for (int k = 0; k < others.size(); k++) {
        same &= others.get(k)[rows[i]] == others.get(k)[rows[i - 1]];
      }
      if (!same || x[rows[i]] != x[rows[i - 1]]) {
        continued[pointCount] = same;
        firsts[pointCount++] = i;
        curveCount += same ? 0 : 1;
      }
    }
    firsts[pointCount] = rows.length;
    starts = firsts;
    follows = continued;
    curves = curveCount;
    points = pointCount;
  }

  /**
   * An error in x moves both a row and its residual, but not its nearest point on the curve, so
   * those give the order.
   */
  private static double[] meansWhereEqual(double[] values, double[] keys) {
    Map<Double, Double> means =
        IntStream.range(0, keys.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> keys[row], Collectors.averagingDouble(row -> values[row])));
    return Indices.tabulate(keys.length, row -> means.getOrDefault(keys[row], Double.NaN));
  }
}
