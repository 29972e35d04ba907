package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.LinearSolution;
import java.util.Arrays;

/**
 * Variable projection: the sum of squares as a function of the nonlinear parameters alone, the
 * linear ones being solved for within their bounds. Called by one thread at a time.
 */
public final class Projection {
  private final Passes passes;
  private final int[] linear;
  private final double[] lower;
  private final double[] upper;
  private final double responseNorm;

  public Projection(Objective objective) {
    this(new Passes(objective), objective.freeLinear(), Math.sqrt(objective.sample().squares()));
  }

  private Projection(Passes passes, int[] linear, double responseNorm) {
    this.passes = passes;
    this.linear = linear;
    this.responseNorm = responseNorm;
    lower = passes.objective().lowerBounds(linear);
    upper = passes.objective().upperBounds(linear);
  }

  /** Returns a projection that solves only for these; the rest stay as each point has them. */
  public Projection solvingOnly(int[] someLinear) {
    return new Projection(passes, someLinear, responseNorm);
  }

  /** Returns the length of the weighted response. */
  public double responseNorm() {
    return responseNorm;
  }

  public Passes passes() {
    return passes;
  }

  public Objective objective() {
    return passes.objective();
  }

  /** Returns the linear parameters that it solves for. */
  public int[] linear() {
    return linear;
  }

  /** Returns the best point that has the nonlinear values of this one. */
  public Point at(double[] values) {
    return at(values, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns that point for a trial that is of no use above a cost; there its cost is a lower bound.
   */
  Point at(double[] values, double ceiling) {
    double[] theta = Arrays.copyOf(values, values.length);
    for (int parameter : linear) {
      theta[parameter] = 0;
    }
    Factor r = passes.sparseFactor(theta, linear);
    if (r == null) {
      return Point.notFinite(theta);
    }
    LinearSolution solution = r.solveWithin(lower, upper);
    int[] solved = new int[linear.length];
    int count = 0;
    double termSizes = 0;
    for (int j = 0; j < linear.length; j++) {
      theta[linear[j]] = solution.value(j);
      termSizes += Math.abs(solution.value(j)) * r.norm(j);
      if (solution.isSolved(j)) {
        solved[count++] = linear[j];
      }
    }
    for (double value : theta) {
      if (!(Math.abs(value) < 1e300)) {
        return Point.notFinite(theta);
      }
    }
    double ssr = solution.residualNorm() * solution.residualNorm();
    objective().report(theta, ssr);
    return new Point(
        theta,
        count == linear.length ? linear : Arrays.copyOf(solved, count),
        solution.residualNorm(),
        termSizes + (ssr > ceiling ? 0 : passes.rounding(theta)),
        r.norm(linear.length) + responseNorm);
  }
}
