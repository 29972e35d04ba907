package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;

/**
 * One term of a separable model: a function of the data and of some nonlinear parameters, times a
 * linear parameter.
 *
 * @param coefficient that parameter
 * @param nonlinear those that the function depends on, in ascending order; not to be modified
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Term(int coefficient, int[] nonlinear) {
  /** The coefficient of a term that no linear parameter multiplies. */
  public static final int NONE = -1;

  /** Returns what the function is multiplied by at a point. */
  public double multiplier(double[] theta) {
    return coefficient == NONE ? 1 : theta[coefficient];
  }

  /** Returns whether the function depends on a parameter. */
  public boolean uses(int parameter) {
    return Indices.contains(nonlinear, parameter);
  }

  public boolean usesAny(int[] parameters) {
    return Indices.overlap(nonlinear, parameters);
  }
}
