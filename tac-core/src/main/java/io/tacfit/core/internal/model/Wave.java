package io.tacfit.core.internal.model;

/** A parameter that sets the frequency of one or more sines, on certain rows. */
public interface Wave {
  /** Returns what the frequency multiplies on each row. Do not modify. */
  double[] positions();

  Spacing spacing();

  /** Returns the multiples of the slowest sine's frequency that show in the curve, 1 first. */
  double[] harmonics(double[] theta);

  /** Returns the angular frequency of the slowest sine. */
  double frequency(double[] theta);

  /** Returns the parameter's value that gives a frequency, or NaN. */
  double valueFor(double frequency, double[] theta);
}
