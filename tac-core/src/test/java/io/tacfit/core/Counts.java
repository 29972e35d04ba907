package io.tacfit.core;

import io.tacfit.formula.Expression;
import java.util.Arrays;
import java.util.Random;

/** Simulated counts and proportions. */
public final class Counts {
  public static final Family POISSON = Family.named("poisson");
  public static final Family BINOMIAL = Family.named("binomial");

  private Counts() {}

  /**
   * Returns a table whose y counts what the trials of each row gave, at these means for one trial.
   */
  public static Table simulate(Family family, String mean, double[] x, int trials, long seed) {
    Random random = new Random(seed);
    double[] y = Expression.parse(mean).evaluate(Data.of(x, x));
    Arrays.setAll(
        y,
        row -> family.equals(POISSON) ? poisson(y[row], random) : binomial(y[row], trials, random));
    return Data.of(x, y);
  }

  private static double poisson(double mean, Random random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  private static double binomial(double chance, int trials, Random random) {
    return random.doubles(trials).filter(u -> u < chance).count();
  }

  public static Problem binomial(String right, Table table, int trials) {
    return Data.problem(right, table).withFamily(BINOMIAL, same(table.size(), trials));
  }

  public static double[] same(int rows, double value) {
    double[] values = new double[rows];
    Arrays.fill(values, value);
    return values;
  }
}
