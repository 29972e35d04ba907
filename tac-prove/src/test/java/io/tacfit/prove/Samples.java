package io.tacfit.prove;

import io.tacfit.core.Problem;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.formula.Formula;
import io.tacfit.prove.arithmetic.Range;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Seeded ranges, points and data. */
public final class Samples {
  private Samples() {}

  /** Returns a range from 1e-12 of its size to hundreds of decades wide, often at a hard place. */
  public static Range range(SplittableRandom dice) {
    double size = Math.pow(10, dice.nextInt(5) > 0 ? dice.nextDouble(-1.5, 1.5) : far(dice));
    Range range =
        switch (dice.nextInt(10)) {
          case 0 -> Range.of(size).hull(Range.of(Math.pow(10, far(dice))));
          case 1 -> new Range(0, size);
          case 2 -> new Range(-size * dice.nextDouble(), size);
          case 3 -> around(dice.nextInt(4), Math.pow(10, dice.nextDouble(-12, 0)), dice);
          case 4, 5 -> around(size, size * Math.pow(10, dice.nextDouble(-12, -3)), dice);
          default -> around(size, size * Math.pow(10, dice.nextDouble(-3, 0)), dice);
        };
    return dice.nextInt(3) == 0 ? range.negated() : range;
  }

  private static double far(SplittableRandom dice) {
    return dice.nextDouble(-1, 1) * (dice.nextBoolean() ? 306 : 12);
  }

  public static Range around(double value, double width, SplittableRandom dice) {
    double share = dice.nextInt(5) == 0 ? dice.nextInt(2) : dice.nextDouble();
    return new Range(value - share * width, value + (1 - share) * width);
  }

  /** Returns an end, a whole number, or a point spread evenly or by decades. */
  public static double point(Range range, SplittableRandom dice) {
    double share = dice.nextDouble();
    double even = range.low() * (1 - share) + range.high() * share;
    return range.clamp(
        switch (dice.nextInt(7)) {
          case 0 -> range.low();
          case 1 -> range.high();
          case 2 -> Math.rint(even);
          case 3 ->
              Math.signum(even)
                  * Math.pow(Math.max(range.least(), 1e-300), share)
                  * Math.pow(range.magnitude(), 1 - share);
          default -> even;
        });
  }

  /** Returns evenly spaced values. */
  public static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
  }

  public static double[] noisy(double[] x, DoubleUnaryOperator curve, double noise) {
    SplittableRandom dice = new SplittableRandom(7);
    return Arrays.stream(x)
        .map(v -> curve.applyAsDouble(v) + noise * dice.nextGaussian())
        .toArray();
  }

  public static Problem problem(
      String formula, double[] x, DoubleUnaryOperator curve, double noise) {
    return Formula.parse(formula).on(x, noisy(x, curve, noise));
  }

  public static Objective objective(Problem problem) {
    return BoundProblem.from(problem).objective();
  }
}
