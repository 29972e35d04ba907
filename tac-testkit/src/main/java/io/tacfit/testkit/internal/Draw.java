package io.tacfit.testkit.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The vocabulary in which a family draws one experiment: true values, sizes and designs. */
final class Draw {
  private final Random random;
  private final Map<String, Double> truth = new LinkedHashMap<>();
  private final Map<String, double[]> predictors = new LinkedHashMap<>();
  private final Map<String, List<String>> labels = new LinkedHashMap<>();
  private double noiseLimit = 0.1;
  private OptionalDouble noiseScale = OptionalDouble.empty();
  private boolean alwaysNoisy;

  Draw(Random random) {
    this.random = random;
  }

  double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Uniform in the logarithm. */
  double log(double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  double sign() {
    return oneOf(-1, 1);
  }

  double phase() {
    return uniform(-Math.PI, Math.PI);
  }

  /** The size of a quantity in whatever unit the experimenter happened to use. */
  double unit() {
    return log(1e-4, 1e5);
  }

  /** Records the true value of a parameter, and returns it. */
  double set(String parameter, double value) {
    truth.put(parameter, value);
    return value;
  }

  /** Records a true value of an indexed parameter for each label. */
  void setEach(String parameter, List<String> levels, DoubleSupplier value) {
    levels.forEach(level -> set(parameter + "[" + level + "]", value.getAsDouble()));
  }

  /** Lowers the largest noise, as a share of the signal's range, where more hides the feature. */
  void noiseAtMost(double share) {
    noiseLimit = share;
  }

  /** Makes the noise a share of this size, where the signal's range is not the feature's. */
  void noiseRelativeTo(double size) {
    noiseScale = OptionalDouble.of(size);
  }

  /**
   * Rules out exact and nearly exact data. With a large epoch or phase, rounding alone would set
   * the sums of squares of equivalent answers further apart than the scoring allows.
   */
  void alwaysNoisy() {
    alwaysNoisy = true;
  }

  /** A count with both ends included, small ones being commoner. */
  int count(int fewest, int most) {
    return (int) log(fewest, most + 1);
  }

  /** The rows that an instrument records: up to a thousand, and now and then many more. */
  int recorded(int fewest) {
    return chance(0.03) ? count(5_000, 20_000) : count(fewest, Math.max(fewest, 1000));
  }

  /** One to three rows more than twice the parameters, which must all be set by now. */
  int fewRows() {
    return 2 * truth.size() + count(1, 3);
  }

  void column(String name, double[] values) {
    predictors.put(name, values);
  }

  void even(String name, double low, double high, int rows) {
    column(name, steps(low, high, rows));
  }

  /** One point anywhere in each of equal cells: uneven, but with no gap that hides a feature. */
  void uneven(String name, double low, double high, int rows) {
    column(name, tabulate(rows, i -> low + (high - low) * (i + random.nextDouble()) / rows));
  }

  /** Independent uniform points, in the order drawn. */
  void scattered(String name, double low, double high, int rows) {
    column(name, tabulate(rows, i -> uniform(low, high)));
  }

  /** An instrument's sweep, which is usually even. */
  void sweep(String name, double low, double high, int rows) {
    if (chance(0.7)) {
      even(name, low, high, rows);
    } else {
      uneven(name, low, high, rows);
    }
  }

  /** Samples taken by hand: even, uneven or denser at first, and often replicated. */
  void course(String name, double low, double high, int levels) {
    if (chance(0.3)) {
      double[] shares = steps(0, 1, levels);
      column(name, tabulate(levels, i -> low + (high - low) * shares[i] * shares[i]));
    } else {
      sweep(name, low, high, levels);
    }
    replicate(name);
  }

  void logSweep(String name, double low, double high, int rows) {
    column(name, ratios(low, high, rows));
  }

  /** A dilution series, often replicated. */
  void dilutions(String name, double low, double high, int levels) {
    logSweep(name, low, high, levels);
    replicate(name);
  }

  /** A dilution series and an untreated control at zero, often replicated. */
  void doses(String name, double low, double high, int levels) {
    column(name, withZero(ratios(low, high, levels)));
    replicate(name);
  }

  /** Every combination of the levels of two predictors. */
  void crossed(String first, double[] firsts, String second, double[] seconds) {
    int rows = firsts.length * seconds.length;
    column(first, tabulate(rows, i -> firsts[i % firsts.length]));
    column(second, tabulate(rows, i -> seconds[i / firsts.length]));
  }

  /** Labels the rows in consecutive runs of about equal length. */
  void runs(String name, List<String> levels, int rows) {
    labels.put(
        name,
        IntStream.range(0, rows).mapToObj(i -> levels.get(i * levels.size() / rows)).toList());
  }

  /** Measures every label at the same values of a predictor. */
  void traces(String label, List<String> levels, String name, double[] values) {
    int rows = levels.size() * values.length;
    column(name, tabulate(rows, i -> values[i % values.length]));
    runs(label, levels, rows);
  }

  /** Increasing positions inside an interval, no two closer than the gap. */
  double[] apart(int count, double low, double high, double gap) {
    double[] slack = tabulate(count, i -> uniform(low, high - gap * (count - 1)));
    Arrays.sort(slack);
    return tabulate(count, i -> slack[i] + gap * i);
  }

  static double[] steps(double low, double high, int count) {
    return tabulate(count, i -> low + (high - low) * i / (count - 1));
  }

  static double[] ratios(double low, double high, int count) {
    return tabulate(count, i -> low * StrictMath.pow(high / low, i / (count - 1.0)));
  }

  static double[] withZero(double[] levels) {
    return DoubleStream.concat(DoubleStream.of(0), Arrays.stream(levels)).toArray();
  }

  Map<String, Double> truth() {
    return truth;
  }

  Map<String, double[]> predictors() {
    return predictors;
  }

  Map<String, List<String>> labels() {
    return labels;
  }

  /** The standard deviation of the noise on a signal with this range. */
  double noise(double range) {
    return noiseShare() * noiseScale.orElse(range);
  }

  private double noiseShare() {
    if (alwaysNoisy) {
      return log(noiseLimit / 10, noiseLimit);
    }
    if (chance(0.1)) {
      return 0;
    }
    return chance(0.15) ? log(1e-6, noiseLimit / 30) : log(noiseLimit / 30, noiseLimit);
  }

  private void replicate(String name) {
    int copies = (int) oneOf(1, 1, 2, 3, 4);
    predictors.computeIfPresent(
        name, (key, levels) -> tabulate(levels.length * copies, i -> levels[i / copies]));
  }

  private static double[] tabulate(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
