package io.tacfit.core.internal.numeric;

/** A linear least-squares problem as a damped descent uses it. */
public interface Steps {
  /** Returns the length of an unknown's column. */
  double norm(int column);

  /** Returns by how much x lowers the sum of squares. */
  double reduction(double[] x);

  /** Returns the solution that also pays {@code damping * (scale[j] * x[j])^2} for each unknown. */
  double[] solveDamped(double damping, double[] scale);

  /** Returns that solution when one unknown is given. */
  double[] solveDamped(double damping, double[] scale, int held, double given);
}
