package io.tacfit.core;

/**
 * One row of a fit's coefficient table, as from {@code fit.parameter("k")}. A value that does not
 * exist is NaN. Immutable and thread-safe; not for others to implement.
 */
public interface Parameter {
  /** Returns the name; that of an indexed parameter has its level, as in {@code Vm[treated]}. */
  String name();

  /** Returns the fitted value. */
  double estimate();

  /** Returns the standard error, or NaN if the parameter is fixed or redundant. */
  double stdError();

  /** Returns the estimate divided by its standard error. */
  double tValue();

  /** Returns the two-sided p value for the hypothesis that the parameter is zero. */
  double pValue();

  /** Returns whether the parameter is one of those found by linear least squares. */
  boolean isLinear();

  /** Returns whether the parameter was held at a given value. */
  boolean isFixed();
}
