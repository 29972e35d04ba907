package io.tacfit.ode;

/**
 * Follows states and their sensitivities forward, by extrapolating ever more substeps to infinitely
 * many (Gragg, Bulirsch and Stoer; Deuflhard for stiff systems). It needs no coefficients, chooses
 * its own order, and changes rule when the system turns stiff. It belongs to one thread.
 */
final class Trajectory {
  /** The right side of the equations. */
  @FunctionalInterface
  interface Rates {
    void at(double time, double[] y, double[] out);
  }

  /**
   * A state keeps its relative accuracy down to this share of its peak, for a response on a log
   * scale.
   */
  private static final double FLOOR = 1e-4;

  /** One that has been zero so far is measured against this share of the largest. */
  private static final double UNBORN = 1e-6;

  /** Sensitivities steer a descent and give errors, which need fewer digits. */
  private static final double SENSITIVITY_SLACK = 100;

  /**
   * A sensitivity that moves a state by less than this share, when its parameter doubles, hardly
   * matters.
   */
  private static final double FAINT = 1e-3;

  private static final double SAFETY = 0.85;
  private static final double MOST_GROWTH = 6;
  private static final double MOST_SHRINKING = 0.1;

  /** Stiffness is looked for every so many steps. */
  private static final int STEPS_BETWEEN_LOOKS = 6;

  /**
   * In units of its fastest rate, a system is stiff if its steps are this long, or its states take
   * so many to change, and there are so many to go.
   */
  private static final double STIFF_STEP = 1.5;

  private static final double STIFF_RATIO = 10;

  private static final double STIFF_SPAN = 150;
  private static final double BLOWN_UP = 1e150;

  /** The states, then their derivatives by each parameter. */
  final double[] y;

  private final int states;
  private final double[] parameters;
  private final Precision precision;
  private final double end;
  private final Substeps substeps;
  private final double[][] table;
  private final double[] peaks;
  private final double[] sizes;
  private double time;
  private double step = Double.POSITIVE_INFINITY;
  private long allowance;
  private int steps;

  /**
   * Takes over the initial values, and the values of the parameters that they have derivatives by.
   */
  Trajectory(
      Rates rates,
      double[] y,
      int states,
      double[] parameters,
      double start,
      double end,
      Precision precision) {
    this.y = y;
    this.states = states;
    this.parameters = parameters;
    this.precision = precision;
    this.end = end;
    time = start;
    substeps = new Substeps(rates, states, y.length);
    table = new double[precision.stages() + 1][y.length];
    peaks = new double[y.length];
    sizes = new double[states];
    allowance = precision.firstWork();
    notePeaks();
  }

  /** Goes on from the other side of a switch. */
  void skipTo(double later) {
    time = later;
  }

  /** Moves on to a time; returns false if the states blow up or the steps stall on the way. */
  boolean advance(double target, double longestStep) {
    allowance += precision.workForStop();
    while (time < target) {
      if (!substeps.begin(time, y) || !takeStep(target, longestStep)) {
        return false;
      }
    }
    return true;
  }

  private boolean takeStep(double target, double longestStep) {
    boolean linearized = false;
    while (substeps.work < allowance) {
      step = Math.min(step, longestStep);
      double left = target - time;
      double length = step * 1.1 >= left ? left : left < 2 * step ? left / 2 : step;
      boolean looks = ++steps % STEPS_BETWEEN_LOOKS == 0;
      if (!linearized && (looks || substeps.stiff)) {
        substeps.linearize(time, length, y, sizes());
        linearized = true;
      }
      if (looks) {
        double fastest = substeps.fastestRate(sizes);
        boolean heldBack =
            fastest * length > STIFF_STEP
                || (fastest > STIFF_RATIO * substeps.pace(sizes) && fastest * left > STIFF_RATIO);
        substeps.stiff = heldBack && fastest * (end - time) > STIFF_SPAN;
      }
      if (attempt(length)) {
        time = length == left ? target : time + length;
        return notePeaks();
      }
      if (time + step == time) {
        return false;
      }
    }
    return false;
  }

  /** Adds stages until two agree, and sets the next step either way. */
  private boolean attempt(double length) {
    int last = precision.stages() - (substeps.stiff ? 0 : 1);
    double errorBefore = Double.POSITIVE_INFINITY;
    double paceBefore = 0;
    double work = substeps.stiff ? 1 + states : 1;
    for (int stage = 0; ; stage++) {
      substeps.cross(time, y, length, stage, table[stage]);
      work += substeps.count(stage);
      if (stage == 0) {
        continue;
      }
      extrapolate(stage);
      double error = error(table[0], table[1]);
      double factor =
          Math.min(MOST_GROWTH, SAFETY * Math.pow(error, -1.0 / (substeps.gain() * stage + 1)));
      if (error <= 1) {
        // Where the last stage has paid, one more is likely to.
        boolean rises = stage < last && factor / work > 1.1 * paceBefore;
        double next = length * factor * (rises ? 1 + substeps.count(stage + 1) / work : 1);
        step = factor == MOST_GROWTH && Double.isFinite(step) ? Math.max(next, step) : next;
        for (int i = 0; i < y.length; i++) {
          y[i] += table[0][i];
        }
        return true;
      }
      double shrinking = error / errorBefore;
      if (stage == last || !(error * Math.pow(shrinking / 2, last - stage) <= 1 && shrinking < 1)) {
        double reach =
            SAFETY
                * Math.pow(
                    error * Math.pow(Math.min(1, shrinking), last - stage),
                    -1.0 / (substeps.gain() * last + 1));
        step = length * (shrinking < 1 ? Math.max(MOST_SHRINKING, Math.min(0.7, reach)) : 0.25);
        return false;
      }
      errorBefore = error;
      paceBefore = factor / work;
    }
  }

  /**
   * Neville's scheme in place: afterwards the first row is the best estimate, and the second the
   * next best.
   */
  private void extrapolate(int stage) {
    for (int row = stage - 1; row >= 0; row--) {
      double ratio = (double) substeps.count(stage) / substeps.count(row);
      double weight = 1 / ((substeps.stiff ? ratio : ratio * ratio) - 1);
      double[] older = table[row];
      double[] newer = table[row + 1];
      for (int i = 0; i < y.length; i++) {
        older[i] = newer[i] + weight * (newer[i] - older[i]);
      }
    }
  }

  /** Returns the largest difference as a share of what is allowed; NaN if one is. */
  private double error(double[] best, double[] next) {
    double largest = 0;
    for (int i = 0; i < states; i++) {
      largest = Math.max(largest, Math.max(peaks[i], Math.abs(y[i] + best[i])));
    }
    double worst = 0;
    for (int i = 0; i < states; i++) {
      double size =
          Math.max(Math.abs(y[i]), Math.abs(y[i] + best[i]))
              + (peaks[i] > 0 ? FLOOR * peaks[i] : UNBORN * largest);
      worst = Math.max(worst, Math.abs(best[i] - next[i]) / (size + Double.MIN_NORMAL));
      for (int j = 0, at = states + i; at < y.length; j++, at += states) {
        double faint = FAINT * (size + peaks[i] + Double.MIN_NORMAL) / Math.abs(parameters[j]);
        double matters =
            Math.max(peaks[at], Math.abs(y[at] + best[at])) + faint + Double.MIN_NORMAL;
        worst = Math.max(worst, Math.abs(best[at] - next[at]) / (SENSITIVITY_SLACK * matters));
      }
    }
    return worst / precision.tolerance();
  }

  private boolean notePeaks() {
    boolean sane = true;
    for (int i = 0; i < y.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(y[i]));
      sane &= peaks[i] < BLOWN_UP;
    }
    return sane;
  }

  /** Returns a size for each state that is never zero. */
  private double[] sizes() {
    double largest = 0;
    for (int i = 0; i < states; i++) {
      largest = Math.max(largest, peaks[i]);
    }
    for (int i = 0; i < states; i++) {
      sizes[i] =
          Math.abs(y[i]) + (peaks[i] > 0 ? FLOOR * peaks[i] : largest > 0 ? UNBORN * largest : 1);
    }
    return sizes;
  }
}
