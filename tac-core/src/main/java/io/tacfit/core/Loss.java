package io.tacfit.core;

/**
 * How residuals are scored, as in {@code problem.withLoss(Loss.HUBER)}. The robust losses measure
 * residuals in units of their median absolute value, and keep 95% efficiency on normal errors.
 */
public enum Loss implements LossFunction {
  /** Least squares. */
  SQUARES,
  /** Squares up to 1.345 standard deviations and linear beyond: an outlier has a bounded pull. */
  HUBER,
  /** Tukey's biweight: a residual beyond 4.685 standard deviations has no pull at all. */
  BISQUARE,
  /**
   * Only the largest absolute residual counts, each times the root of its weight: the minimax or
   * Chebyshev fit. It has no standard errors, intervals, bands, checks or likelihood.
   */
  MAX;

  /** A row with a robust weight below this is listed as down-weighted. */
  public static final double NOTABLE_WEIGHT = 0.5;

  @Override
  public double weight(double z) {
    return switch (this) {
      case SQUARES, MAX -> 1;
      case HUBER -> Math.min(1, 1.345 / Math.abs(z));
      case BISQUARE -> Math.pow(Math.max(0, 1 - z * z / (4.685 * 4.685)), 2);
    };
  }
}
