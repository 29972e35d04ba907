package io.tacfit.ode;

import java.util.Arrays;

/**
 * Crosses one step in equal substeps, by a simple rule whose error is a power series in their
 * length: the explicit midpoint rule or, for a stiff system, the linearly implicit Euler rule. It
 * belongs to one thread.
 */
final class Substeps {
  /** The step of the differences that give the Jacobian, as a share of a state and of the step. */
  private static final double DIFFERENCE = 1e-7;

  private static final double TIME_DIFFERENCE = 1e-4;

  private static final int POWER_ITERATIONS = 12;

  private final Trajectory.Rates rates;
  private final int states;
  private final double[] first;
  private final double[] slopes;
  private final double[] point;
  private final double[] earlier;
  private final double[][] jacobian;

  /**
   * Without the rates' own change in time, a stiff state would lag a substep behind its forcing.
   */
  private final double[] byTime;

  private final Lu lu;

  /** Whether the implicit rule is in use. */
  boolean stiff;

  /** The evaluations of the rates so far. */
  long work;

  Substeps(Trajectory.Rates rates, int states, int size) {
    this.rates = rates;
    this.states = states;
    first = new double[size];
    slopes = new double[size];
    point = new double[size];
    earlier = new double[size];
    jacobian = new double[states][states];
    byTime = new double[states];
    lu = new Lu(states);
  }

  /** Returns the substeps of an extrapolation's stage, counted from 0. */
  int count(int stage) {
    return stiff ? stage + 2 : 2 * stage + 2;
  }

  /** Returns by how much the order rises from stage to stage. */
  int gain() {
    return stiff ? 1 : 2;
  }

  /** Begins a step; returns whether the rates are finite there. */
  boolean begin(double time, double[] y) {
    rates.at(time, y, first);
    work++;
    double sum = 0;
    for (double rate : first) {
      sum += rate;
    }
    return Double.isFinite(sum);
  }

  /**
   * Takes the Jacobian at the step's beginning. Any matrix near it will do, so differences are
   * enough.
   */
  void linearize(double time, double step, double[] y, double[] sizes) {
    double later = time + TIME_DIFFERENCE * step;
    rates.at(later, y, slopes);
    Arrays.setAll(byTime, i -> later > time ? (slopes[i] - first[i]) / (later - time) : 0);
    System.arraycopy(y, 0, point, 0, y.length);
    for (int k = 0; k < states; k++) {
      point[k] += DIFFERENCE * sizes[k];
      rates.at(time, point, slopes);
      for (int i = 0; i < states; i++) {
        double slope = (slopes[i] - first[i]) / (point[k] - y[k]);
        jacobian[i][k] = Double.isFinite(slope) ? slope : 0;
      }
      point[k] = y[k];
    }
    work += states + 1;
  }

  /** Returns the greatest rate at the step's beginning, as a share of its state's size. */
  double pace(double[] sizes) {
    double pace = 0;
    for (int i = 0; i < states; i++) {
      pace = Math.max(pace, Math.abs(first[i]) / sizes[i]);
    }
    return pace;
  }

  /** Returns about the Jacobian's largest eigenvalue in size, from how fast its powers grow. */
  double fastestRate(double[] sizes) {
    double[] vector = Arrays.copyOf(sizes, states);
    double[] next = new double[states];
    double logGrowth = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double length = 0;
      for (int i = 0; i < states; i++) {
        next[i] = 0;
        for (int k = 0; k < states; k++) {
          next[i] += jacobian[i][k] * vector[k] * (iteration == 0 ? 1 + 0.37 * k : 1);
        }
        length = Math.max(length, Math.abs(next[i]) / sizes[i]);
      }
      if (!(length > 0)) {
        return 0;
      }
      for (int i = 0; i < states; i++) {
        vector[i] = next[i] / length;
      }
      logGrowth += 2 * iteration < POWER_ITERATIONS ? 0 : Math.log(length);
    }
    return Math.exp(2 * logGrowth / POWER_ITERATIONS);
  }

  /** Writes the change of the states over a step. Changes keep more digits than states would. */
  void cross(double time, double[] y, double step, int stage, double[] change) {
    int count = count(stage);
    work += count - 1;
    if (stiff) {
      implicit(time, y, step / count, count, change);
    } else {
      midpoint(time, y, step / count, count, change);
    }
  }

  private void midpoint(double time, double[] y, double h, int count, double[] change) {
    for (int i = 0; i < y.length; i++) {
      earlier[i] = 0;
      change[i] = h * first[i];
      point[i] = y[i] + change[i];
    }
    for (int k = 1; k < count; k++) {
      rates.at(time + k * h, point, slopes);
      for (int i = 0; i < y.length; i++) {
        double next = earlier[i] + 2 * h * slopes[i];
        earlier[i] = change[i];
        change[i] = next;
        point[i] = y[i] + next;
      }
    }
  }

  /**
   * Each parameter's sensitivities have the Jacobian of the states, so one decomposition serves
   * all. They take their step after the states have, or they would lag behind and spoil the power
   * series.
   */
  private void implicit(double time, double[] y, double h, int count, double[] change) {
    for (int i = 0; i < states; i++) {
      for (int k = 0; k < states; k++) {
        lu.rows[i][k] = (i == k ? 1 : 0) - h * jacobian[i][k];
      }
    }
    lu.decompose();
    Arrays.fill(change, 0);
    System.arraycopy(y, 0, point, 0, y.length);
    System.arraycopy(first, 0, slopes, 0, first.length);
    for (int k = 1; k <= count; k++) {
      for (int i = 0; i < states; i++) {
        slopes[i] += h * byTime[i];
      }
      moveImplicitly(0, states, y, h, change);
      if (k < count || y.length > states) {
        rates.at(time + k * h, point, slopes);
        moveImplicitly(states, y.length, y, h, change);
      }
    }
  }

  private void moveImplicitly(int from, int to, double[] y, double h, double[] change) {
    for (int offset = from; offset < to; offset += states) {
      lu.solve(slopes, offset);
    }
    for (int i = from; i < to; i++) {
      change[i] += h * slopes[i];
      point[i] = y[i] + change[i];
    }
  }
}
