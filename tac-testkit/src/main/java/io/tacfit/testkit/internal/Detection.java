package io.tacfit.testkit.internal;

/** How much noise a wave can bear and still stand out among all the frequencies up to its own. */
final class Detection {
  private static final double FALSE_ALARM = 1e-6;

  // Uneven times give a periodogram more independent peaks than there are cycles in the span.
  private static final double TRIALS_PER_CYCLE = 10;

  private static final double MOST_NOISE = 0.4;

  private Detection() {}

  /**
   * The largest noise, as a share of the amplitude. It inverts the periodogram's false-alarm
   * probability, {@code trials * (SSR with the wave / SSR without)^(freedom/2)}.
   */
  static double noiseLimit(int rows, int parameters, double cycles) {
    double freedom = rows - parameters;
    double ssrRatio = StrictMath.pow(TRIALS_PER_CYCLE * cycles / FALSE_ALARM, 2 / freedom);
    return Math.min(MOST_NOISE, Math.sqrt(rows / (2 * freedom * (ssrRatio - 1))));
  }
}
