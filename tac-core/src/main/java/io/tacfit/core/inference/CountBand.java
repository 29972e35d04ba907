package io.tacfit.core.inference;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where one new count will lie. The uncertainty of its mean makes a Poisson count negative
 * binomial, and a binomial one beta-binomial. The limits are whole counts, so the band holds at
 * least as often as its level says.
 */
final class CountBand {
  /** With a larger variance, a count is as good as normal. */
  private static final double NORMAL = 1e4;

  /**
   * So many standard deviations, and so many counts more, hold all of the probability that matters.
   */
  private static final int REACH = 25;

  private CountBand() {}

  /**
   * Returns the limits for one trial, or one unit of exposure.
   *
   * @param trials the trials of a proportion, or the weight of a count
   * @param normal the band of a normal value with the same mean and variance
   */
  static Interval of(
      boolean isProportion,
      double mean,
      double error,
      double trials,
      double level,
      Interval normal) {
    double n = isProportion ? Math.rint(trials) : trials;
    double expected = n * mean;
    if (!(Math.abs(n - trials) < 1e-6 * trials) || Double.isNaN(normal.lower())) {
      return normal;
    }
    double variance = isProportion ? mean * (1 - mean) : mean;
    double spread = Math.sqrt(n * variance + n * n * error * error);
    // The squared error of the mean, in variances of one trial.
    double doubt = error * error / variance;
    if (!(variance > 0)
        || spread * spread > NORMAL
        || doubt * (isProportion ? 1 : n / NORMAL) >= 1) {
      return new Interval(
          Math.floor(n * normal.lower() + 1e-6) / n, Math.ceil(n * normal.upper() - 1e-6) / n);
    }
    double clumping = isProportion ? doubt / (1 - doubt) : n * doubt;
    double first = Math.max(0, Math.floor(expected - REACH * (spread + 1)));
    double last =
        Math.min(
            isProportion ? n : Double.POSITIVE_INFINITY,
            Math.ceil(expected + REACH * (spread + 1 + n * doubt)));
    DoubleUnaryOperator ratio =
        isProportion
            ? k -> (n - k) / (k + 1) * (mean + k * clumping) / (1 - mean + (n - k - 1) * clumping)
            : k -> (expected + k * clumping) / ((k + 1) * (1 + clumping));
    double[] cumulative = cumulative(first, (int) (last - first) + 1, ratio);
    return new Interval(
        (first + quantile(cumulative, (1 - level) / 2)) / n,
        (first + quantile(cumulative, (1 + level) / 2)) / n);
  }

  /**
   * Takes the probability of each count over that of the one before, and returns running sums in
   * any unit.
   */
  private static double[] cumulative(double first, int size, DoubleUnaryOperator ratio) {
    double[] logarithms = new double[size];
    for (int i = 1; i < size; i++) {
      logarithms[i] = logarithms[i - 1] + Math.log(ratio.applyAsDouble(first + i - 1));
    }
    double peak = Arrays.stream(logarithms).max().orElseThrow();
    double[] sums = new double[size];
    for (int i = 0; i < size; i++) {
      sums[i] = (i == 0 ? 0 : sums[i - 1]) + Math.exp(logarithms[i] - peak);
    }
    return sums;
  }

  private static int quantile(double[] cumulative, double share) {
    return IntStream.range(0, cumulative.length)
        .filter(i -> cumulative[i] >= share * cumulative[cumulative.length - 1])
        .findFirst()
        .orElseThrow();
  }
}
