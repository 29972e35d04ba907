package io.tacfit.core.inference;

/**
 * A confidence or prediction interval. A side that the data leave open is infinite, and a limit
 * that does not exist, as for a fixed parameter, is NaN.
 *
 * @param lower the lower limit
 * @param upper the upper limit
 */
public record Interval(double lower, double upper) {
  static final Interval NONE = new Interval(Double.NaN, Double.NaN);

  static Interval around(double centre, double reach) {
    return new Interval(centre - reach, centre + reach);
  }
}
