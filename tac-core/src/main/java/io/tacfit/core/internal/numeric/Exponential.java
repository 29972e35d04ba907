package io.tacfit.core.internal.numeric;

/**
 * The exponential function on a column, to within 2 ulp: {@code 2^(k/256)} from a table, and what
 * is left from a short series. Math.exp is a call that the compiler cannot vectorise; {@code
 * KernelBenchmark} measures the difference.
 */
final class Exponential {
  private static final int STEPS = 256;

  /** Adding this rounds to a whole number, and leaves that number in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  // log(2)/256 in two parts; the first is short enough to be multiplied exactly.
  private static final double STEP_HIGH = 0x1.62e42feep-9;
  private static final double STEP_LOW = 0x1.a39ef35793c76p-41;
  private static final double PER_STEP = 1 / (STEP_HIGH + STEP_LOW);

  private static final long[] POWERS = new long[STEPS];

  static {
    for (int i = 0; i < STEPS; i++) {
      POWERS[i] =
          Double.doubleToRawLongBits(StrictMath.pow(2, (double) i / STEPS)) - ((long) i << 44);
    }
  }

  private Exponential() {}

  /** The series has a loop of its own because, without the table, that one is vectorised. */
  static void apply(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = series(x[i]);
    }
    for (int i = 0; i < n; i++) {
      out[i] = scaled(x[i], out[i]);
    }
  }

  static double of(double x) {
    return scaled(x, series(x));
  }

  private static double series(double x) {
    double whole = x * PER_STEP + ROUNDER - ROUNDER;
    double r = x - whole * STEP_HIGH - whole * STEP_LOW;
    double square = r * r;
    return r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24));
  }

  private static double scaled(double x, double series) {
    if (!(Math.abs(x) < 700)) {
      return x < -746 ? 0 : Math.exp(x);
    }
    long k = Double.doubleToRawLongBits(x * PER_STEP + ROUNDER);
    double power = Double.longBitsToDouble(POWERS[(int) k & (STEPS - 1)] + (k << 44));
    return power + power * series;
  }
}
