package io.tacfit.laws;

import static io.tacfit.laws.Feature.BINOMIAL;
import static io.tacfit.laws.Feature.BISQUARE;
import static io.tacfit.laws.Feature.ERRORS_IN_X;
import static io.tacfit.laws.Feature.FITTED_WEIGHTS;
import static io.tacfit.laws.Feature.HUBER;
import static io.tacfit.laws.Feature.POISSON;
import static io.tacfit.laws.Feature.QUASIPOISSON;
import static io.tacfit.laws.Feature.RATE_FOR_EACH_LEVEL;
import static io.tacfit.laws.Feature.REPLICATES;
import static io.tacfit.laws.Feature.RIVAL_OPTIMUM;
import static io.tacfit.laws.Feature.SEPARATE_VARIANCES;
import static io.tacfit.laws.Feature.SIGMAS;
import static io.tacfit.laws.Feature.WEIGHTS;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws data from {@link Models} that scatter as a combination says, by about 1% of the decay. */
final class Simulated {
  static final double NOISE = 0.01;
  static final double NOISE_OF_X = 0.02;

  private Simulated() {}

  /** Returns a parameter's true value; those of its levels lie about it. */
  static double truth(Combination combination, String parameter) {
    // Counts and probabilities of these sizes are as precise as the other data.
    double size =
        combination.has(POISSON, QUASIPOISSON) ? 5000 : combination.has(BINOMIAL) ? 0.5 : 1;
    return switch (parameter.charAt(0)) {
      case 'a' -> size;
      case 'b' -> 0.7 * size;
      case 'c' -> 0.3 * size;
      case 'd' -> 0.08 * size;
      case 'k' -> 0.6;
      case 'm' -> 3;
      default -> throw new IllegalArgumentException(parameter);
    };
  }

  static Table table(Combination combination, long seed) {
    Random random = new Random(seed);
    int levels = combination.levels();
    int each = levels == 1 ? 40 : levels == 3 ? 20 : 6;
    int copies = combination.has(REPLICATES) ? 2 : 1;
    int rows = levels * each;
    double[] a = about(truth(combination, "a"), 0.2, levels, random);
    double[] k =
        about(
            truth(combination, "k"),
            combination.has(RATE_FOR_EACH_LEVEL) ? 0.05 : 0,
            levels,
            random);
    double b = truth(combination, "b");
    double c = truth(combination, "c");
    double d = truth(combination, "d");
    double[] weight = about(1, combination.has(WEIGHTS, SIGMAS) ? 0.6 : 0, rows, random);
    double[] trials = Arrays.stream(about(8000, 0.3, rows, random)).map(Math::rint).toArray();
    double[] x = new double[rows];
    double[] y = new double[rows];
    double[] z = new double[rows];
    for (int row = 0; row < rows; row++) {
      int level = row / each;
      x[row] =
          row % copies > 0
              ? x[row - 1]
              : 0.2 + 7 * Math.pow((row % each + copies * random.nextDouble()) / each, 1.5);
      double at = x[row] + (combination.has(ERRORS_IN_X) ? NOISE_OF_X * random.nextGaussian() : 0);
      double decay = Math.exp(-k[level] * at);
      double baseline =
          combination.has(RIVAL_OPTIMUM) ? Models.baseline(at, truth(combination, "m")) : 1;
      double wild = combination.has(HUBER, BISQUARE) && row % 19 == 5 ? 10 : 0;
      double spread = 1 / Math.sqrt(weight[row]);
      y[row] =
          observed(
              combination,
              a[level] * decay + c * baseline + d * Math.sin(2 * at),
              trials[row],
              spread * (wild + random.nextGaussian()));
      z[row] =
          observed(
              combination,
              b * (1 - decay) + c,
              trials[row],
              spread * (combination.has(SEPARATE_VARIANCES) ? 2 : 1) * random.nextGaussian());
    }
    // Dropped rows make the fitted rows' numbers differ from the table's.
    y[3] = Double.NaN;
    z[12] = Double.NaN;
    return Table.builder()
        .add("x", Column.ofNumbers(x))
        .add("y", Column.ofNumbers(y))
        .add("z", Column.ofNumbers(z))
        .add(
            "g",
            Column.ofText(IntStream.range(0, rows).mapToObj(i -> Models.label(i / each)).toList()))
        .add(
            "level",
            Column.ofNumbers(
                IntStream.range(0, rows).map(i -> i / each).asDoubleStream().toArray()))
        .add("weight", Column.ofNumbers(weight))
        .add(
            "sigma",
            Column.ofNumbers(Arrays.stream(weight).map(w -> NOISE / Math.sqrt(w)).toArray()))
        .add("trials", Column.ofNumbers(trials))
        .build();
  }

  /** The counts are large enough to be drawn as rounded normals. */
  private static double observed(
      Combination combination, double mean, double trials, double error) {
    if (combination.has(BINOMIAL)) {
      return Math.rint(trials * mean + error * Math.sqrt(trials * mean * (1 - mean)));
    }
    if (combination.has(POISSON, QUASIPOISSON)) {
      return Math.rint(mean + error * Math.sqrt(mean * (combination.has(POISSON) ? 1 : 2)));
    }
    return mean + error * NOISE * (combination.has(FITTED_WEIGHTS) ? 2 * mean : 1);
  }

  private static double[] about(double centre, double share, int count, Random random) {
    return DoubleStream.generate(() -> centre * (1 + share * (2 * random.nextDouble() - 1)))
        .limit(count)
        .toArray();
  }
}
