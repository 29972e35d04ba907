package io.tacfit.refine;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.formula.Expression;
import io.tacfit.formula.Formula;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Simulated tables of x and y. */
final class Data {
  private Data() {}

  static double[] even(int rows, double from, double to) {
    return IntStream.range(0, rows).mapToDouble(i -> from + (to - from) * i / (rows - 1)).toArray();
  }

  static Table of(double[] x, double... y) {
    return Table.builder().add("x", Column.ofNumbers(x)).add("y", Column.ofNumbers(y)).build();
  }

  static Table simulate(String truth, double[] x, double noise, long seed) {
    Random random = new Random(seed);
    double[] y = Expression.parse(truth).evaluate(of(x, x));
    for (int i = 0; i < y.length; i++) {
      y[i] += noise * random.nextGaussian();
    }
    return of(x, y);
  }

  static Problem problem(String right, Table table) {
    return Formula.parse("y ~ " + right).on(table);
  }

  static Fit fit(String right, Table table) {
    return Fitters.standard().fit(problem(right, table));
  }

  static List<String> codes(Fit fit) {
    return fit.warnings().stream().map(Warning::code).toList();
  }
}
