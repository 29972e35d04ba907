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
    double squares = kernels.squares(column, n);
    double unit = 1;
    if (!Triangle.isComfortable(squares)) {
      unit = rescale(column, n);
      if (!(unit > 0)) {
        return unit;
      }
      squares = kernels.squares(column, n);
    }
    double length = Math.sqrt(squares);
    scale(column, n, 1 / length);
    return Double.isFinite(length * unit) ? length * unit : Double.NaN;
  }

  /** Takes a direction of unit length out of a column, and returns how much of it there was. */
  public static double remove(double[] direction, double[] column, int n, Kernels kernels) {
    double along = kernels.dot(direction, column, n);
    kernels.axpy(-along, direction, column, n);
    return along;
  }

  /**
   * Fills R, destroying the columns. The last of them is the right-hand side.
   *
   * @return false if a column is not finite
   */
  public static boolean factor(double[][] columns, int n, Triangle r, Kernels kernels) {
    int count = r.unknowns() + 1;
    double[] units = new double[count];
    double leading = 0;
    for (int j = count - 1; j >= 0; j--) {
      leading = kernels.squares(columns[j], n);
      units[j] = Triangle.isComfortable(leading) ? 1 : rescale(columns[j], n);
      if (Double.isNaN(units[j])) {
        return false;
      }
    }
    eliminate(
        columns, n, units, units[0] == 1 ? leading : kernels.squares(columns[0], n), r, kernels);
    return true;
  }

  /**
   * Fills R as {@link #factor} does, without its first pass over the columns to learn their sizes.
   *
   * @return false if a column was too near overflow or underflow for that, or is not finite
   */
  public static boolean factorUnscaled(double[][] columns, int n, Triangle r, Kernels kernels) {
    double[] units = new double[r.unknowns() + 1];
    Arrays.fill(units, 1);
    eliminate(columns, n, units, kernels.squares(columns[0], n), r, kernels);
    for (int j = 0; j < units.length; j++) {
      if (!Triangle.isComfortable(r.squares(j))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Factors as many columns as there are units into the end of R. Each column times its unit is the
   * real one, and is far from overflow.
   *
   * @param leading the first column's sum of squares
   */
  private static void eliminate(
      double[][] columns, int n, double[] units, double leading, Triangle r, Kernels kernels) {
    int count = units.length;
    int first = r.unknowns() + 1 - count;
    for (int j = 0; j < count; j++) {
      double[] pivot = columns[j];
      double squares = j == 0 ? leading : units[j] == 0 ? 0 : kernels.squares(pivot, n);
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
  }

  /**
   * Returns the sum of squares that so many columns, but for those this dependent, leave of the
   * next; infinity if one is not finite. It destroys them.
   */
  public static double squaresLeft(
      double[][] columns, int count, int n, double dependent, Kernels kernels) {
    Triangle r = new Triangle(count);
    return factor(columns, n, r, kernels)
        ? Math.pow(r.withoutDependent(dependent).residualNorm(), 2)
        : Double.POSITIVE_INFINITY;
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
