package io.tacfit.core.internal.fit;

import io.tacfit.core.Statistics;

/**
 * The one implementation of {@link Statistics}. The likelihood assumes independent normal errors
 * whose variances are inversely proportional to the weights.
 *
 * @param observations see {@link Statistics}
 * @param degreesOfFreedom see {@link Statistics}
 * @param ssr see {@link Statistics}
 * @param sigma see {@link Statistics}
 * @param rSquared see {@link Statistics}
 * @param logLikelihood see {@link Statistics}
 * @param sigmasKnown whether standard deviations were given
 */
public record Goodness(
    int observations,
    int degreesOfFreedom,
    double ssr,
    double sigma,
    double rSquared,
    double logLikelihood,
    boolean sigmasKnown)
    implements Statistics {

  /** Returns the log-likelihood, given the sum of the logarithms of the root weights. */
  static double logLikelihood(int n, double ssr, double logRootWeights, boolean sigmasKnown) {
    double misfit = sigmasKnown ? ssr : n * (1 + Math.log(ssr / n));
    double value = logRootWeights - (n * Math.log(2 * Math.PI) + misfit) / 2;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private int estimated() {
    return observations - degreesOfFreedom + (sigmasKnown ? 0 : 1);
  }

  @Override
  public double reducedChiSquare() {
    return sigmasKnown && degreesOfFreedom > 0 ? ssr / degreesOfFreedom : Double.NaN;
  }

  @Override
  public double aic() {
    return 2 * (estimated() - logLikelihood);
  }

  @Override
  public double aicc() {
    double k = estimated();
    return observations > k + 1 ? aic() + 2 * k * (k + 1) / (observations - k - 1) : Double.NaN;
  }

  @Override
  public double bic() {
    return estimated() * Math.log(observations) - 2 * logLikelihood;
  }
}
