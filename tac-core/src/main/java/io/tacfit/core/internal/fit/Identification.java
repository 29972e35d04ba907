package io.tacfit.core.internal.fit;

import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Which parameters the Jacobian determines, and how well. Columns are scaled to unit length first,
 * so that units play no part. Where they are dependent to rounding, the pseudo-inverse still gives
 * the right variance for every parameter, and every prediction, that takes no part in that.
 */
final class Identification {
  /** Singular values within this factor of the derivatives' accuracy are their error. */
  private static final double SAFETY = 1000;

  /** The plain inverse serves while it shows every singular value to be ten times that or more. */
  private static final double CLEAR = 1e-2;

  /** A prediction that a blind direction moves by this share of a typical row is not determined. */
  private static final double BLIND_SHARE = 1e-6;

  /** A change of this share of the response is well above rounding; so much less is not. */
  private static final double VISIBLE = 1e-9;

  private static final double FAINT = 1e-2;

  /** By parameter: a row of F, where F times its transpose is the inverse of J'J. */
  final double[][] inverseFactor;

  /** By parameter: whether the data say nothing about it on its own. */
  final boolean[] redundant;

  /** By parameter: the length of its column of the Jacobian. */
  final double[] norms;

  final int rank;

  /** Changes that the data cannot see, scaled so that a prediction which moves by 1 can. */
  final List<double[]> blindDirections = new ArrayList<>();

  private final double blindLength;

  Identification(Projection projection, double[] theta, Triangle r) {
    Objective objective = projection.objective();
    int[] free = objective.free();
    norms = new double[theta.length];
    redundant = new boolean[theta.length];
    blindLength = Math.sqrt(objective.rows()) / BLIND_SHARE;
    for (int j = 0; j < free.length; j++) {
      norms[free[j]] = r.norm(j);
      redundant[free[j]] = hasNoEffect(projection, theta, free[j], r.norm(j));
    }
    boolean[] inert = redundant.clone();
    for (int p : Indices.filter(free, q -> inert[q] && projection.responseNorm() > 0)) {
      double size = objective.isLinear(p) ? 1 : Math.abs(theta[p]) / projection.responseNorm();
      blindDirections.add(Indices.tabulate(theta.length, q -> q == p ? blindLength * size : 0));
    }
    DMatrixRMaj scaled = new DMatrixRMaj(free.length, free.length);
    for (int j = 0; j < free.length; j++) {
      for (int i = 0; i <= j && !inert[free[j]]; i++) {
        scaled.unsafe_set(i, j, r.get(i, j) / norms[free[j]]);
      }
    }
    double threshold = SAFETY * objective.model().derivativeAccuracy();
    double[][] columns = invert(scaled);
    if (!(squaredNorm(columns) * threshold * threshold < CLEAR)) {
      columns = pseudoInvert(scaled, threshold, free, inert);
    }
    rank = columns.length;
    inverseFactor = new double[theta.length][rank];
    for (int j = 0; j < free.length; j++) {
      for (int k = 0; k < rank && !inert[free[j]]; k++) {
        inverseFactor[free[j]][k] = columns[k][j] / norms[free[j]];
      }
    }
  }

  /**
   * A derivative of 1e-200 looks healthy at unit length. So where a parameter's own size moves the
   * curve by no more than rounding, test whether the step that should move it visibly does.
   */
  private static boolean hasNoEffect(Projection projection, double[] theta, int p, double norm) {
    double visible = VISIBLE * projection.responseNorm();
    if (!(norm > 0)) {
      return true;
    }
    if (projection.objective().isLinear(p) || norm * Math.abs(theta[p]) > FAINT * visible) {
      return false;
    }
    double[] before = projection.passes().residuals(theta);
    double[] moved = theta.clone();
    for (int side = -1; side <= 1; side += 2) {
      moved[p] = theta[p] + side * visible / norm;
      double[] after = projection.passes().residuals(moved);
      double[] change = Indices.tabulate(after.length, i -> (after[i] - before[i]) / visible);
      if (Math.abs(squaredNorm(new double[][] {change}) - 1) > 0.5) {
        return true;
      }
    }
    return false;
  }

  private static double[][] invert(DMatrixRMaj upper) {
    double[][] columns = new double[upper.numRows][upper.numRows];
    for (int k = 0; k < columns.length; k++) {
      columns[k][k] = 1;
      TriangularSolver_DDRM.solveU(upper.data, columns[k], columns.length);
    }
    return columns;
  }

  private double[][] pseudoInvert(
      DMatrixRMaj scaled, double threshold, int[] free, boolean[] inert) {
    int size = free.length;
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(size, size, false, true, false);
    if (!svd.decompose(scaled)) {
      Arrays.stream(free).forEach(p -> redundant[p] = true);
      return new double[0][];
    }
    DMatrixRMaj v = svd.getV(null, false);
    double[] singular = svd.getSingularValues();
    double[][] columns = new double[size][];
    int kept = 0;
    for (int k = 0; k < size; k++) {
      int direction = k;
      if (singular[k] > threshold) {
        columns[kept++] = Indices.tabulate(size, j -> v.get(j, direction) / singular[direction]);
      } else {
        double[] blind = new double[norms.length];
        for (int j = 0; j < size; j++) {
          if (v.get(j, k) * v.get(j, k) > threshold) {
            redundant[free[j]] = true;
          }
          // The column of a parameter with no effect was left at zero.
          blind[free[j]] = inert[free[j]] ? 0 : blindLength * v.get(j, k) / norms[free[j]];
        }
        blindDirections.add(blind);
      }
    }
    return Arrays.copyOf(columns, kept);
  }

  private static double squaredNorm(double[][] columns) {
    double sum = 0;
    for (double[] column : columns) {
      for (double value : column) {
        sum += value * value;
      }
    }
    return sum;
  }
}
