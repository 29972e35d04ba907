package io.tacfit.core.internal.numeric;

/**
 * The exponential function, to within 2 ulp. Fits spend more time here than anywhere else, and
 * Math.exp is a call that the compiler cannot overlap with its neighbours; {@code KernelBenchmark}
 * measures the difference.
 */
final class Exponential {
  private static final int STEPS = 256;

  /** Adding this rounds to a whole number, and leaves that number in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  // log(2)/256 in two parts; the first is short enough to be multiplied exactly.
  private static final double STEP_HIGH = 0x1.62e42feep-9;
  private static final double STEP_LOW = 0x1.a39ef35793c76p-41;

  private static final long[] POWERS = new long[STEPS];

  static {
    for (int i = 0; i < STEPS; i++) {
      POWERS[i] =
          Double.doubleToRawLongBits(StrictMath.pow(2, (double) i / STEPS)) - ((long) i << 44);
    }
  }

  private Exponential() {}

  /** Takes {@code 2^(k/256)} from a table, and what is left from a short series. */
  static double of(double x) {
    if (!(Math.abs(x) < 700)) {
      return x < -746 ? 0 : Math.exp(x);
    }
    double rounded = x * (STEPS / (STEP_HIGH * STEPS + STEP_LOW * STEPS)) + ROUNDER;
    long k = Double.doubleToRawLongBits(rounded);
    double whole = rounded - ROUNDER;
    double r = x - whole * STEP_HIGH - whole * STEP_LOW;
    double power = Double.longBitsToDouble(POWERS[(int) k & (STEPS - 1)] + (k << 44));
    double square = r * r;
    return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
  }
}
