package io.tacfit.bench.speed;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One of the workloads of {@code scipy-baseline} on fewer curves, with a gradient written by hand
 * and a good start for the peer.
 *
 * @param shared how many leading parameters are the same on all curves, which are then fitted
 *     together
 * @param xs the rows of one curve, each with its predictors
 * @param ys by curve
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Jobs are never compared, and nothing writes to the arrays.
record Job(
    Formula formula,
    int shared,
    Gradient gradient,
    UnaryOperator<double[]> startFor,
    double[][] xs,
    double[][] ys) {
  /** Writes the derivatives at one row, and returns the value. */
  @FunctionalInterface
  interface Gradient {
    double at(double[] p, double[] x, double[] slopes);
  }

  private static final int CURVES = 300;

  /** The peer's Jacobian is dense, so its time grows as the cube of these. */
  private static final int JOINT_CURVES = 30;

  static Job named(String name) {
    Random dice = new Random(1);
    double[][] doses =
        rows(20, i -> new double[] {Math.pow(10, -9 + 5.0 * Math.floorDiv(i, 2) / 9)});
    double[][] pixels = rows(81, i -> new double[] {Math.floorDiv(i, 9), i % 9});
    String hill = "y ~ bottom + (top - bottom)/(1 + (x/ic50%s)^h)";
    return switch (name) {
      case "doses" ->
          new Job(
              Formula.parse(hill.formatted("")),
              0,
              Job::hill,
              y -> new double[] {y[y.length - 1], y[0], 1, -6.5},
              doses,
              rows(
                  CURVES,
                  i ->
                      simulate(
                          Job::hill,
                          doses,
                          dice,
                          y -> 5,
                          0,
                          i % 3 == 0 ? 0 : dice.nextDouble(80, 110),
                          dice.nextDouble(0.7, 2),
                          dice.nextDouble(-8, -5))));
      case "plate" ->
          new Job(
              Formula.parse(hill.formatted("[curve]")),
              3,
              Job::hill,
              y -> new double[] {0, 100, 1, -6.5},
              doses,
              rows(
                  JOINT_CURVES,
                  i ->
                      simulate(
                          Job::hill, doses, dice, y -> 5, 2, 98, 1.2, dice.nextDouble(-8, -5))));
      case "spots" ->
          new Job(
              Formula.parse("y ~ b + a*exp(-((x - u0)^2 + (v - v0)^2)/(2*s^2))"),
              0,
              Job::spot,
              y -> spotStart(pixels, y),
              pixels,
              rows(
                  CURVES,
                  i ->
                      simulate(
                          Job::spot,
                          pixels,
                          dice,
                          Math::sqrt,
                          10,
                          dice.nextDouble(100, 500),
                          dice.nextDouble(2.5, 5.5),
                          dice.nextDouble(2.5, 5.5),
                          dice.nextDouble(1, 1.6))));
      case "lifetimes" -> {
        double[][] times = rows(128, i -> new double[] {12.0 * i / 127});
        yield new Job(
            Workloads.TWO_DECAYS,
            0,
            Job::decays,
            y -> new double[] {1.5, 0.3, 2, 3, 0.8},
            times,
            rows(
                CURVES,
                i ->
                    simulate(
                        Job::decays,
                        times,
                        dice,
                        y -> 0.03,
                        dice.nextDouble(1.5, 3),
                        dice.nextDouble(0.25, 0.5),
                        dice.nextDouble(2, 6),
                        dice.nextDouble(1, 3),
                        0.2)));
      }
      case "spectra" -> {
        double[][] times = rows(200, i -> new double[] {20.0 * i / 199});
        yield new Job(
            Formula.parse("y ~ a[curve]*exp(-x/t1) + b[curve]*exp(-x/t2) + c[curve]"),
            2,
            Job::decays,
            y -> new double[] {1, 0.125, y[0] / 2, y[0] / 2, 0},
            times,
            rows(
                JOINT_CURVES,
                i ->
                    simulate(
                        Job::decays,
                        times,
                        dice,
                        y -> 0.02,
                        1 / 1.3,
                        1 / 6.0,
                        dice.nextDouble(),
                        dice.nextDouble(0.7),
                        dice.nextDouble(0.1))));
      }
      default -> throw new IllegalArgumentException("no job is named " + name);
    };
  }

  /** Returns all curves as one table. */
  Table table() {
    int size = xs.length * ys.length;
    Table.Builder table =
        Table.builder()
            .add("curve", column(size, i -> Math.floorDiv(i, xs.length)))
            .add("x", column(size, i -> xs[i % xs.length][0]))
            .add("y", column(size, i -> ys[i / xs.length][i % xs.length]));
    return (xs[0].length > 1 ? table.add("v", column(size, i -> xs[i % xs.length][1])) : table)
        .build();
  }

  private static Column column(int size, IntToDoubleFunction value) {
    return Column.ofNumbers(IntStream.range(0, size).mapToDouble(value).toArray());
  }

  private static double[][] rows(int count, IntFunction<double[]> row) {
    return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
  }

  private static double[] simulate(
      Gradient model, double[][] xs, Random dice, DoubleUnaryOperator noise, double... truth) {
    return Arrays.stream(xs)
        .mapToDouble(x -> model.at(truth, x, new double[truth.length]))
        .map(y -> y + noise.applyAsDouble(y) * dice.nextGaussian())
        .toArray();
  }

  /** Bottom, top, slope and the logarithm of the midpoint. */
  private static double hill(double[] p, double[] x, double[] slopes) {
    double log = Math.log(x[0]) - p[3] * Math.log(10);
    double share = 1 / (1 + Math.exp(p[2] * log));
    double steepness = (p[1] - p[0]) * share * (1 - share);
    slopes[0] = 1 - share;
    slopes[1] = share;
    slopes[2] = -steepness * log;
    slopes[3] = steepness * p[2] * Math.log(10);
    return p[0] + (p[1] - p[0]) * share;
  }

  /** Background, height, place and width. */
  private static double spot(double[] p, double[] x, double[] slopes) {
    double across = (x[0] - p[2]) / p[4];
    double down = (x[1] - p[3]) / p[4];
    double bell = Math.exp(-(across * across + down * down) / 2);
    slopes[0] = 1;
    slopes[1] = bell;
    slopes[2] = p[1] * bell * across / p[4];
    slopes[3] = p[1] * bell * down / p[4];
    slopes[4] = p[1] * bell * (across * across + down * down) / p[4];
    return p[0] + p[1] * bell;
  }

  private static double[] spotStart(double[][] pixels, double[] y) {
    int brightest = 0;
    double least = y[0];
    for (int i = 1; i < y.length; i++) {
      brightest = y[i] > y[brightest] ? i : brightest;
      least = Math.min(least, y[i]);
    }
    return new double[] {
      least, y[brightest] - least, pixels[brightest][0], pixels[brightest][1], 1.3
    };
  }

  /** Two rates, their amplitudes, and a constant. */
  private static double decays(double[] p, double[] x, double[] slopes) {
    slopes[2] = Math.exp(-p[0] * x[0]);
    slopes[3] = Math.exp(-p[1] * x[0]);
    slopes[4] = 1;
    slopes[0] = -x[0] * p[2] * slopes[2];
    slopes[1] = -x[0] * p[3] * slopes[3];
    return p[2] * slopes[2] + p[3] * slopes[3] + p[4];
  }
}
