package io.tacfit.core.internal.model;

import java.util.Arrays;

/**
 * How the values of a sine's data expression are spaced, and so which frequencies they can show.
 *
 * @param first the least value
 * @param span the distance to the greatest
 * @param limit the highest angular frequency worth trying; on a lattice, the Nyquist frequency
 * @param lattice whether the values are evenly spaced, gaps allowed, so higher ones are aliases
 */
public record Spacing(double first, double span, double limit, boolean lattice) {
  public static Spacing of(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double span = sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
    double[] gaps = new double[sorted.length];
    int count = 0;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > 1e-11 * span) {
        gaps[count++] = sorted[i] - sorted[i - 1];
      }
    }
    if (count == 0) {
      return new Spacing(0, 1, Math.PI, false);
    }
    Arrays.sort(gaps, 0, count);
    double typical = gaps[count / 4];
    double step =
        Arrays.stream(gaps, 0, count)
            .filter(gap -> Math.abs(gap / typical - 1) < 0.3)
            .average()
            .orElse(typical);
    boolean lattice = true;
    for (int i = 0; i < count; i++) {
      // Loose enough for calendar months, and for times that were rounded.
      double steps = gaps[i] / step;
      lattice &= steps > 0.5 && (steps > 20 || Math.abs(steps - Math.rint(steps)) < 0.1);
    }
    // Uneven sampling shows frequencies past its mean Nyquist rate, given rows enough to be sure.
    double halfCycles =
        lattice
            ? span / step
            : count < 14
                ? span / gaps[count / 2]
                : Math.max(span / step, count < 5000 ? 8.0 * count : 0);
    // On a log scale the finest gaps say nothing of the rest; in bursts they are the rule.
    double affordable =
        gaps[count / 2] < 1.5 * typical
            ? 1e10
            : Math.min(Math.max(16.0 * count, 1 << 14), 4.0 * Math.max(count, 1 << 12));
    return new Spacing(
        sorted[0],
        span,
        Math.PI * Math.min(halfCycles, affordable) / span,
        lattice && halfCycles <= affordable * 1.001);
  }
}
