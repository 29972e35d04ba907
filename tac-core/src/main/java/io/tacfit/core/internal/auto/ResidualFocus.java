package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.solve.Block;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Aims at the residuals of a point or, without one, at the response. Computed on first use. */
final class ResidualFocus implements Focus {

  private final Passes explored;
  private final Passes complete;
  private final double @Nullable [] theta;
  private final double widening;
  private final boolean natural;
  private final Budget budget;
  private double @Nullable [] cumulative;
  private @Nullable Sample residuals;

  ResidualFocus(
      Passes explored,
      Passes complete,
      double @Nullable [] theta,
      double widening,
      boolean natural,
      Budget budget) {
    this.natural = natural;
    this.budget = budget;
    this.explored = explored;
    this.complete = complete;
    this.theta = theta;
    this.widening = widening;
  }

  @Override
  public int row(double u) {
    if (cumulative == null) {
      cumulative = accumulate(residualsOn(explored));
    }
    int found = Arrays.binarySearch(cumulative, u * cumulative[cumulative.length - 1]);
    return Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
  }

  @Override
  public Sample residuals() {
    if (residuals == null) {
      residuals = complete.objective().sample().withResponse(residualsOn(complete));
    }
    return residuals;
  }

  @Override
  public double widening() {
    return widening;
  }

  @Override
  public boolean wantsNaturalSigns() {
    return natural;
  }

  @Override
  public void charge(double work) {
    budget.chargeWork(work);
  }

  private double[] residualsOn(Passes passes) {
    return theta == null ? passes.objective().sample().response() : passes.residuals(theta);
  }

  private static double[] accumulate(double[] residuals) {
    int n = residuals.length;
    double[] weights = n > Block.WHOLE ? significance(residuals) : smoothedSquares(residuals);
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    boolean usable = total > 0 && Double.isFinite(total);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (usable ? weights[i] / total : 0) + Tuning.EVEN_AIM / n;
      weights[i] = sum;
    }
    return weights;
  }

  /**
   * Rows are in order of the first predictor, so summing neighbours favours features over noise.
   */
  private static double[] smoothedSquares(double[] residuals) {
    int n = residuals.length;
    double mean = 0;
    for (double residual : residuals) {
      mean += residual / n;
    }
    double[] weights = new double[n];
    for (int i = 0; i < n; i++) {
      double local =
          residuals[Math.max(0, i - 1)]
              + 2 * residuals[i]
              + residuals[Math.min(n - 1, i + 1)]
              - 4 * mean;
      weights[i] = local * local;
    }
    return weights;
  }

  /** In long data only stretches stand out from noise; weighs those of each length that do. */
  private static double[] significance(double[] residuals) {
    int n = residuals.length;
    double[] sums = new double[n + 1];
    double variance = 0;
    for (int i = 0; i < n; i++) {
      sums[i + 1] = sums[i] + residuals[i];
      variance += residuals[i] * residuals[i] / n;
    }
    double[] weights = new double[n];
    for (int width = 1; width < n / 4; width *= 3) {
      double chance = 2 * Math.log((double) n / width) + 2;
      for (int i = 0; i + width <= n; i++) {
        double sum = sums[i + width] - sums[i];
        weights[i + width / 2] += Math.max(0, sum * sum / (width * variance) - chance) / width;
      }
    }
    return weights;
  }
}
