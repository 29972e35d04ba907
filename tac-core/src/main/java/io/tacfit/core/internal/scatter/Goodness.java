package io.tacfit.core.internal.scatter;

import io.tacfit.core.Statistics;
import io.tacfit.core.internal.model.Sample;

/**
 * The one implementation of {@link Statistics}. Without a family, the likelihood assumes
 * independent normal errors whose variances are inversely proportional to the weights.
 *
 * @param observations see {@link Statistics}
 * @param degreesOfFreedom see {@link Statistics}
 * @param ssr see {@link Statistics}
 * @param deviance see {@link Statistics}
 * @param sigma see {@link Statistics}
 * @param rSquared see {@link Statistics}
 * @param logLikelihood see {@link Statistics}
 * @param variances how many were estimated; none if standard deviations or a family give the
 *     errors' size
 * @param maxResidual see {@link Statistics}
 */
public record Goodness(
    int observations,
    int degreesOfFreedom,
    double ssr,
    double deviance,
    double sigma,
    double rSquared,
    double logLikelihood,
    int variances,
    double maxResidual)
    implements Statistics {
  /** Creates those of a fit that sums squares. */
  public Goodness(
      int observations,
      int degreesOfFreedom,
      double ssr,
      double deviance,
      double sigma,
      double rSquared,
      double logLikelihood,
      int variances) {
    this(
        observations,
        degreesOfFreedom,
        ssr,
        deviance,
        sigma,
        rSquared,
        logLikelihood,
        variances,
        Double.NaN);
  }

  public boolean sigmasKnown() {
    return variances == 0;
  }

  public Goodness {
    sigma = degreesOfFreedom == 0 ? Double.NaN : sigma;
  }

  /**
   * Returns the statistics of normal errors, given the sums of squares of the fit and of a
   * constant.
   */
  static Goodness normal(Sample weighted, double ssr, double total, int degrees, int variances) {
    int n = weighted.size();
    double logRootWeights = 0;
    for (int row = 0; row < n && weighted.rootWeights() != null; row++) {
      logRootWeights += Math.log(weighted.rootWeight(row));
    }
    double misfit = variances == 0 ? ssr : degrees == 0 ? Double.NaN : n * (1 + Math.log(ssr / n));
    double logLikelihood = logRootWeights - (n * Math.log(2 * Math.PI) + misfit) / 2;
    return new Goodness(
        n,
        degrees,
        ssr,
        Double.NaN,
        Math.sqrt(ssr / degrees),
        explained(ssr, total),
        Double.isFinite(logLikelihood) ? logLikelihood : Double.NaN,
        variances);
  }

  static double explained(double ssr, double total) {
    return total > 0 ? 1 - ssr / total : Double.NaN;
  }

  /** Returns these with R-squared measured against a share of the variation. */
  public Goodness against(double share) {
    return share == 1
        ? this
        : new Goodness(
            observations,
            degreesOfFreedom,
            ssr,
            deviance,
            sigma,
            explained(1 - rSquared, share),
            logLikelihood,
            variances,
            maxResidual);
  }

  public boolean isDeviance() {
    return !Double.isNaN(deviance);
  }

  private int estimated() {
    return observations - degreesOfFreedom + variances;
  }

  @Override
  public double reducedChiSquare() {
    double squares = Double.isNaN(deviance) ? ssr / degreesOfFreedom : sigma * sigma;
    return sigmasKnown() && degreesOfFreedom > 0 ? squares : Double.NaN;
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
