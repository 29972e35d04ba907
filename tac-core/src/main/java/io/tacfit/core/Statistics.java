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

  /** Returns the weighted sum of squared residuals. */
  double ssr();

  /** Returns the residual standard error or, under a robust loss, the robust scale. */
  double sigma();

  /** Returns the share of the weighted variation about the mean that the fit explains. */
  double rSquared();

  /** Returns the SSR for each degree of freedom, if standard deviations were given. */
  double reducedChiSquare();

  /** Returns the normal log-likelihood, as R does; a robust fit and an exact fit have none. */
  double logLikelihood();

  /** Returns Akaike's criterion, counting the variance as a parameter unless it was given. */
  double aic();

  /** Returns Akaike's criterion with the correction for small samples. */
  double aicc();

  /** Returns the Bayesian information criterion. */
  double bic();
}
