package io.tacfit.core;

/**
 * How well a fit describes its data, as from {@code fit.statistics().aic()}. A value that does not
 * exist is NaN. Immutable and thread-safe; not for others to implement.
 */
public interface Statistics {
  /** Returns the number of rows that were fitted. */
  int observations();

  /** Returns the observations less the number of parameters that the data can tell apart. */
  int degreesOfFreedom();

  /**
   * Returns the weighted sum of squared residuals. Under a family it is the deviance, and with
   * errors in a predictor it is the total over x and y.
   */
  double ssr();

  /** Returns the deviance, under a family. */
  default double deviance() {
    return Double.NaN;
  }

  /** Returns the largest absolute weighted residual, under {@link Loss#MAX}. */
  default double maxResidual() {
    return Double.NaN;
  }

  /** Returns the residual standard error or, under a robust loss, the robust scale. */
  double sigma();

  /**
   * Returns the share of the weighted variation about the mean, or each response's own mean, that
   * the fit explains.
   */
  double rSquared();

  /**
   * Returns Pearson's chi-square for each degree of freedom, if the size of the errors is known.
   */
  double reducedChiSquare();

  /** Returns the log-likelihood, as R does; a robust fit and an exact fit have none. */
  double logLikelihood();

  /** Returns Akaike's criterion, counting the variance as a parameter unless it was given. */
  double aic();

  /** Returns Akaike's criterion with the correction for small samples. */
  double aicc();

  /** Returns the Bayesian information criterion. */
  double bic();
}
