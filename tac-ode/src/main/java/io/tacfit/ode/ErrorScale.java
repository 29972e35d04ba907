package io.tacfit.ode;

import java.util.Arrays;

/**
 * The sizes that a step's errors are measured against: each value's own, above a floor that follows
 * its peak so far. It belongs to one thread.
 */
final class ErrorScale {
  /** A state keeps its relative accuracy down to this share of its peak. */
  private static final double FLOOR = 1e-4;

  /** Growth from below this share of the peak would magnify the floor's error. */
  private static final double SUNK = 1e-6;

  /**
   * A state that grows by more e-folds in a step is fed by something else, and its past does not
   * matter.
   */
  private static final double OWN_GROWTH = 30;

  /** One that has been zero so far is measured against this share of the largest. */
  private static final double UNBORN = 1e-6;

  /** Sensitivities steer a descent and give errors, which need fewer digits. */
  private static final double SENSITIVITY_SLACK = 100;

  /**
   * A sensitivity that moves a state by less than this share, when its parameter doubles, hardly
   * matters.
   */
  private static final double FAINT = 1e-3;

  private static final double BLOWN_UP = 1e150;

  /** Whether a state has grown by itself from far below its peak. */
  boolean regrew;

  private final double[] y;
  private final int states;
  private final double[] parameters;
  private final int[][] logged;
  private final double depth;
  private final ExpectedSizes expected;
  private final double[] peaks;

  /**
   * The least share of its peak that anything under a logarithm has now; the floors sink with it.
   */
  private double decline = 1;

  /**
   * Follows the states and their sensitivities in an array that the trajectory moves on.
   *
   * @param parameters the values of those that the sensitivities are by
   * @param logged for each logarithm in the responses, its states
   * @param depth what the floors are lowered by from the beginning
   */
  ErrorScale(
      double[] y,
      int states,
      double[] parameters,
      int[][] logged,
      double depth,
      ExpectedSizes expected) {
    this.y = y;
    this.states = states;
    this.parameters = parameters;
    this.logged = logged;
    this.depth = depth;
    this.expected = expected;
    peaks = Arrays.copyOf(expected.sizes, y.length);
  }

  /** Takes in the present values, given their rates and the time since the last update. */
  void update(double[] slopes, double elapsed) {
    expected.note(y);
    for (int i = 0; i < y.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(y[i]));
    }
    for (int i = 0; i < states; i++) {
      if (Math.abs(y[i]) < SUNK * peaks[i] && Math.abs(y[i]) > 0) {
        double growth = slopes[i] / y[i] * elapsed;
        regrew |= growth > 1 / OWN_GROWTH && growth < OWN_GROWTH;
      }
    }
    decline = depth;
    for (int[] together : logged) {
      double share = 0;
      for (int i : together) {
        share = Math.max(share, y[i] != 0 ? Math.abs(y[i]) / peaks[i] : 1);
      }
      decline = Math.min(decline, share);
    }
  }

  boolean hasBlownUp() {
    for (double peak : peaks) {
      if (!(peak < BLOWN_UP)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the largest of some errors of a change, as a share of what it is an error of; NaN if
   * one is.
   */
  double relative(double[] errors, double[] change) {
    double largest = 0;
    for (int i = 0; i < states; i++) {
      largest = Math.max(largest, Math.max(peaks[i], Math.abs(y[i] + change[i])));
    }
    double worst = 0;
    for (int i = 0; i < states; i++) {
      double size =
          Math.max(Math.abs(y[i]), Math.abs(y[i] + change[i]))
              + floor(i, largest)
              + Double.MIN_NORMAL;
      worst = Math.max(worst, Math.abs(errors[i]) / size);
      for (int j = 0, at = states + i; at < y.length; j++, at += states) {
        double faint =
            FAINT * (size + decline * peaks[i]) / Math.abs(parameters[j]) + Double.MIN_NORMAL;
        worst =
            Math.max(
                worst,
                Math.abs(errors[at])
                    / (SENSITIVITY_SLACK
                        * (Math.max(decline * peaks[at], Math.abs(y[at] + change[at])) + faint)));
      }
    }
    return worst;
  }

  /** Writes each state's present size, which is above zero even where the state is not. */
  void measureStates(double[] sizes) {
    double largest = 0;
    for (int i = 0; i < states; i++) {
      largest = Math.max(largest, peaks[i]);
    }
    for (int i = 0; i < states; i++) {
      sizes[i] = Math.abs(y[i]) + (largest > 0 ? floor(i, largest) : 1);
    }
  }

  private double floor(int state, double largest) {
    return peaks[state] > 0 ? FLOOR * decline * peaks[state] : UNBORN * largest;
  }
}
