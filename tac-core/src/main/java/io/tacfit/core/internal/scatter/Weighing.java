package io.tacfit.core.internal.scatter;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares problem that a {@link WeightRule} stands for at one point, where its gradient
 * is that of the rule. Arrays are not modified.
 */
public abstract class Weighing extends FittedScatter {
  public final double[] theta;

  /** The model's values on that problem's rows. */
  protected final double[] fitted;

  /**
   * What optima are compared by, on the scale of a sum of squares; infinite if this one is
   * unusable.
   */
  public final double cost;

  protected Weighing(Objective given, double[] theta, Sample sample, double[] fitted, double cost) {
    super(given, sample);
    this.theta = theta;
    this.fitted = fitted;
    this.cost = Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }

  /** Returns the same rule at a point nearby. */
  protected abstract Weighing at(double[] other);

  @Override
  public abstract boolean minimisesCost();

  @Override
  public final double measure(double ssr) {
    return minimisesCost() ? cost : ssr;
  }

  /**
   * Returns a closer likeness of the rule if this is only a stage on the way to it, or else null.
   */
  @Nullable Weighing sharper() {
    return null;
  }

  /**
   * Returns the change of some parameters that the cost's own curvature in each row calls for, or
   * null if that is not known or does not determine them.
   */
  double @Nullable [] newtonStep(int[] free) {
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

  /** Returns why no fit can stand here, naming a row of the data, if that is so. */
  public Optional<String> flaw(Table data) {
    return Optional.empty();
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

  @Override
  public double measureOf(FittedScatter other, double[] point, double its, double own) {
    return minimisesCost() || !(cost > 0) ? its : ((Weighing) other).cost * (own / cost);
  }
}
