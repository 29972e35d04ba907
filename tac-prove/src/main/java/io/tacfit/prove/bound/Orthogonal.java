package io.tacfit.prove.bound;

import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A QR decomposition that takes columns one by one, and can turn one down. */
final class Orthogonal {
  /** With less of its length left, a column is its forerunners' but for rounding. */
  private static final double INDEPENDENT = 1e-13;

  final List<double[]> vectors = new ArrayList<>();

  /** The columns of R. */
  private final List<double[]> triangle = new ArrayList<>();

  /** Takes a column, and its array, unless no more than a length of it is new. */
  boolean add(double[] column, double leastNew) {
    double whole = Math.sqrt(Vectors.squares(column));
    double[] parts = Arrays.copyOf(remove(column), vectors.size() + 1);
    double left = Math.sqrt(Vectors.squares(column));
    if (left < 1e-3 * whole) {
      double[] more = remove(column);
      Arrays.setAll(parts, k -> k < more.length ? parts[k] + more[k] : 0);
      left = Math.sqrt(Vectors.squares(column));
    }
    if (!(left > leastNew && left > INDEPENDENT * whole && left < Double.POSITIVE_INFINITY)) {
      return false;
    }
    for (int i = 0; i < column.length; i++) {
      column[i] /= left;
    }
    parts[vectors.size()] = left;
    vectors.add(column);
    triangle.add(parts);
    return true;
  }

  /** Takes the vectors out of a column, and returns how much of each it held. */
  double[] remove(double[] column) {
    double[] parts = new double[vectors.size()];
    for (int k = 0; k < parts.length; k++) {
      parts[k] = Vectors.dot(vectors.get(k), column);
      Kernels.SCALAR.axpy(-parts[k], vectors.get(k), column, column.length);
    }
    return parts;
  }

  /** Returns the coefficients of the columns that give so much of each vector. */
  double[] coefficients(double[] parts) {
    double[] solution = parts.clone();
    for (int k = solution.length - 1; k >= 0; k--) {
      solution[k] /= triangle.get(k)[k];
      Kernels.SCALAR.axpy(-solution[k], triangle.get(k), solution, k);
    }
    return solution;
  }
}
