package io.tacfit.core.internal.check;

import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Vectors;

/**
 * Whether neighbouring residuals are alike. Fitting makes them less alike than independent errors,
 * so the correlation is judged by the mean and variance that Durbin and Watson derived for it.
 */
final class Serial extends LazyCheck {
  private static final double SIZEABLE_CORRELATION = 0.2;

  private final Residuals residuals;
  private final RowOrder order;
  private final double correlation;

  Serial(Residuals residuals, RowOrder order) {
    this.residuals = residuals;
    this.order = order;
    double sum = 0;
    for (int i = 1; i < order.rows.length; i++) {
      sum +=
          order.follows[i]
              ? residuals.weighted[order.rows[i - 1]] * residuals.weighted[order.rows[i]]
              : 0;
    }
    correlation = sum / residuals.squares;
  }

  @Override
  public String name() {
    return "serial";
  }

  @Override
  public double statistic() {
    return correlation;
  }

  /** With A the average of each row's two neighbours and M the residual maker, these are traces. */
  @Override
  public double pValue() {
    double[][] basis = residuals.basis();
    double ofMA = 0;
    double ofMAMA = (order.rows.length - order.curves) / 2.0;
    for (double[] column : basis) {
      double[] averaged = neighbours(column);
      ofMA -= Vectors.dot(column, averaged);
      ofMAMA -= 2 * Vectors.dot(averaged, averaged);
      for (double[] other : basis) {
        double product = Vectors.dot(other, averaged);
        ofMAMA += product * product;
      }
    }
    double degrees = residuals.degrees;
    double mean = ofMA / degrees;
    double variance = 2 * (ofMAMA - degrees * mean * mean) / (degrees * (degrees + 2));
    double z = (correlation - mean) / Math.sqrt(variance);
    double tail = Distributions.twoSidedP(z, Double.POSITIVE_INFINITY) / 2;
    return z > 0 ? tail : 1 - tail;
  }

  private double[] neighbours(double[] column) {
    double[] averaged = new double[column.length];
    for (int i = 1; i < order.rows.length; i++) {
      if (order.follows[i]) {
        averaged[order.rows[i]] += column[order.rows[i - 1]] / 2;
        averaged[order.rows[i - 1]] += column[order.rows[i]] / 2;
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
