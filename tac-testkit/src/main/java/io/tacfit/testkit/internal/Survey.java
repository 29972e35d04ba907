package io.tacfit.testkit.internal;

import java.util.stream.IntStream;

/**
 * Observations of a star from the ground: on some nights of each yearly season, within hours of the
 * same time of night. Times are in days.
 */
record Survey(double firstNight, int seasons, int rows) {
  private static final double YEAR = 365.25;

  /** Draws the dates of observation, in order. */
  double[] dates(Draw d) {
    double season = d.uniform(120, 240);
    double midnight = d.uniform(0, 1);
    double jitter = d.uniform(0.1, 0.17);
    return IntStream.range(0, rows)
        .mapToDouble(i -> Math.floor(firstNight + YEAR * (i % seasons) + d.uniform(0, season)))
        .map(night -> night + midnight + d.uniform(-jitter, jitter))
        .sorted()
        .toArray();
  }

  /** Keeps a wave significant, and ahead of its daily aliases. Every parameter must be set. */
  void detects(Draw d, double amplitude, double period) {
    // The least jitter leaves an eighth of the wave's power unexplained by a daily alias. At this
    // noise, that is four standard deviations of the difference between their sums of squares.
    double aliasLimit = Math.sqrt(rows) / 32;
    double cycles = seasons * YEAR / period;
    d.noiseAtMost(Math.min(aliasLimit, Detection.noiseLimit(rows, d.truth().size(), cycles)));
    d.noiseRelativeTo(amplitude);
    d.alwaysNoisy();
  }

  /** Draws a period, avoiding those that show the same phase of some harmonic every night. */
  static double period(Draw d, double shortest, double longest, int harmonics) {
    while (true) {
      double period = d.log(shortest, longest);
      if (IntStream.rangeClosed(1, harmonics).noneMatch(k -> repeatsNightly(k / period))) {
        return period;
      }
    }
  }

  private static boolean repeatsNightly(double cyclesPerDay) {
    return cyclesPerDay > 0.5 && Math.abs(cyclesPerDay - Math.rint(cyclesPerDay)) < 0.02;
  }
}
