package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Polytope;
import io.tacfit.core.internal.numeric.Steps;
import io.tacfit.core.internal.numeric.Triangle;

/**
 * The damped steps of the nonlinear parameters, when relations tie them to each other or to linear
 * ones.
 */
final class RelatedSteps implements Steps {
  /**
   * A relation may keep the linear parameters from following, so no derivative counts as nothing.
   */
  private static final double LEAST_SHARE = 1e-6;

  /** The damping that keeps dependent derivatives from promising anything. */
  private static final double LEAST_DAMPING = 1e-20;

  /** A step goes this share too far, so that one which ends on a bound is cut exactly there. */
  private static final double OVERSHOOT = 1e-14;

  private final Triangle whole;
  private final Triangle projected;
  private final int linear;
  private final Polytope allowed;
  private double[] last;

  /**
   * Takes the factor of the linear parameters and then the others, and the steps allowed to all.
   */
  RelatedSteps(Triangle whole, int linear, Polytope allowed) {
    this.whole = whole;
    this.linear = linear;
    this.allowed = allowed;
    projected = whole.after(linear);
    last = new double[whole.unknowns()];
  }

  /** Returns what a full step would take off the sum of squares. */
  double promised() {
    double[] scale = Indices.tabulate(projected.unknowns(), j -> whole.norm(linear + j));
    return Math.max(0, reduction(solveDamped(LEAST_DAMPING, scale)));
  }

  @Override
  public double norm(int column) {
    return Math.max(projected.norm(column), LEAST_SHARE * whole.norm(linear + column));
  }

  /** The linear parameters move as they did in the step last solved for. */
  @Override
  public double reduction(double[] x) {
    return whole.reduction(
        Indices.tabulate(last.length, j -> j < linear ? last[j] : x[j - linear]));
  }

  @Override
  public double[] solveDamped(double damping, double[] scale) {
    double[] all = Indices.tabulate(last.length, j -> j < linear ? 0 : scale[j - linear]);
    last = allowed.solve(whole.damped(Math.sqrt(damping), all));
    return Indices.tabulate(scale.length, j -> last[linear + j] * (1 + OVERSHOOT));
  }

  @Override
  public double[] solveDamped(double damping, double[] scale, int held, double given) {
    return solveDamped(damping, scale);
  }
}
