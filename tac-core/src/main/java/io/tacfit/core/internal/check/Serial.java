package io.tacfit.core.internal.check;

import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Arrays;

/**
 * Whether neighbouring residuals are alike. Rows with the same x have no order, so they count as
 * one, by their mean. Fitting makes residuals less alike than independent errors, so the
 * correlation is judged by the mean and variance that Durbin and Watson derived for it.
 */
final class Serial extends LazyCheck {
  private static final double SIZEABLE_CORRELATION = 0.2;

  private final Residuals residuals;
  private final RowOrder order;
  private final int degrees;
  private final double correlation;

  Serial(Residuals residuals, RowOrder order, int degrees) {
    this.residuals = residuals;
    this.order = order;
    this.degrees = degrees;
    double[] means = byPoint(residuals.weighted);
    double squares = Vectors.squares(means);
    correlation = squares > 0 ? Vectors.dot(means, neighbours(means)) / squares : 0;
  }

  @Override
  public String name() {
    return "serial";
  }

  @Override
  public double statistic() {
    return correlation;
  }

  /**
   * With A the average of each point's two neighbours and M the residual maker, these are traces.
   */
  @Override
  public double pValue() {
    double[][] basis = Arrays.stream(residuals.basis()).map(this::byPoint).toArray(double[][]::new);
    double ofMA = 0;
    double ofMAMA = (order.points - order.curves) / 2.0;
    for (double[] column : basis) {
      double[] averaged = neighbours(column);
      ofMA -= Vectors.dot(column, averaged);
      ofMAMA -= 2 * Vectors.dot(averaged, averaged);
      for (double[] other : basis) {
        double product = Vectors.dot(other, averaged);
        ofMAMA += product * product;
      }
    }
    double mean = ofMA / degrees;
    double variance = 2 * (ofMAMA - degrees * mean * mean) / (degrees * (degrees + 2.0));
    double z = (correlation - mean) / Math.sqrt(variance);
    double tail = Distributions.twoSidedP(z, Double.POSITIVE_INFINITY) / 2;
    return z > 0 ? tail : 1 - tail;
  }

  /** Returns a weighted column's mean at each point in turn, scaled to the variance of one row. */
  private double[] byPoint(double[] column) {
    double[] means = new double[order.points];
    for (int point = 0; point < means.length; point++) {
      double sum = 0;
      double weight = 0;
      for (int i = order.starts[point]; i < order.starts[point + 1]; i++) {
        double root = residuals.rootWeight(order.rows[i]);
        sum += root * column[order.rows[i]];
        weight += root * root;
      }
      means[point] = weight == 1 ? sum : sum / Math.sqrt(weight);
    }
    return means;
  }

  private double[] neighbours(double[] byPoint) {
    double[] averaged = new double[byPoint.length];
    for (int point = 1; point < averaged.length; point++) {
      if (order.follows[point]) {
        averaged[point] += byPoint[point - 1] / 2;
        averaged[point - 1] += byPoint[point] / 2;
      }
    }
    return averaged;
  }

  @Override
  boolean isSizeable() {
    return correlation > SIZEABLE_CORRELATION;
  }

  @Override
  public String advice() {
    return "neighbouring residuals are alike; try one more term, or if the errors drift, distrust the standard errors";
  }
}
