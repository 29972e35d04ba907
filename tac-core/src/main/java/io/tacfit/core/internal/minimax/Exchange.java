package io.tacfit.core.internal.minimax;

import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Arrays;

/**
 * The linear Chebyshev problem: the x within bounds that makes the largest entry of {@code |b - A
 * x|} least. It keeps p + 1 constraints tight, and exchanges one of them for the most violated
 * until none is; this is the dual simplex method. A round costs one pass over the rows, and their
 * number hardly grows with the rows.
 *
 * <p>It works in an orthonormal basis of the columns, so that units and nearly dependent columns
 * cost no digits. Columns may be dependent, and rows repeated.
 */
final class Exchange {
  /**
   * A solution.
   *
   * @param x the values, within their bounds
   * @param level the largest residual there
   * @param strict whether p + 1 constraints all press on it, so that it is the only one
   * @param solved false if rounding kept the exchanges from ending
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(double[] x, double level, boolean strict, boolean solved) {}

  /** What is left of a column of unit length is rounding below this. */
  private static final double DEPENDENT = 1e-14;

  /** Violations below this share of the largest entry of b are rounding. */
  private static final double VIOLATION = 1e-13;

  private static final double LEAST_PIVOT = 1e-9;

  /** A multiplier of zero is raised to about this, which prevents cycling. */
  private static final double NUDGE = 1e-13;

  private static final double PRESSING = 1e-9;

  /** Marks a place in the basis that still holds an unknown at zero, or the level at zero. */
  private static final int UNFILLED = -1;

  private static final int FLOOR = -2;
  private static final Kernels LOOPS = Kernels.SCALAR;

  private final int rows;
  private final int count;
  private final double[] target;
  private final double scale;
  private final double[] lower;
  private final double[] upper;

  /** The orthogonal columns, and for each x its row of the map from their coefficients. */
  private final double[][] basis;

  private final double[][] toX;

  /**
   * The tight constraints, each {@code normal · (z, level) <= limit}, and their matrix's inverse.
   */
  private final int[] tight;

  private final double[][] normals;
  private final double[] limits;
  private final double[][] inverse;
  private final double[] multipliers;
  private final double[] vertex;
  private final double[] residuals;

  private Exchange(double[][] columns, double[] b, double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    rows = b.length;
    count = lower.length;
    double largest = largest(b);
    scale = largest > 0 ? largest : 1;
    target = Indices.tabulate(rows, i -> b[i] / scale);
    basis = new double[count][];
    toX = new double[count][count + 1];
    for (int j = 0; j < count; j++) {
      orthogonalise(j, columns[j]);
    }
    tight = new int[count + 1];
    normals = new double[count + 1][count + 1];
    inverse = new double[count + 1][count + 1];
    for (int k = 0; k <= count; k++) {
      tight[k] = k < count ? UNFILLED : FLOOR;
      normals[k][k] = k < count ? 1 : -1;
      inverse[k][k] = normals[k][k];
    }
    limits = new double[count + 1];
    multipliers = Vectors.with(limits, count, 1);
    vertex = new double[count + 1];
    residuals = new double[rows];
  }

  /** Takes the columns of A, all finite, and bounds that allow zero. Nothing is modified. */
  static Result solve(double[][] columns, double[] b, double[] lower, double[] upper) {
    return new Exchange(columns, b, lower, upper).run();
  }

  /** Returns the largest absolute value, or NaN if there is one. */
  static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** A further row for each unknown keeps a narrow box from being a sliver in the new basis. */
  private void orthogonalise(int j, double[] given) {
    int length = rows + count;
    double root = Math.sqrt(rows);
    double[] column = Arrays.copyOf(given, length);
    double reach = Math.max(-lower[j], upper[j]);
    column[rows + j] = reach > 0 ? Math.min(1e290, root * scale / reach) : 0;
    double norm = GramSchmidt.normalize(column, length, LOOPS);
    double[] parts = new double[j];
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < j; k++) {
        double along = LOOPS.dot(basis[k], column, length) / rows;
        LOOPS.axpy(-along, basis[k], column, length);
        parts[k] += along;
      }
    }
    double left = Math.sqrt(LOOPS.squares(column, length));
    double factor = left > DEPENDENT ? root / left : 0;
    for (int i = 0; i < length; i++) {
      column[i] *= factor;
    }
    basis[j] = column;
    double stretch = factor > 0 ? factor : root;
    toX[j][j] = norm > 0 ? stretch * scale / norm : 1;
    for (int i = 0; i < j; i++) {
      toX[i][j] = -stretch * LOOPS.dot(toX[i], parts, j);
    }
  }

  private Result run() {
    boolean solved = false;
    for (int round = 0; round < 100 + 50 * count && !solved; round++) {
      int worst = mostViolated();
      solved = worst < 0;
      if (!solved && !enter(worst, round)) {
        break;
      }
    }
    findResiduals();
    double[] x = new double[count];
    Arrays.setAll(x, j -> Math.max(lower[j], Math.min(upper[j], Vectors.dot(toX[j], vertex))));
    for (int constraint : Indices.filter(tight, c -> c >= 2 * rows)) {
      int j = constraint / 2 - rows;
      x[j] = constraint % 2 == 0 ? upper[j] : lower[j];
    }
    boolean strict = !Indices.any(count + 1, k -> tight[k] < 0 || multipliers[k] < PRESSING);
    return new Result(x, scale * largest(residuals), solved && strict, solved);
  }

  private void findResiduals() {
    System.arraycopy(target, 0, residuals, 0, rows);
    for (int j = 0; j < count; j++) {
      LOOPS.axpy(-vertex[j], basis[j], residuals, rows);
    }
  }

  /**
   * Constraints are numbered in pairs, upper side first: one pair for each row, then for each x.
   */
  private int mostViolated() {
    findResiduals();
    double size = 1 + Vectors.length(vertex);
    double most = VIOLATION * size;
    int worst = -1;
    for (int i = 0; i < rows; i++) {
      double excess = Math.abs(residuals[i]) - vertex[count];
      int constraint = 2 * i + (residuals[i] > 0 ? 0 : 1);
      if (excess > most && !Indices.contains(tight, constraint)) {
        most = excess;
        worst = constraint;
      }
    }
    // Moving an x onto its bound afterwards can move the residuals by far more, so it is stricter.
    most = worst < 0 ? 4 * Math.ulp(size) : most;
    for (int j = 0; j < count; j++) {
      double x = Vectors.dot(toX[j], vertex);
      double excess = Math.max(x - upper[j], lower[j] - x) / Vectors.length(toX[j]);
      int constraint = 2 * (rows + j) + (x > upper[j] ? 0 : 1);
      if (excess > most && !Indices.contains(tight, constraint)) {
        most = excess;
        worst = constraint;
      }
    }
    return worst;
  }

  /** Makes a constraint tight in place of another; returns false if none can give way. */
  private boolean enter(int constraint, int round) {
    int i = constraint / 2;
    double sign = constraint % 2 == 0 ? 1 : -1;
    double[] normal;
    double limit;
    if (i < rows) {
      normal = Indices.tabulate(count + 1, j -> j < count ? -sign * basis[j][i] : -1);
      limit = -sign * target[i];
    } else {
      double length = Vectors.length(toX[i - rows]);
      normal = Indices.tabulate(count + 1, j -> sign * toX[i - rows][j] / length);
      limit = (sign > 0 ? upper[i - rows] : -lower[i - rows]) / length;
    }
    double[] parts = Indices.tabulate(count + 1, k -> Vectors.dot(normal, inverse[k]));
    int out = leaving(parts);
    if (out < 0) {
      return false;
    }
    double taken = multipliers[out] / parts[out];
    tight[out] = constraint;
    normals[out] = normal;
    limits[out] = limit;
    double[] pivot = inverse[out];
    Arrays.setAll(pivot, j -> pivot[j] / parts[out]);
    for (int k = 0; k <= count; k++) {
      if (k != out) {
        LOOPS.axpy(-parts[k], pivot, inverse[k], count + 1);
      }
      double left = k == out ? taken : multipliers[k] - taken * parts[k];
      double uneven = 1 + Math.sqrt(2.0 + k + 7.0 * round) % 1;
      multipliers[k] = tight[k] == UNFILLED ? 0 : left > NUDGE / 100 ? left : NUDGE * uneven;
    }
    // The later passes take out the rounding that the inverse has gathered.
    for (int pass = 0; pass < 3; pass++) {
      double[] gaps = Indices.tabulate(count + 1, k -> limits[k] - Vectors.dot(normals[k], vertex));
      for (int k = 0; k <= count; k++) {
        LOOPS.axpy(gaps[k], inverse[k], vertex, count + 1);
      }
    }
    return true;
  }

  /** Returns an unfilled place that will serve, or else the first whose multiplier reaches zero. */
  private int leaving(double[] parts) {
    double least = LEAST_PIVOT * largest(parts);
    int out = -1;
    for (int k : Indices.where(count + 1, j -> tight[j] == UNFILLED)) {
      out = Math.abs(parts[k]) > (out < 0 ? least : Math.abs(parts[out])) ? k : out;
    }
    if (out >= 0) {
      return out;
    }
    for (int k : Indices.where(count + 1, j -> tight[j] != UNFILLED && parts[j] > least)) {
      out = (out < 0 || multipliers[k] / parts[k] < multipliers[out] / parts[out]) ? k : out;
    }
    return out;
  }
}
