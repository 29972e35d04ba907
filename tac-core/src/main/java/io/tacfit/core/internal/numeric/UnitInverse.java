package io.tacfit.core.internal.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The inverse of the first columns of a triangle at unit length, or else their pseudo-inverse. */
final class UnitInverse {
  /** The plain inverse serves while it shows every singular value to be ten times the least. */
  private static final double CLEAR = 1e-2;

  /** The columns of a square root of the inverse of R'R. */
  final double[][] root;

  /** Unit vectors that R takes to next to nothing. */
  final double[][] blind;

  private final DMatrixRMaj scaled;

  /** Takes a length to divide each of the first columns by, and the least singular value. */
  UnitInverse(Triangle r, double[] scales, double threshold) {
    int size = scales.length;
    scaled = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      for (int i = 0; i <= j; i++) {
        scaled.unsafe_set(i, j, r.get(i, j) / scales[j]);
      }
    }
    double[][] plain = new double[size][size];
    double squares = 0;
    for (int k = 0; k < size; k++) {
      plain[k][k] = 1;
      TriangularSolver_DDRM.solveU(scaled.data, plain[k], size);
      squares += Kernels.SCALAR.squares(plain[k], size);
    }
    if (squares * threshold * threshold < CLEAR) {
      root = plain;
      blind = new double[0][];
      return;
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(size, size, false, true, false);
    boolean decomposed = svd.decompose(scaled.copy());
    DMatrixRMaj v = decomposed ? svd.getV(null, false) : CommonOps_DDRM.identity(size);
    double[] singular = decomposed ? svd.getSingularValues() : new double[size];
    root =
        IntStream.range(0, size)
            .filter(k -> singular[k] > threshold)
            .mapToObj(k -> Indices.tabulate(size, j -> v.get(j, k) / singular[k]))
            .toArray(double[][]::new);
    blind =
        IntStream.range(0, size)
            .filter(k -> !(singular[k] > threshold))
            .mapToObj(k -> Indices.tabulate(size, j -> v.get(j, k)))
            .toArray(double[][]::new);
  }

  /**
   * Returns, for each later column of the triangle, the mix of the first ones that comes closest to
   * it. What dependent ones leave of the first rows is added to the later columns' own problem.
   */
  double[][] follow(Triangle r, Triangle later) {
    int size = scaled.numRows;
    double[][] mixes = new double[size == 0 ? 0 : later.unknowns()][size];
    double[][] left = new double[size][later.unknowns() + 1];
    double[][] basis = new double[root.length][];
    Arrays.setAll(basis, k -> times(root[k]));
    for (int s = 0; s < mixes.length; s++) {
      int column = size + s;
      double[] target = Indices.tabulate(size, i -> r.get(i, column));
      for (int k = 0; k < root.length; k++) {
        double along = GramSchmidt.remove(basis[k], target, size, Kernels.SCALAR);
        Kernels.SCALAR.axpy(along, root[k], mixes[s], size);
      }
      for (int i = 0; i < size; i++) {
        left[i][s] = target[i];
      }
    }
    for (int i = 0; i < size && blind.length > 0; i++) {
      later.addRow(left[i]);
    }
    return mixes;
  }

  private double[] times(double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < product.length; i++) {
      for (int j = i; j < product.length; j++) {
        product[i] += scaled.unsafe_get(i, j) * vector[j];
      }
    }
    return product;
  }
}
