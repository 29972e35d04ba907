package io.tacfit.core.internal.check;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Grouping;
import io.tacfit.core.internal.model.Schema;
import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The rows, curve by curve and in the order of x. That is the predictor with the most values, and a
 * curve is the rows that agree in all the others.
 */
final class RowOrder {
  final int[] rows;

  /** For each place in the order, whether its row is on the same curve as the one before. */
  final boolean[] follows;

  /** For each place, whether its row has the same x too. */
  final boolean[] repeats;

  final int curves;
  final int points;

  RowOrder(Table table, Schema schema) {
    List<String> labels = schema.labelColumns();
    String axis = schema.axisOf(table);
    double[] x = axis == null ? null : table.numbers(axis);
    List<double[]> others = new ArrayList<>();
    for (String name : schema.columns()) {
      if (!name.equals(axis)) {
        others.add(
            labels.contains(name)
                ? Indices.tabulate(table.size(), new Grouping(table, List.of(name))::groupOf)
                : table.numbers(name));
      }
    }
    List<double[]> keys = new ArrayList<>(others);
    Collections.reverse(keys);
    keys.add(x == null ? new double[table.size()] : x);
    rows = Indices.orderBy(keys.toArray(new double[0][]));
    follows = new boolean[rows.length];
    repeats = new boolean[rows.length];
    int curveCount = 1;
    int pointCount = 1;
    for (int i = 1; i < rows.length; i++) {
      boolean same = true;
      for (int k = 0; k < others.size(); k++) {
        same &= others.get(k)[rows[i]] == others.get(k)[rows[i - 1]];
      }
      // Without an x, the rows of a level are replicates and have no order.
      follows[i] = same && x != null;
      repeats[i] = same && (x == null || x[rows[i]] == x[rows[i - 1]]);
      curveCount += follows[i] ? 0 : 1;
      pointCount += repeats[i] ? 0 : 1;
    }
    curves = curveCount;
    points = pointCount;
  }
}
