package io.tacfit.testkit;

import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The contracts' tables of x and y. */
final class Simulated {
  /** The model of {@link #decay}. */
  static final String DECAY = "a*exp(-k*x) + c";

  private Simulated() {}

  /** Returns a decay with a = 5, k = 0.7 and c = 1. */
  static Table decay(int rows, double noise, long seed) {
    return table(x -> 5 * Math.exp(-0.7 * x) + 1, even(rows, 0, 6), noise, seed);
  }

  static double[] even(int rows, double from, double to) {
    return IntStream.range(0, rows).mapToDouble(i -> from + (to - from) * i / (rows - 1)).toArray();
  }

  static Table table(DoubleUnaryOperator truth, double[] x, double noise, long seed) {
    Random random = new Random(seed);
    return Table.of(
        x,
        Arrays.stream(x)
            .map(at -> truth.applyAsDouble(at) + noise * random.nextGaussian())
            .toArray());
  }

  static Problem problem(String rightSide, Table table) {
    return Formula.parse("y ~ " + rightSide).on(table);
  }
}
