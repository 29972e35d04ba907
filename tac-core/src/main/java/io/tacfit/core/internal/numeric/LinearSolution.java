package io.tacfit.core.internal.numeric;

/**
 * A least-squares solution within bounds. A column that depends on earlier ones is left out: its
 * unknown stays at the feasible value nearest to zero.
 */
public final class LinearSolution {
  /** At unit length, a column this close to the span of the others adds only rounding error. */
  public static final double DEPENDENT = 1e-13;

  private final double[] x;
  private final boolean[] solved;
  private final double residualNorm;

  LinearSolution(double[] x, boolean[] solved, double residualNorm) {
    this.x = x;
    this.solved = solved;
    this.residualNorm = residualNorm;
  }

  public double value(int unknown) {
    return x[unknown];
  }

  /** Returns whether an unknown was solved for, not held at a bound or left out. */
  public boolean isSolved(int unknown) {
    return solved[unknown];
  }

  public double residualNorm() {
    return residualNorm;
  }
}
