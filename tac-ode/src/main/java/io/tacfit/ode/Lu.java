package io.tacfit.ode;

/**
 * The LU decomposition of a small matrix, made in place so that a step allocates nothing. It is
 * public only for tac-bench, which times it against EJML's.
 */
public final class Lu {
  /** Filled by the caller before {@link #decompose}. */
  public final double[][] rows;

  private final int[] pivots;

  public Lu(int size) {
    rows = new double[size][size];
    pivots = new int[size];
  }

  /** A singular matrix gives solutions that are not finite. */
  public void decompose() {
    for (int k = 0; k < rows.length; k++) {
      int best = k;
      for (int i = k + 1; i < rows.length; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      pivots[k] = best;
      double[] pivot = rows[best];
      rows[best] = rows[k];
      rows[k] = pivot;
      pivot[k] = 1 / pivot[k];
      for (int i = k + 1; i < rows.length; i++) {
        double[] row = rows[i];
        row[k] *= pivot[k];
        for (int j = k + 1; j < row.length && row[k] != 0; j++) {
          row[j] -= row[k] * pivot[j];
        }
      }
    }
  }

  /** Replaces a right side, which begins at an offset, by the solution. */
  public void solve(double[] b, int offset) {
    int size = rows.length;
    for (int i = 0; i < size; i++) {
      double sum = b[offset + pivots[i]];
      b[offset + pivots[i]] = b[offset + i];
      for (int j = 0; j < i; j++) {
        sum -= rows[i][j] * b[offset + j];
      }
      b[offset + i] = sum;
    }
    for (int i = size - 1; i >= 0; i--) {
      double sum = b[offset + i];
      for (int j = i + 1; j < size; j++) {
        sum -= rows[i][j] * b[offset + j];
      }
      b[offset + i] = sum * rows[i][i];
    }
  }
}
