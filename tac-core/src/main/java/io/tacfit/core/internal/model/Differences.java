package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;
import java.util.List;

/**
 * Supplies the derivatives that a model lacks, from the parabola through three points. They lie on
 * either side of a value or, at a bound, on the inner side.
 */
public final class Differences implements Evaluator {
  /** The relative accuracy that this achieves on a smooth function. */
  static final double ACCURACY = 1e-10;

  /** A step that changes a column by this share balances truncation against rounding. */
  private static final double IDEAL_CHANGE = 1e-5;

  /** A step is too long if the two slopes differ by this share, and too short below this change. */
  private static final double MOST_BEND = 2e-4;

  private static final double LEAST_CHANGE = 1e-3 * IDEAL_CHANGE;

  /** The error of a function's values, as a share of the largest. */
  private static final double ROUNDING = 1e-14;

  private static final int MOST_ATTEMPTS = 6;

  private final Objective objective;
  private final List<Term> terms;
  private final Evaluator centre;
  private final Evaluator shifted;

  /** By term and position: the slopes towards the first and the second point, and their blend. */
  private final double[][][] first;

  private final double[][][] second;
  private final double[][][] blended;
  private final double[] steps;
  private final boolean[] current;
  private final double[] theta;
  private int length;

  public Differences(Objective objective, Workspace workspace) {
    this.objective = objective;
    terms = objective.model().terms();
    centre = objective.model().evaluator(workspace);
    shifted = objective.model().evaluator(workspace);
    first = columns(workspace);
    second = columns(workspace);
    blended = columns(workspace);
    theta = new double[objective.parameterCount()];
    steps = new double[theta.length];
    current = new boolean[theta.length];
  }

  private double[][][] columns(Workspace workspace) {
    double[][][] columns = new double[terms.size()][][];
    Arrays.setAll(columns, t -> new double[terms.get(t).nonlinear().length][workspace.capacity()]);
    return columns;
  }

  @Override
  public void load(double[][] inputs, int from, int newLength) {
    length = newLength;
    centre.load(inputs, from, length);
    shifted.load(inputs, from, length);
    Arrays.fill(current, false);
  }

  @Override
  public void set(double[] point) {
    for (int p = 0; p < theta.length; p++) {
      if (!objective.isLinear(p) && Double.compare(point[p], theta[p]) != 0) {
        Arrays.fill(current, false);
      }
      theta[p] = point[p];
    }
    centre.set(point);
  }

  @Override
  public double[] column(int term) {
    return centre.column(term);
  }

  @Override
  public double[] rounding(int term) {
    return centre.rounding(term);
  }

  @Override
  public double[] derivative(int term, int position) {
    if (objective.traits().derived().test(term)) {
      return centre.derivative(term, position);
    }
    int parameter = terms.get(term).nonlinear()[position];
    if (!current[parameter]) {
      differentiate(parameter);
      current[parameter] = true;
    }
    return blended[term][position];
  }

  /** Returns how far the derivative last taken may be off on a row, by a corner or by rounding. */
  public double doubt(int term, int position, int row) {
    return Math.abs(first[term][position][row] - second[term][position][row])
        + ROUNDING
            * Math.abs(centre.column(term)[row])
            / steps[terms.get(term).nonlinear()[position]];
  }

  /**
   * A parameter's size says little about a good step: a peak at 1.7e9 may be 10 wide, and a shift
   * may be 1e-17. So the step is adjusted until the columns change by a suitable share.
   */
  private void differentiate(int parameter) {
    int[] users =
        Indices.where(
            terms.size(),
            t -> !objective.traits().derived().test(t) && position(t, parameter) >= 0);
    double value = theta[parameter];
    double step = IDEAL_CHANGE * (value == 0 ? 1 : Math.abs(value));
    boolean hasShrunk = false;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      takeSlopes(parameter, users, step);
      if (step > 1e3 * Math.ulp(value) && Indices.any(users, t -> isBent(t, parameter))) {
        step /= 100;
        hasShrunk = true;
      } else if (!hasShrunk && !Indices.any(users, t -> hasMoved(t, parameter))) {
        step *= 1000;
      } else {
        break;
      }
    }
  }

  private void takeSlopes(int parameter, int[] users, double wanted) {
    Bounds bounds = objective.bounds(parameter);
    double value = theta[parameter];
    double step = Math.min(wanted, (bounds.upper() - bounds.lower()) / 4);
    double inwards =
        bounds.allows(value + step)
                && (bounds.allows(value - step) || bounds.allows(value + 2 * step))
            ? step
            : -step;
    double near = slopes(parameter, users, bounds.clamp(value + inwards), first);
    double other =
        slopes(
            parameter,
            users,
            bounds.clamp(bounds.allows(value - inwards) ? value - inwards : value + 2 * inwards),
            second);
    steps[parameter] = step;
    for (int term : users) {
      int k = position(term, parameter);
      for (int i = 0; i < length; i++) {
        blended[term][k][i] =
            (other * first[term][k][i] - near * second[term][k][i]) / (other - near);
      }
    }
  }

  /** Writes the slopes from the point to where a parameter has a value; returns the distance. */
  private double slopes(int parameter, int[] users, double value, double[][][] into) {
    double[] moved = theta.clone();
    moved[parameter] = value;
    shifted.set(moved);
    double distance = value - theta[parameter];
    for (int term : users) {
      double[] out = into[term][position(term, parameter)];
      double[] there = shifted.column(term);
      double[] here = centre.column(term);
      for (int i = 0; i < length; i++) {
        out[i] = (there[i] - here[i]) / distance;
      }
    }
    return distance;
  }

  private boolean isBent(int term, int parameter) {
    int k = position(term, parameter);
    double bend = 0;
    for (int i = 0; i < length; i++) {
      bend = Math.max(bend, Math.abs(first[term][k][i] - second[term][k][i]));
    }
    return !(bend
        <= MOST_BEND * largest(blended[term][k])
            + ROUNDING * largest(centre.column(term)) / steps[parameter]);
  }

  private boolean hasMoved(int term, int parameter) {
    return !(2 * steps[parameter] * largest(blended[term][position(term, parameter)])
        < LEAST_CHANGE * largest(centre.column(term)));
  }

  private double largest(double[] column) {
    double largest = 0;
    for (int i = 0; i < length; i++) {
      largest = Math.max(largest, Math.abs(column[i]));
    }
    return largest;
  }

  private int position(int term, int parameter) {
    return Arrays.binarySearch(terms.get(term).nonlinear(), parameter);
  }
}
