package io.tacfit.core.internal.model;

import java.util.Arrays;

/**
 * The limits of one parameter, and what else the user has said of it. NaN stands for a range, fixed
 * value or start not given.
 *
 * @param lower the hard lower limit
 * @param upper the hard upper limit
 * @param low where to begin searching
 * @param high where to end searching
 * @param fixed the value it is held at
 * @param start a value to try
 * @param lowerImplied whether that limit is only a built-in model's, and so yields to the user
 * @param upperImplied the same for the other
 */
public record Bounds(
    double lower,
    double upper,
    double low,
    double high,
    double fixed,
    double start,
    boolean lowerImplied,
    boolean upperImplied) {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  public static final Bounds NONE =
      new Bounds(-OPEN, OPEN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, false, false);

  /** Returns the limits of a built-in model. */
  public static Bounds implied(double lower, double upper) {
    return new Bounds(
        lower, upper, Double.NaN, Double.NaN, Double.NaN, Double.NaN, lower > -OPEN, upper < OPEN);
  }

  /** Narrows the bounds: a limit that the user has set is never lost. */
  public Bounds withBounds(double newLower, double newUpper) {
    Bounds kept =
        lifting(newLower > -OPEN || newUpper <= lower, newUpper < OPEN || newLower >= upper);
    return new Bounds(
        Math.max(kept.lower, newLower),
        Math.min(kept.upper, newUpper),
        low,
        high,
        fixed,
        start,
        kept.lowerImplied,
        kept.upperImplied);
  }

  public Bounds withRange(double newLow, double newHigh) {
    return lifting(newLow < lower, newHigh > upper).with(newLow, newHigh, fixed, start);
  }

  public Bounds withFixed(double value) {
    return lifting(value < lower, value > upper).with(low, high, value, start);
  }

  public Bounds withStart(double value) {
    return lifting(value < lower, value > upper).with(low, high, fixed, value);
  }

  private Bounds with(double newLow, double newHigh, double newFixed, double newStart) {
    return new Bounds(
        lower, upper, newLow, newHigh, newFixed, newStart, lowerImplied, upperImplied);
  }

  /** Returns this without the implied limits on the sides where the user has gone past them. */
  private Bounds lifting(boolean below, boolean above) {
    return new Bounds(
        below && lowerImplied ? -OPEN : lower,
        above && upperImplied ? OPEN : upper,
        low,
        high,
        fixed,
        start,
        lowerImplied && !below,
        upperImplied && !above);
  }

  /** As {@code equals}, whose first call on any record costs a cold JVM 20 ms. */
  public boolean isSameAs(Bounds other) {
    return Arrays.equals(numbers(), other.numbers())
        && lowerImplied == other.lowerImplied
        && upperImplied == other.upperImplied;
  }

  private double[] numbers() {
    return new double[] {lower, upper, low, high, fixed, start};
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

  public boolean isAtImpliedBound(double value) {
    return (value == lower && lowerImplied) || (value == upper && upperImplied);
  }

  public boolean isOutsideRange(double value) {
    return value < low || value > high;
  }

  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
