package io.tacfit.core.model;

/**
 * One term of a {@link LambdaModel} on one row, such as {@code (x, b) -> Math.exp(-b[0] * x[0])}.
 * It is called from several threads, and must neither keep nor change its arguments.
 */
@FunctionalInterface
public interface TermFunction {
  /**
   * Returns the value, or NaN where there is none.
   *
   * @param x the row's predictors, in the order that the model lists them
   * @param b the term's nonlinear parameters, in the order that the term lists them
   */
  double at(double[] x, double[] b);
}
