package io.tacfit.ode;

import org.jspecify.annotations.Nullable;

/**
 * Steps by the explicit midpoint rule with ever more substeps, extrapolated to infinitely many
 * (Gragg, Bulirsch and Stoer). It chooses its own order, so it is cheap both at few digits and at
 * many.
 */
final class Extrapolation extends Stepper {
  private final CurrentPoint current;
  private final double tolerance;
  private final double[][] table;
  private final double[] earlier;
  private final double[] point;
  private final double[] slopes;

  Extrapolation(CurrentPoint current, Precision precision) {
    this.current = current;
    tolerance = precision.tolerance();
    table = new double[precision.stages()][current.y.length];
    earlier = new double[current.y.length];
    point = new double[current.y.length];
    slopes = new double[current.y.length];
  }

  /** Adds stages until two agree, or until it is clear that they will not. */
  @Override
  double @Nullable [] attempt(double length) {
    int last = table.length - 1;
    double errorBefore = Double.POSITIVE_INFINITY;
    double paceBefore = 0;
    cross(length, 2, table[0]);
    for (int stage = 1; ; stage++) {
      cross(length, 2 * stage + 2, table[stage]);
      double error = extrapolate(stage) / tolerance;
      double work = 1 + (stage + 1) * (stage + 2);
      double factor = Math.min(MOST_GROWTH, SAFETY * Math.pow(error, -1.0 / (2 * stage + 1)));
      if (error <= 1) {
        // Where the last stage has paid, one more is likely to.
        boolean rises = stage < last && factor / work > 1.1 * paceBefore;
        growth = factor * (rises ? 1 + (2 * stage + 4) / work : 1);
        return table[0];
      }
      double shrinking = error / errorBefore;
      if (stage == last || !(shrinking < 1 && error * Math.pow(shrinking / 2, last - stage) <= 1)) {
        double reach =
            SAFETY * Math.pow(error * Math.pow(shrinking, last - stage), -1.0 / (2 * last + 1));
        growth = shrinking < 1 ? Math.max(MOST_SHRINKING, Math.min(0.7, reach)) : 0.25;
        return null;
      }
      errorBefore = error;
      paceBefore = factor / work;
    }
  }

  private void cross(double length, int substeps, double[] change) {
    double[] y = current.y;
    double h = length / substeps;
    for (int i = 0; i < y.length; i++) {
      earlier[i] = 0;
      change[i] = h * current.slopes[i];
      point[i] = y[i] + change[i];
    }
    for (int k = 1; k < substeps; k++) {
      current.rates(current.time + k * h, point, slopes);
      for (int i = 0; i < y.length; i++) {
        double next = earlier[i] + 2 * h * slopes[i];
        earlier[i] = change[i];
        change[i] = next;
        point[i] = y[i] + next;
      }
    }
  }

  /**
   * Neville's scheme in place, which leaves the best estimate in the first row. Returns the error
   * of the next best.
   */
  private double extrapolate(int stage) {
    for (int row = stage - 1; row >= 0; row--) {
      double ratio = (stage + 1.0) / (row + 1);
      double weight = 1 / (ratio * ratio - 1);
      double[] older = table[row];
      double[] newer = table[row + 1];
      for (int i = 0; i < older.length; i++) {
        slopes[i] = weight * (newer[i] - older[i]);
        older[i] = newer[i] + slopes[i];
      }
    }
    return current.errorScale.relative(slopes, table[0]);
  }
}
