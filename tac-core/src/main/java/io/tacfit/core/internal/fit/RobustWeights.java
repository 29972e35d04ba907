package io.tacfit.core.internal.fit;

import io.tacfit.core.Loss;
import io.tacfit.core.internal.model.Indices;
import java.util.Arrays;

/** The weights that a robust loss gives to one set of residuals. Immutable. */
final class RobustWeights {
  /** The tuning constants, in scales, that keep 95% efficiency on normal errors. */
  private static final double HUBER = 1.345;

  private static final double BISQUARE = 4.685;
  private static final double NORMAL_MEDIAN_DEVIATION = 0.6745;

  private final Loss loss;
  private final double[] residuals;
  private final double scale;

  /**
   * Takes over the residuals.
   *
   * @param fitted the number of parameters; a fit can zero that many residuals, so all but one of
   *     the smallest are left out of the median
   * @param leastScale the size of rounding error, so that exact data have a scale too
   */
  RobustWeights(Loss loss, double[] residuals, int fitted, double leastScale) {
    this.loss = loss;
    this.residuals = residuals;
    double[] sizes = Indices.tabulate(residuals.length, i -> Math.abs(residuals[i]));
    Arrays.sort(sizes);
    int middle = Math.max(0, fitted - 1) + sizes.length - 1;
    double median = (sizes[middle / 2] + sizes[(middle + 1) / 2]) / 2;
    scale = Math.max(leastScale, median / NORMAL_MEDIAN_DEVIATION);
  }

  double scale() {
    return scale;
  }

  double[] weights() {
    return Indices.tabulate(residuals.length, i -> weight(residuals[i] / scale));
  }

  private double weight(double z) {
    double rest = Math.max(0, 1 - z * z / (BISQUARE * BISQUARE));
    return loss == Loss.HUBER ? Math.min(1, HUBER / Math.abs(z)) : rest * rest;
  }

  /** Returns the bisquare loss at a given scale, in which no row counts for more than 1. */
  double boundedLoss(double commonScale) {
    double sum = 0;
    for (double residual : residuals) {
      double z = residual / (BISQUARE * commonScale);
      double rest = Math.max(0, 1 - z * z);
      sum += 1 - rest * rest * rest;
    }
    return sum;
  }

  /**
   * Returns the standard deviation that turns the inverse of J'WJ into Huber's covariance of an
   * M-estimate, with his correction for small samples. It assumes symmetric errors.
   */
  double errorScale(int rank) {
    int n = residuals.length;
    double pulls = 0;
    double slopes = 0;
    double squaredSlopes = 0;
    double weights = 0;
    for (double residual : residuals) {
      double z = residual / scale;
      double weight = weight(z);
      double share = z * z / (BISQUARE * BISQUARE);
      double slope =
          loss == Loss.HUBER
              ? (weight == 1 ? 1 : 0)
              : share < 1 ? (1 - share) * (1 - 5 * share) : 0;
      pulls += weight * residual * weight * residual;
      slopes += slope / n;
      squaredSlopes += slope * slope / n;
      weights += weight / n;
    }
    double correction = 1 + (double) rank / n * (squaredSlopes / (slopes * slopes) - 1);
    return n == rank ? Double.NaN : correction * Math.sqrt(pulls / (n - rank) * weights) / slopes;
  }
}
