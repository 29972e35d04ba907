package io.tacfit.core;

/**
 * Values for the free parameters of a problem, and how well they fit. {@link Problem#estimate}
 * makes one; the interface is not for others to implement. Immutable and thread-safe.
 */
public interface Estimate {
  /** Returns a copy of the values, in the order of {@link Problem#parameters}. */
  double[] values();

  /** Returns the weighted sum of squared residuals, or infinity where the model is not finite. */
  double ssr();
}
