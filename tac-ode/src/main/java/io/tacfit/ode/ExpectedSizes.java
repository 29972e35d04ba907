package io.tacfit.ode;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Foretells the sizes of states that rest at zero until an input arrives. Errors are measured
 * against those, for a state that had only its own size would have to follow the input's first
 * rounding errors to ten digits. It belongs to one thread.
 */
final class ExpectedSizes {
  /** The share of a likely peak that is counted on. */
  private static final double CAUTION = 1e-2;

  private static final int LOOKS = 64;

  /** By state: a size that it will reach, or zero. */
  final double[] sizes;

  private final double[] reached;

  /** Foretells nothing. */
  ExpectedSizes(int states) {
    sizes = new double[states];
    reached = new double[states];
  }

  /** Gives each resting state the size of the most that an input adds to any between two looks. */
  void foresee(CurrentPoint current, double[] stops, double end) {
    int[] resting = IntStream.range(0, sizes.length).filter(i -> current.y[i] == 0).toArray();
    if (resting.length == 0) {
      return;
    }
    double start = current.time;
    double[] times = Arrays.copyOf(stops, stops.length + LOOKS + 1);
    for (int k = 0; k <= LOOKS; k++) {
      times[stops.length + k] = start + (end - start) * k / LOOKS;
    }
    Arrays.sort(times);
    double[] first = new double[current.y.length];
    double[] later = new double[current.y.length];
    current.rates(start, current.y, first);
    double most = 0;
    for (int k = 1; k < times.length; k++) {
      double gap = times[k] - times[k - 1];
      current.rates(times[k] - gap / 2, current.y, later);
      for (int i : resting) {
        double added = Math.abs(later[i] - first[i]) * gap;
        most = Double.isFinite(added) ? Math.max(most, added) : most;
      }
    }
    for (int i : resting) {
      sizes[i] = CAUTION * most;
    }
  }

  void note(double[] y) {
    for (int i = 0; i < reached.length; i++) {
      reached[i] = Math.max(reached[i], Math.abs(y[i]));
    }
  }

  /**
   * Lowers each size that its state fell short of. Returns whether there was one, so that the
   * integration was too lax.
   */
  boolean lower() {
    boolean lowered = false;
    for (int i = 0; i < sizes.length; i++) {
      if (reached[i] > 0 && reached[i] < sizes[i]) {
        sizes[i] = CAUTION * reached[i];
        lowered = true;
      }
    }
    Arrays.fill(reached, 0);
    return lowered;
  }
}
