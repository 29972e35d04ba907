package io.tacfit.core.internal.weights;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Sample;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares problem that a {@link Scoring} stands for at one point. Arrays are not
 * modified.
 */
public abstract class Weighing {
  public final double[] theta;

  /** The problem. At this point, its gradient is that of the rule. */
  public final Sample sample;

  /** The model's values on that problem's rows. */
  final double[] fitted;

  /**
   * What optima are compared by, on the scale of a sum of squares; infinite if this one is
   * unusable.
   */
  public final double cost;

  Weighing(double[] theta, Sample sample, double[] fitted, double cost) {
    this.theta = theta;
    this.sample = sample;
    this.fitted = fitted;
    this.cost = Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }

  /** Returns the same rule at a point nearby. */
  abstract Weighing at(double[] other);

  /** Returns whether the estimate is where the cost is least, so that profiles can go by it. */
  public boolean minimisesCost() {
    return false;
  }

  /**
   * Returns a closer likeness of the rule if this is only a stage on the way to it, or else null.
   */
  @Nullable Weighing sharper() {
    return null;
  }

  /** Returns by how many rows' worth of loss this point is better than another of the same rule. */
  public double lead(Weighing other) {
    return cost == other.cost
        ? 0
        : sample.size() * (other.cost - cost) / Math.min(cost, other.cost);
  }

  /** Returns the problem in which to search for better optima. */
  public Sample forSearch() {
    return sample;
  }

  /** Returns the rows with weights that are the inverse variances of their residuals. */
  public Sample forErrors() {
    return sample;
  }

  /**
   * Returns the cost of the best constant, in the terms of {@link #forErrors} if there is no other.
   */
  public double costOfConstant() {
    return forErrors().totalSquares();
  }

  /** Returns why no fit can stand here, naming a row of the data, if that is so. */
  public Optional<String> flaw(Table data) {
    return Optional.empty();
  }

  /** Returns the weighted sum of squared residuals in the terms of {@link #forErrors}. */
  public double scatter() {
    Sample rows = forErrors();
    double sum = 0;
    for (int row = 0; row < fitted.length; row++) {
      double residual = rows.rootWeight(row) * (rows.response()[row] - fitted[row]);
      sum += residual * residual;
    }
    return sum;
  }

  /** Returns how far the residuals pull in the direction of a change of the fitted values. */
  double pull(double[] change) {
    double sum = 0;
    for (int row = 0; row < change.length; row++) {
      double root = sample.rootWeight(row);
      sum += root * (sample.response()[row] - fitted[row]) * (root * change[row]);
    }
    return sum;
  }
}
