package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;

/**
 * One term of a separable model: a function of the data and of some nonlinear parameters, times a
 * linear parameter.
 */
public final class Term {
  /** The coefficient of a term that no linear parameter multiplies. */
  public static final int NONE = -1;

  private final int coefficient;
  private final int[] nonlinear;

  /** Takes indices into the model's parameters, the nonlinear ones in ascending order. */
  public Term(int coefficient, int[] nonlinear) {
    this.coefficient = coefficient;
    this.nonlinear = nonlinear;
  }

  public int coefficient() {
    return coefficient;
  }

  /** Returns the parameters that the function depends on. Do not modify. */
  public int[] nonlinear() {
    return nonlinear;
  }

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
