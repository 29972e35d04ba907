package io.tacfit.io.write;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import io.tacfit.formula.Expression;
import io.tacfit.io.internal.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Undoes a transformed response, such as {@code log(y)}, for weights that are written in terms of
 * the column.
 */
final class LeftSide {
  /** Positive values first, by decades, since most transformations are meant for those. */
  private static final double[] NODES =
      IntStream.rangeClosed(-30, 30)
          .mapToDouble(power -> Math.pow(10, power * Math.max(1, Math.abs(power) / 3)))
          .toArray();

  private static final int HALVINGS = 64;

  private LeftSide() {}

  /** Returns for each row the column's value at which the left side has the wanted one, or NaN. */
  static double[] solve(Expression left, String column, Table table, double[] wanted) {
    UnaryOperator<double[]> excess =
        values -> {
          double[] reached = left.evaluateLeniently(table.with(column, Column.ofNumbers(values)));
          return Vectors.tabulate(wanted.length, row -> reached[row] - wanted[row]);
        };
    double[] positive = onSide(1, excess, wanted);
    if (Arrays.stream(positive).noneMatch(Double::isNaN)) {
      return positive;
    }
    double[] negative = onSide(-1, excess, wanted);
    return Vectors.tabulate(
        wanted.length, row -> Double.isNaN(positive[row]) ? negative[row] : positive[row]);
  }

  private static double[] onSide(int sign, UnaryOperator<double[]> excess, double[] wanted) {
    int rows = wanted.length;
    // The inner end has a value. The outer has one of the other sign, or none, as a logit beyond 1.
    double[] inner = new double[rows];
    double[] outer = new double[rows];
    double[] atInner = new double[rows];
    boolean[] crossed = new boolean[rows];
    double[] before = excess.apply(Vectors.tabulate(rows, row -> sign * NODES[0]));
    for (int i = 1; i < NODES.length; i++) {
      double node = sign * NODES[i];
      double[] here = excess.apply(Vectors.tabulate(rows, row -> node));
      for (int row = 0; row < rows; row++) {
        boolean forwards = !Double.isNaN(before[row]);
        boolean crosses = before[row] * here[row] <= 0;
        if (!crossed[row] && (crosses || Double.isNaN(before[row]) != Double.isNaN(here[row]))) {
          inner[row] = forwards ? sign * NODES[i - 1] : node;
          outer[row] = forwards ? node : sign * NODES[i - 1];
          atInner[row] = forwards ? before[row] : here[row];
          crossed[row] = crosses;
        }
      }
      before = here;
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
      double[] middle =
          Vectors.tabulate(
              rows, row -> sign * Math.sqrt(sign * inner[row]) * Math.sqrt(sign * outer[row]));
      double[] there = excess.apply(middle);
      for (int row = 0; row < rows; row++) {
        double[] end = there[row] * atInner[row] > 0 ? inner : outer;
        end[row] = middle[row];
      }
    }
    double[] miss = excess.apply(inner);
    return Vectors.tabulate(
        rows,
        row ->
            Math.abs(miss[row]) <= 1e-9 * Math.max(1, Math.abs(wanted[row]))
                ? inner[row]
                : Double.NaN);
  }
}
