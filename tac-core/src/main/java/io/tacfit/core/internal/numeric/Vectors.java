package io.tacfit.core.internal.numeric;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Small operations on whole arrays, off the hot path. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] first, double[] second) {
    return Kernels.SCALAR.dot(first, second, first.length);
  }

  public static double squares(double[] vector) {
    return Kernels.SCALAR.squares(vector, vector.length);
  }

  public static double[] minus(double[] first, double[] second) {
    double[] difference = first.clone();
    Kernels.SCALAR.axpy(-1, second, difference, difference.length);
    return difference;
  }

  /** Returns the point that lies a share of the way from one to another. */
  public static double[] towards(double[] from, double[] to, double share) {
    return Indices.tabulate(from.length, i -> from[i] + share * (to[i] - from[i]));
  }

  /** Returns a copy with another value at one place. */
  public static double[] with(double[] vector, int index, double value) {
    double[] copy = vector.clone();
    copy[index] = value;
    return copy;
  }

  /** Returns the median of a stretch of ascending values, or NaN if it is empty. */
  public static double median(double[] sorted, int from, int to) {
    return from == to ? Double.NaN : (sorted[(from + to - 1) / 2] + sorted[(from + to) / 2]) / 2;
  }

  /** Returns the length of a vector, whose squares may be beyond the range of doubles. */
  public static double length(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    double sum = 0;
    for (double value : vector) {
      sum += largest == 0 ? 0 : (value / largest) * (value / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** Returns the greatest value less the least. */
  public static double span(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
