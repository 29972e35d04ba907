package io.tacfit.core;

import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.spi.Projector;
import io.tacfit.formula.Expression;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Simulated tables of x and y. */
public final class Data {
  /** The standard fitter's refiner lives in a later module; this is what it does. */
  public static final Refiner DESCENT =
      (problem, start) -> {
        Projector projector = Projector.of(problem);
        return projector.descend(projector.nonlinearValues(start));
      };

  public static final Fitter FITTER = new Fitter(AutoSearch.standard(), DESCENT);

  private Data() {}

  public static double[] even(int rows, double from, double to) {
    return IntStream.range(0, rows).mapToDouble(i -> from + (to - from) * i / (rows - 1)).toArray();
  }

  public static Table of(double[] x, double... y) {
    return Table.builder().add("x", Column.ofNumbers(x)).add("y", Column.ofNumbers(y)).build();
  }

  public static Table simulate(String truth, double[] x, double noise, long seed) {
    Random random = new Random(seed);
    double[] y = Expression.parse(truth).evaluate(of(x, x));
    for (int i = 0; i < y.length; i++) {
      y[i] += noise * random.nextGaussian();
    }
    return of(x, y);
  }

  public static Problem problem(String right, Table table) {
    return Formula.parse("y ~ " + right).on(table);
  }

  public static Fit fit(String right, Table table) {
    return FITTER.fit(problem(right, table));
  }

  public static List<String> codes(Fit fit) {
    return fit.warnings().stream().map(Warning::code).toList();
  }

  /** A problem, and the sum of squares that a descent from its true values reaches. */
  public record Posed(Problem problem, double optimum) {}

  /** Takes a true value for each parameter, in their order. */
  public static Posed posed(String right, double[] x, double noise, double... truth) {
    double[] y = problem(right, of(x, new double[x.length])).residuals(truth);
    Random random = new Random(1);
    Arrays.setAll(y, row -> noise * random.nextGaussian() - y[row]);
    Problem problem = problem(right, of(x, y));
    return new Posed(problem, DESCENT.refine(problem, problem.estimate(truth)).estimate().ssr());
  }

  /** Returns the times of so many nights, in the same season of each of eight years. */
  public static double[] nights(int count, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, count)
        .mapToDouble(
            i -> 52_000 + 365 * random.nextInt(8) + random.nextInt(90) + 0.15 * random.nextDouble())
        .toArray();
  }
}
