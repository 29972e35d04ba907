package io.tacfit.core;

/**
 * How residuals are scored, as in {@code problem.withLoss(Loss.HUBER)}. The robust losses measure
 * residuals in units of their median absolute value, and keep 95% efficiency on normal errors.
 */
public enum Loss {
  /** Least squares. */
  SQUARES,
  /** Squares up to 1.345 standard deviations and linear beyond: an outlier has a bounded pull. */
  HUBER,
  /** Tukey's biweight: a residual beyond 4.685 standard deviations has no pull at all. */
  BISQUARE;

  /** A row with a robust weight below this is listed as down-weighted. */
  public static final double NOTABLE_WEIGHT = 0.5;
}
