package io.tacfit.core;

/**
 * A robust loss, given as the weight of a residual. {@link Loss} has the usual ones.
 *
 * <pre>{@code
 * record Cauchy() implements LossFunction {
 *   public String name() { return "cauchy"; }
 *   public double weight(double z) { return 1 / (1 + z * z / 5.69); }
 * }
 * Fit fit = fitter.fit(problem.withLoss(new Cauchy()));
 * }</pre>
 *
 * <p>It is called from several threads at once.
 */
public interface LossFunction {
  /** Returns the name, which outputs give in lower case. */
  String name();

  /** Returns a weight from 0 to 1 for a residual of so many robust standard deviations. */
  double weight(double z);
}
