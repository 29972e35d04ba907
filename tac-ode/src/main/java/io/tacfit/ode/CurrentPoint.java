package io.tacfit.ode;

/** Where a trajectory has come to, and the rates there. It belongs to one thread. */
final class CurrentPoint {
  /** The right side of the equations. */
  @FunctionalInterface
  interface Rates {
    void at(double time, double[] y, double[] out);
  }

  final int states;
  final CrossingWatch crossings;
  final ErrorScale errorScale;

  /** The states, then their derivatives by each parameter. */
  final double[] y;

  /** The rates of all those. */
  final double[] slopes;

  double time;

  /** The time that the step must not pass, even by rounding, since the rates may switch there. */
  double limit;

  /** The evaluations of the rates so far. */
  long work;

  private final Rates rates;
  private double arrived;

  /** Takes over the initial values, which are the very array that the error scale reads. */
  CurrentPoint(
      Rates rates,
      CrossingWatch crossings,
      ErrorScale errorScale,
      double time,
      double[] y,
      int states) {
    this.rates = rates;
    this.crossings = crossings;
    this.errorScale = errorScale;
    this.time = time;
    this.y = y;
    this.states = states;
    arrived = time;
    slopes = new double[y.length];
  }

  void rates(double when, double[] where, double[] out) {
    work++;
    rates.at(when, where, out);
    crossings.note(when, where);
  }

  /** Prepares for a step from here; returns false if the states have blown up or have no rates. */
  boolean arrive() {
    crossings.mark(time, y);
    rates(time, y, slopes);
    errorScale.update(slopes, time - arrived);
    arrived = time;
    boolean sane = !errorScale.hasBlownUp();
    for (double slope : slopes) {
      sane &= Double.isFinite(slope);
    }
    return sane;
  }
}
