package io.tacfit.core.internal.weights;

import io.tacfit.core.Loss;

/** The weights that a robust loss gives at one point. */
public final class RobustWeights extends Weighing {
  /** The step, in scales, over which the slope of a residual's pull is taken. */
  private static final double STEP = 1e-6;

  private final RobustLoss rule;
  private final double[] residuals;
  private final double scale;

  RobustWeights(
      RobustLoss rule, double[] theta, double[] fitted, double[] residuals, double scale) {
    super(
        theta,
        rule.sample.reweighted(rule.weights(residuals, scale)),
        fitted,
        residuals.length * scale * scale);
    this.rule = rule;
    this.residuals = residuals;
    this.scale = scale;
  }

  @Override
  Weighing at(double[] other) {
    return rule.at(other);
  }

  public double scale() {
    return scale;
  }

  public double[] weights() {
    return rule.weights(residuals, scale);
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
   * Returns the standard deviation that turns the inverse of J'WJ into Huber's covariance of an
   * M-estimate, with his correction for small samples. It assumes symmetric errors.
   */
  public double errorScale(int rank) {
    int n = residuals.length;
    double pulls = 0;
    double slopes = 0;
    double squaredSlopes = 0;
    double weights = 0;
    for (double residual : residuals) {
      double z = residual / scale;
      double weight = rule.weight(z);
      double step = STEP * Math.max(1, Math.abs(z));
      double slope = weight + z * (rule.weight(z + step) - rule.weight(z - step)) / (2 * step);
      pulls += weight * residual * weight * residual;
      slopes += slope / n;
      squaredSlopes += slope * slope / n;
      weights += weight / n;
    }
    double correction = 1 + (double) rank / n * (squaredSlopes / (slopes * slopes) - 1);
    return n == rank ? Double.NaN : correction * Math.sqrt(pulls / (n - rank) * weights) / slopes;
  }
}
