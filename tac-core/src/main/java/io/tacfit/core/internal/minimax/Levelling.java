package io.tacfit.core.internal.minimax;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;

/**
 * Variable projection in the maximum norm: the largest residual as a function of the nonlinear
 * parameters alone, the linear ones being solved for within their bounds. It belongs to one thread.
 */
public final class Levelling {
  final Objective objective;
  final Passes passes;
  private final Projection squares;

  public Levelling(Objective objective) {
    this.objective = objective;
    squares = new Projection(objective);
    passes = squares.passes();
  }

  /** Returns the best point that has the nonlinear values of this one. */
  public Levelled at(double[] values) {
    return at(values, Double.POSITIVE_INFINITY);
  }

  /** Returns that point, or one that is not finite if it surely lies above a ceiling. */
  public Levelled at(double[] values, double ceiling) {
    // Least squares leaves a correction no larger than the residuals, and is a bound from below.
    Point start = squares.at(values);
    double[] theta = start.theta();
    if (!start.isFinite() || Math.sqrt(start.ssr() / objective.rows()) * (1 - 1e-6) > ceiling) {
      return new Levelled(theta, Double.POSITIVE_INFINITY, 0);
    }
    int[] linear = objective.freeLinear();
    double[][] columns = passes.linearization(theta, linear);
    if (linear.length > 0) {
      double[] open = Indices.tabulate(linear.length, j -> Double.POSITIVE_INFINITY);
      theta = moved(theta, linear, step(theta, linear, columns, open).x());
    }
    double cancellation = Math.sqrt(start.cost()) - Math.sqrt(start.ssr());
    return measured(theta, columns, cancellation / Math.sqrt(objective.rows()));
  }

  /** Returns a point as it is. */
  public Levelled asGiven(double[] theta) {
    return measured(theta, passes.linearization(theta, objective.freeLinear()), 0);
  }

  private Levelled measured(double[] theta, double[][] columns, double cancellation) {
    int[] linear = objective.freeLinear();
    Sample sample = objective.sample();
    double size = 0;
    for (int row = 0; row < sample.size(); row++) {
      double parts = Math.abs(sample.response()[row] * sample.rootWeight(row));
      for (int j = 0; j < linear.length; j++) {
        parts += Math.abs(theta[linear[j]] * columns[j][row]);
      }
      size = Math.max(size, parts);
    }
    double largest = Exchange.largest(passes.residuals(theta));
    return Double.isFinite(largest + size)
        ? new Levelled(theta, largest, Math.ulp(1.0) * size + cancellation)
        : new Levelled(theta, Double.POSITIVE_INFINITY, 0);
  }

  /** Solves a linearization, the residuals last, within the bounds and so far each way. */
  Exchange.Result step(double[] theta, int[] parameters, double[][] columns, double[] reach) {
    int count = parameters.length;
    double[] lower = objective.lowerBounds(parameters);
    double[] upper = objective.upperBounds(parameters);
    return Exchange.solve(
        columns,
        columns[count],
        Indices.tabulate(count, j -> Math.max(-reach[j], lower[j] - theta[parameters[j]])),
        Indices.tabulate(count, j -> Math.min(reach[j], upper[j] - theta[parameters[j]])));
  }

  /** Adds a step; one that reaches a bound ends exactly on it. */
  double[] moved(double[] theta, int[] parameters, double[] step) {
    double[] moved = theta.clone();
    for (int j = 0; j < parameters.length; j++) {
      int p = parameters[j];
      Bounds bounds = objective.bounds(p);
      moved[p] =
          step[j] <= bounds.lower() - theta[p]
              ? bounds.lower()
              : step[j] >= bounds.upper() - theta[p]
                  ? bounds.upper()
                  : bounds.clamp(theta[p] + step[j]);
    }
    return moved;
  }

  /** Returns the derivatives, zero where one is not finite, and then the residuals. */
  double[][] slopes(double[] theta, int[] parameters) {
    double[][] columns = passes.linearization(theta, parameters);
    for (double[] column : columns) {
      Arrays.setAll(column, i -> Math.abs(column[i]) < 1e290 ? column[i] : 0);
    }
    return columns;
  }
}
