package io.tacfit.core.internal.model;

/**
 * What the user said about one parameter. NaN stands for a range, fixed value or start not given.
 *
 * @param lower the hard lower limit
 * @param upper the hard upper limit
 * @param low where to begin searching
 * @param high where to end searching
 * @param fixed the value it is held at
 * @param start a value to try
 */
public record Constraint(
    double lower, double upper, double low, double high, double fixed, double start) {
  public static final Constraint NONE =
      new Constraint(
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN);

  /** Narrows the bounds: a limit once set is never lost. */
  public Constraint withBounds(double newLower, double newUpper) {
    return new Constraint(
        Math.max(lower, newLower), Math.min(upper, newUpper), low, high, fixed, start);
  }

  public Constraint withRange(double newLow, double newHigh) {
    return new Constraint(lower, upper, newLow, newHigh, fixed, start);
  }

  public Constraint withFixed(double value) {
    return new Constraint(lower, upper, low, high, value, start);
  }

  public Constraint withStart(double value) {
    return new Constraint(lower, upper, low, high, fixed, value);
  }

  public boolean isFixed() {
    return !Double.isNaN(fixed);
  }

  public boolean hasRange() {
    return !Double.isNaN(low);
  }

  /** Returns where a search begins: at the range, cut at the bounds, or else at the bound. */
  public double searchLow() {
    return hasRange() ? clamp(low) : lower;
  }

  public double searchHigh() {
    return hasRange() ? clamp(high) : upper;
  }

  public boolean hasStart() {
    return !Double.isNaN(start);
  }

  public boolean isBounded() {
    return Double.isFinite(lower) || Double.isFinite(upper);
  }

  public boolean allows(double value) {
    return value >= lower && value <= upper;
  }

  public boolean isAtBound(double value) {
    return value == lower || value == upper;
  }

  public boolean isOutsideRange(double value) {
    return value < low || value > high;
  }

  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
