package io.tacfit.core.internal.fit;

import io.tacfit.core.Statistics;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.weights.Likelihood;
import io.tacfit.core.internal.weights.RobustWeights;
import io.tacfit.core.internal.weights.SeparateVariances;
import io.tacfit.core.internal.weights.Weighing;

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
 */
public record Goodness(
    int observations,
    int degreesOfFreedom,
    double ssr,
    double deviance,
    double sigma,
    double rSquared,
    double logLikelihood,
    int variances)
    implements Statistics {
  public boolean sigmasKnown() {
    return variances == 0;
  }

  static Goodness of(BoundProblem problem, Optimum optimum, int degrees) {
    Sample given = problem.objective().sample();
    Weighing weighing = optimum.weighing;
    boolean known = problem.errors().haveKnownSize();
    double ssr = optimum.cost();
    double total = optimum.costOfConstant();
    double sigma = Math.sqrt(ssr / degrees);
    double deviance = Double.NaN;
    double logLikelihood = Double.NaN;
    if (weighing instanceof RobustWeights robust) {
      ssr = new Passes(problem.objective()).ssr(optimum.theta);
      total = given.totalSquares();
      sigma = robust.scale();
    } else if (weighing instanceof Likelihood.Deviance likelihood) {
      deviance = ssr;
      sigma = Math.sqrt(likelihood.scatter() / degrees);
      logLikelihood = likelihood.logLikelihood(problem.errors());
    } else if (known || degrees > 0) {
      logLikelihood =
          normal(
              weighing == null || weighing.minimisesCost() ? given : weighing.sample, ssr, known);
    }
    int variances =
        known ? 0 : weighing instanceof SeparateVariances.ByResponse own ? own.weights.size() : 1;
    return new Goodness(
        given.size(),
        degrees,
        ssr,
        deviance,
        degrees == 0 ? Double.NaN : sigma,
        total > 0 ? 1 - ssr / total : Double.NaN,
        logLikelihood,
        variances);
  }

  private static double normal(Sample sample, double ssr, boolean sigmasKnown) {
    int n = sample.size();
    double logRootWeights = 0;
    for (int row = 0; row < n && sample.rootWeights() != null; row++) {
      logRootWeights += Math.log(sample.rootWeight(row));
    }
    double misfit = sigmasKnown ? ssr : n * (1 + Math.log(ssr / n));
    double value = logRootWeights - (n * Math.log(2 * Math.PI) + misfit) / 2;
    return Double.isFinite(value) ? value : Double.NaN;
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
