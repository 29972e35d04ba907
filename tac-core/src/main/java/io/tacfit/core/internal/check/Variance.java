package io.tacfit.core.internal.check;

import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Arrays;

/** Whether the size of a residual goes with the fitted value, as in Glejser's test. */
final class Variance extends LazyCheck {
  private static final double SIZEABLE_CORRELATION = 0.15;

  /** A failure has a t of over 3.3, and leverage seldom hides so much of that. */
  private static final double WORTH_A_LOOK = 2.5;

  private final Residuals residuals;

  Variance(Residuals residuals) {
    this.residuals = residuals;
  }

  @Override
  public String name() {
    return "variance";
  }

  /** The curve follows rows of high leverage closely, which is not to be taken for less noise. */
  @Override
  public double statistic() {
    return studentized(variances());
  }

  private double studentized(double[] left) {
    double[] sizes = new double[left.length];
    for (int row = 0; row < sizes.length; row++) {
      sizes[row] = residuals.weighted[row] / Math.sqrt(left[row]);
    }
    return correlation(sizes);
  }

  /**
   * Returns each residual's variance as a share of the error's; NaN where the curve meets the row.
   */
  private double[] variances() {
    double[] left = new double[residuals.weighted.length];
    Arrays.fill(left, 1);
    for (double[] column : residuals.basis()) {
      for (int row = 0; row < left.length; row++) {
        double rest = left[row] - column[row] * column[row];
        left[row] = rest > 1e-8 ? rest : Double.NaN;
      }
    }
    return left;
  }

  /**
   * Returns how much fitting widens the statistic's variance. It ties residuals together, and their
   * sizes then correlate about as the square of their own correlation.
   */
  private double inflation(double[] left) {
    int[] rows = Indices.where(left.length, row -> !Double.isNaN(left[row]));
    double level = 0;
    for (int row : rows) {
      level += residuals.fitted[row] / rows.length;
    }
    double[] scaled = new double[left.length];
    double apart = 0;
    double together = 0;
    for (int row : rows) {
      double across = residuals.fitted[row] - level;
      scaled[row] = across / left[row];
      apart += across * across;
      double own = scaled[row] * (1 - left[row]);
      together -= own * own;
    }
    for (double[] column : residuals.basis()) {
      double[] product = column.clone();
      for (int row = 0; row < product.length; row++) {
        product[row] *= scaled[row];
      }
      for (double[] other : residuals.basis()) {
        double shared = Vectors.dot(product, other);
        together += shared * shared;
      }
    }
    return apart > 0 ? 1 + Math.max(0, together / apart) : 1;
  }

  private double correlation(double[] sizes) {
    double[] fitted = residuals.fitted;
    double count = 0;
    double size = 0;
    double level = 0;
    for (int row = 0; row < sizes.length; row++) {
      if (!Double.isNaN(sizes[row])) {
        count++;
        size += Math.abs(sizes[row]);
        level += fitted[row];
      }
    }
    size /= count;
    level /= count;
    double both = 0;
    double ofSize = 0;
    double ofLevel = 0;
    for (int row = 0; row < sizes.length; row++) {
      if (!Double.isNaN(sizes[row])) {
        double across = fitted[row] - level;
        double up = Math.abs(sizes[row]) - size;
        both += across * up;
        ofSize += up * up;
        ofLevel += across * across;
      }
    }
    return ofSize > 0 && ofLevel > 0 ? both / Math.sqrt(ofSize) / Math.sqrt(ofLevel) : 0;
  }

  private double t(double correlation) {
    return correlation
        * Math.sqrt((residuals.weighted.length - 2) / Math.max(0, 1 - correlation * correlation));
  }

  @Override
  public double pValue() {
    double[] left = variances();
    return Distributions.twoSidedP(
        t(studentized(left)) / Math.sqrt(inflation(left)), residuals.degrees);
  }

  @Override
  boolean isSizeable() {
    double rough = Math.abs(correlation(residuals.weighted));
    return rough > SIZEABLE_CORRELATION && t(rough) > WORTH_A_LOOK;
  }

  @Override
  public String advice() {
    return "the scatter "
        + (statistic() > 0 ? "grows" : "shrinks")
        + " with the fitted value; try --weights or --sigma, or transform both sides";
  }
}
