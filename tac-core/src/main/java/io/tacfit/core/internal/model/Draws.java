package io.tacfit.core.internal.model;

/** Ways to spend a number u between 0 and 1 on a choice. */
public final class Draws {
  /** A prime large enough that neighbouring samples get unrelated second numbers. */
  private static final int SCRAMBLE = 1009;

  private Draws() {}

  /** Returns a second number from u's low digits, for a choice within a choice. */
  public static double remix(double u) {
    return (u * SCRAMBLE) % 1;
  }

  /** Returns a number between -0.5 and 0.5 from those digits. */
  public static double jitter(double u) {
    return remix(u) - 0.5;
  }

  /** Maps u onto an interval evenly in the logarithm. */
  public static double logUniform(double low, double high, double u) {
    return Math.exp((1 - u) * Math.log(low) + u * Math.log(high));
  }
}
