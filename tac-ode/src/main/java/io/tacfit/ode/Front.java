package io.tacfit.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a trajectory has come to, and what its steppers need to know there: the rates, their
 * Jacobian, and the sizes that errors are measured against. It belongs to one thread.
 */
final class Front {
  /** The right side of the equations. */
  @FunctionalInterface
  interface Rates {
    void at(double time, double[] y, double[] out);
  }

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

  /** The step of the differences that give the Jacobian, as a share of a state. */
  private static final double DIFFERENCE = 1e-7;

  /** The rates at the two ends of a step may agree by symmetry, so they are also taken here. */
  private static final double INNER_SHARE = 0.382;

  private static final int POWER_ITERATIONS = 12;
  private static final double BLOWN_UP = 1e150;

  final int states;
  final Sides sides;

  /** The states, then their derivatives by each parameter. */
  final double[] y;

  /** The rates of all those. */
  final double[] slopes;

  double time;

  /** The time that the step must not pass, even by rounding, since the rates may switch there. */
  double limit;

  /** Whether a state has grown by itself from far below its peak. */
  boolean regrew;

  /** The evaluations of the rates so far. */
  long work;

  private final Rates rates;
  private final double[] parameters;
  private final int[][] logged;
  private final double depth;
  private final Outlook outlook;
  private double arrived;

  /**
   * The least share of its peak that anything under a logarithm has now; the floors sink with it.
   */
  private double decline = 1;

  private final double[] peaks;
  private final double[] sizes;
  private final double[][] jacobian;
  private final double[] spare;
  private boolean isLinearized;

  /**
   * Takes over the initial values, and the values of the parameters that they have derivatives by.
   *
   * @param logged for each logarithm in the responses, its states
   * @param depth what the floors are lowered by from the beginning
   */
  Front(
      Rates rates,
      Sides sides,
      double time,
      double[] y,
      int states,
      double[] parameters,
      int[][] logged,
      double depth,
      Outlook outlook) {
    this.outlook = outlook;
    this.depth = depth;
    arrived = time;
    this.logged = logged;
    this.rates = rates;
    this.sides = sides;
    this.time = time;
    this.y = y;
    this.states = states;
    this.parameters = parameters;
    slopes = new double[y.length];
    spare = new double[y.length];
    peaks = Arrays.copyOf(outlook.sizes, y.length);
    sizes = new double[states];
    jacobian = new double[states][states];
  }

  void rates(double when, double[] where, double[] out) {
    work++;
    rates.at(when, where, out);
    sides.note(when, where);
  }

  /** Prepares for a step from here; returns false if the states have blown up or have no rates. */
  boolean arrive() {
    isLinearized = false;
    sides.mark(time, y);
    outlook.note(y);
    rates(time, y, slopes);
    boolean sane = true;
    for (int i = 0; i < y.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(y[i]));
      sane &= peaks[i] < BLOWN_UP && Double.isFinite(slopes[i]);
    }
    for (int i = 0; i < states; i++) {
      if (Math.abs(y[i]) < SUNK * peaks[i] && Math.abs(y[i]) > 0) {
        double growth = slopes[i] / y[i] * (time - arrived);
        regrew |= growth > 1 / OWN_GROWTH && growth < OWN_GROWTH;
      }
    }
    arrived = time;
    decline = depth;
    for (int[] together : logged) {
      double share = 0;
      for (int i : together) {
        share = Math.max(share, y[i] != 0 ? Math.abs(y[i]) / peaks[i] : 1);
      }
      decline = Math.min(decline, share);
    }
    return sane;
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

  /** Returns whether a step ends on another side of a jump, or has touched one. */
  boolean crosses(double length, double[] change) {
    if (sides.areWatched()) {
      sides.note(Math.min(time + length, limit), movedBy(change));
    }
    return sides.crossed;
  }

  /** Returns the same for a step along the present rates. */
  boolean crossesStraight(double length) {
    sides.crossed = false;
    return crosses(length, straight(length));
  }

  /** Returns whether the rates on both sides of a jump that was just crossed push towards it. */
  boolean sticks(double length) {
    return sides.areWatched() && sides.leadBack(time + length, movedBy(straight(length)));
  }

  private double[] movedBy(double[] change) {
    double[] moved = new double[y.length];
    Arrays.setAll(moved, i -> y[i] + change[i]);
    return moved;
  }

  /** Returns the change along the present rates. */
  private double[] straight(double length) {
    return Arrays.stream(slopes).map(slope -> length * slope).toArray();
  }

  /** Returns that change, or null if the rates alter enough on the way to matter. */
  double @Nullable [] straightAhead(double length, double tolerance) {
    double[] change = straight(length);
    boolean even =
        altersLittle(length, 1, change, tolerance)
            && altersLittle(length, INNER_SHARE, change, tolerance);
    return even || length <= 4 * Math.ulp(time) ? change : null;
  }

  private boolean altersLittle(double length, double share, double[] change, double tolerance) {
    double[] point = movedBy(straight(share * length));
    rates(Math.min(time + share * length, limit), point, spare);
    Arrays.setAll(point, i -> length * spare[i] - change[i]);
    return relative(point, change) <= tolerance;
  }

  private double floor(int state, double largest) {
    return peaks[state] > 0 ? FLOOR * decline * peaks[state] : UNBORN * largest;
  }

  /**
   * Returns the Jacobian of the states' rates. It only has to be near, so differences are enough.
   */
  double[][] jacobian() {
    if (!isLinearized) {
      isLinearized = true;
      double largest = 0;
      for (int i = 0; i < states; i++) {
        largest = Math.max(largest, peaks[i]);
      }
      for (int k = 0; k < states; k++) {
        double value = y[k];
        sizes[k] = Math.abs(value) + (largest > 0 ? floor(k, largest) : 1);
        y[k] += DIFFERENCE * sizes[k];
        sides.note(time, y);
        y[k] = sides.crossed ? value - DIFFERENCE * sizes[k] : y[k];
        rates(time, y, spare);
        for (int i = 0; i < states; i++) {
          double slope = (spare[i] - slopes[i]) / (y[k] - value);
          jacobian[i][k] = Double.isFinite(slope) ? slope : 0;
        }
        y[k] = value;
        sides.crossed = false;
      }
    }
    return jacobian;
  }

  /** Returns about the Jacobian's largest eigenvalue in size, from how fast its powers grow. */
  double fastestRate() {
    double[][] matrix = jacobian();
    double[] vector = new double[states];
    Arrays.setAll(vector, k -> sizes[k] * (1 + 0.37 * k));
    double logGrowth = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double length = 0;
      for (int i = 0; i < states; i++) {
        spare[i] = 0;
        for (int k = 0; k < states; k++) {
          spare[i] += matrix[i][k] * vector[k];
        }
        length = Math.max(length, Math.abs(spare[i]) / sizes[i]);
      }
      if (!(length > 0)) {
        return 0;
      }
      for (int i = 0; i < states; i++) {
        vector[i] = spare[i] / length;
      }
      logGrowth += 2 * iteration < POWER_ITERATIONS ? 0 : Math.log(length);
    }
    return Math.exp(2 * logGrowth / POWER_ITERATIONS);
  }

  /**
   * Returns the greatest rate as a share of its state's size. The Jacobian must have been taken
   * here.
   */
  double pace() {
    double pace = 0;
    for (int i = 0; i < states; i++) {
      pace = Math.max(pace, Math.abs(slopes[i]) / sizes[i]);
    }
    return pace;
  }
}
