package io.tacfit.core.internal.model;

import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A parameter that sets the frequency of one or more sines, on certain rows.
 *
 * @param positions what the frequency multiplies on each row
 * @param spacing how those are spaced
 * @param multiples at a point, the multiples of the slowest sine's frequency that show in the
 *     curve, 1 first
 * @param slowest at a point, the angular frequency of that sine
 * @param inverse at a point, the parameter's value that gives a frequency, or NaN
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Wave(
    double[] positions,
    Spacing spacing,
    UnaryOperator<double[]> multiples,
    ToDoubleFunction<double[]> slowest,
    ToDoubleBiFunction<double[], Double> inverse) {
  public double[] harmonics(double[] theta) {
    return multiples.apply(theta);
  }

  public double frequency(double[] theta) {
    return slowest.applyAsDouble(theta);
  }

  public double valueFor(double frequency, double[] theta) {
    return inverse.applyAsDouble(theta, frequency);
  }

  /** Returns this wave for points that a function turns into its own. */
  Wave through(UnaryOperator<double[]> own) {
    return new Wave(
        positions,
        spacing,
        theta -> harmonics(own.apply(theta)),
        theta -> frequency(own.apply(theta)),
        (theta, frequency) -> valueFor(frequency, own.apply(theta)));
  }
}
