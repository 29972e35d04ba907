package io.tacfit.core.internal.numeric;

/**
 * The loops over columns in which a fit spends its time. Each works on the first {@code n}
 * elements, and {@code out} is never one of the inputs.
 */
public interface Kernels {
  /** Plain Java loops. */
  Kernels SCALAR = new ScalarKernels();

  /** Returns the fastest kernels for a job that will touch about this many elements in all. */
  static Kernels forWork(double elements) {
    return SCALAR;
  }

  void exp(double[] x, double[] out, int n);

  void log(double[] x, double[] out, int n);

  /**
   * Raises to powers, given the logarithm of the base, which callers share with the derivative.
   * Bases that are not positive and finite give what {@link Math#pow} gives.
   */
  void pow(double[] base, double[] logBase, double[] exponent, double[] out, int n);

  void sin(double[] x, double[] out, int n);

  void cos(double[] x, double[] out, int n);

  double dot(double[] x, double[] y, int n);

  /** Adds {@code a * x} to {@code y}. */
  void axpy(double a, double[] x, double[] y, int n);
}
