package io.tacfit.core.internal.numeric;

import java.util.Arrays;

/**
 * QR of a few long columns by modified Gram-Schmidt, whose R is as accurate as Householder's. It is
 * written here, not taken from EJML, because it works in place on the columns as they are
 * evaluated; {@code QrBenchmark} measures the difference.
 */
public final class GramSchmidt {
  /** A column shorter than this has lost digits to underflow, and counts as zero. */
  private static final double VANISHING = 1e-290;

  private GramSchmidt() {}

  /**
   * Scales a column to unit length in place, without overflow, and returns the length it had: 0 if
   * it vanishes, and NaN if it is not finite.
   */
  public static double normalize(double[] column, int n, Kernels kernels) {
    double squares = kernels.dot(column, column, n);
    double unit = 1;
    if (!Triangle.isComfortable(squares)) {
      unit = rescale(column, n);
      if (!(unit > 0)) {
        return unit;
      }
      squares = kernels.dot(column, column, n);
    }
    double length = Math.sqrt(squares);
    scale(column, n, 1 / length);
    return Double.isFinite(length * unit) ? length * unit : Double.NaN;
  }

  /**
   * Fills the rows and columns of R from {@code first} on, destroying the columns. Array {@code j}
   * is column {@code first + j}, and the last is the right-hand side.
   *
   * @return false if a column is not finite
   */
  public static boolean factor(double[][] columns, int n, Triangle r, int first, Kernels kernels) {
    int count = r.unknowns() + 1 - first;
    double[] units = new double[count];
    double leading = 0;
    for (int j = count - 1; j >= 0; j--) {
      leading = kernels.dot(columns[j], columns[j], n);
      units[j] = Triangle.isComfortable(leading) ? 1 : rescale(columns[j], n);
      if (Double.isNaN(units[j])) {
        return false;
      }
    }
    for (int j = 0; j < count; j++) {
      double[] pivot = columns[j];
      double squares =
          units[j] == 0 ? 0 : j == 0 && units[0] == 1 ? leading : kernels.dot(pivot, pivot, n);
      double length = Math.sqrt(squares);
      r.set(first + j, first + j, length * units[j]);
      for (int k = j + 1; k < count; k++) {
        double product = squares == 0 || units[k] == 0 ? 0 : kernels.dot(pivot, columns[k], n);
        if (product != 0) {
          kernels.axpy(-product / squares, pivot, columns[k], n);
        }
        r.set(first + j, first + k, product == 0 ? 0 : product / length * units[k]);
      }
    }
    return true;
  }

  /** Divides by a power of two, which is exact, to bring a column near 1; returns that power. */
  private static double rescale(double[] column, int n) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Math.abs(column[i]));
    }
    if (!(largest < 1e300)) {
      return Double.NaN;
    }
    if (largest < VANISHING) {
      Arrays.fill(column, 0, n, 0);
      return 0;
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    scale(column, n, 1 / unit);
    return unit;
  }

  private static void scale(double[] column, int n, double factor) {
    for (int i = 0; i < n; i++) {
      column[i] *= factor;
    }
  }
}
