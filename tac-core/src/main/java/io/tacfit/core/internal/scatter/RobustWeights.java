package io.tacfit.core.internal.scatter;

import io.tacfit.core.Loss;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Calculus;
import io.tacfit.core.internal.solve.Passes;

/** The weights that a robust loss gives at one point. */
final class RobustWeights extends Weighing {
  /** The step, in scales, over which the slope of a residual's pull is taken. */
  private static final double STEP = 1e-6;

  private final RobustLoss rule;
  private final Passes passes;
  private final double leastScale;
  private final double[] residuals;
  private final double scale;

  private RobustWeights(
      RobustLoss rule,
      Passes passes,
      double leastScale,
      double[] theta,
      double[] fitted,
      double[] residuals,
      double scale) {
    super(
        passes.objective(),
        theta,
        passes.objective().sample().reweighted(rule.weights(residuals, scale)),
        fitted,
        residuals.length * scale * scale);
    this.rule = rule;
    this.passes = passes;
    this.leastScale = leastScale;
    this.residuals = residuals;
    this.scale = scale;
  }

  static Weighing at(RobustLoss rule, Passes passes, double leastScale, double[] theta) {
    double[] fitted = passes.fitted(theta);
    double[] residuals = passes.objective().sample().residuals(fitted);
    return new RobustWeights(
        rule,
        passes,
        leastScale,
        theta,
        fitted,
        residuals,
        RobustLoss.scaleOf(residuals, passes.objective(), leastScale));
  }

  @Override
  protected Weighing at(double[] other) {
    return at(rule, passes, leastScale, other);
  }

  @Override
  public boolean minimisesCost() {
    return false;
  }

  @Override
  public Sample withVariances() {
    return given.sample();
  }

  /** Outliers would pull a mean, and the loss has already centred the rest. */
  @Override
  protected double centreOf(double[] weighted) {
    return 0;
  }

  @Override
  public double[] robustWeights() {
    return rule.weights(residuals, scale);
  }

  @Override
  public Goodness assess(double[] point, double measure, int degrees, boolean knownSize) {
    double ssr = new Passes(given).ssr(point);
    return new Goodness(
        residuals.length,
        degrees,
        ssr,
        Double.NaN,
        scale,
        Goodness.explained(ssr, given.sample().totalSquares()),
        Double.NaN,
        knownSize ? 0 : 1);
  }

  @Override
  public double lead(Weighing other) {
    RobustWeights rival = (RobustWeights) other;
    double common = Math.min(scale, rival.scale);
    return rival.boundedLoss(common) - boundedLoss(common);
  }

  /** Returns the bisquare loss at a given scale, in which no row counts for more than 1. */
  private double boundedLoss(double commonScale) {
    double sum = 0;
    for (double residual : residuals) {
      double weight = Loss.BISQUARE.weight(residual / commonScale);
      sum += 1 - weight * Math.sqrt(weight);
    }
    return sum;
  }

  /**
   * This gives Huber's covariance of an M-estimate, with his correction for small samples. It
   * assumes symmetric errors.
   */
  @Override
  public double errorScale(Goodness goodness) {
    int n = residuals.length;
    int rank = n - goodness.degreesOfFreedom();
    double pulls = 0;
    double slopes = 0;
    double squaredSlopes = 0;
    double weights = 0;
    for (double residual : residuals) {
      double z = residual / scale;
      double weight = rule.weight(z);
      double slope = weight + z * Calculus.slope(rule::weight, z, STEP * Math.max(1, Math.abs(z)));
      pulls += weight * residual * weight * residual;
      slopes += slope / n;
      squaredSlopes += slope * slope / n;
      weights += weight / n;
    }
    double correction = 1 + (double) rank / n * (squaredSlopes / (slopes * slopes) - 1);
    return n == rank ? Double.NaN : correction * Math.sqrt(pulls / (n - rank) * weights) / slopes;
  }

  @Override
  public double measureOf(FittedScatter other, double[] point, double its, double own) {
    return new Passes(given.on(sample)).ssr(point);
  }

  @Override
  public double shareWithin(int[] responseOfRow) {
    return given.sample().shareWithin(responseOfRow);
  }
}
