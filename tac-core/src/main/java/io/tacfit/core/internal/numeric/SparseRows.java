package io.tacfit.core.internal.numeric;

import java.util.Arrays;

/** A matrix that keeps, for each row, only the columns where it may not be zero. Immutable. */
public final class SparseRows {
  /**
   * A sum of multiples of rows, which costs no more than their entries. It belongs to one thread.
   */
  public final class Sum {
    private final double[] totals = new double[width];
    private final boolean[] isTouched = new boolean[width];
    private final int[] touched = new int[width];
    private int count;

    public void add(int row, double multiple) {
      for (int k = 0; k < columns[row].length && multiple != 0; k++) {
        int column = columns[row][k];
        if (!isTouched[column]) {
          isTouched[column] = true;
          touched[count++] = column;
        }
        totals[column] += multiple * values[row][k];
      }
    }

    /** Returns the entries that were added to, and begins anew. */
    public double[] take() {
      double[] entries = new double[count];
      for (int k = 0; k < entries.length; k++) {
        entries[k] = totals[touched[k]];
        totals[touched[k]] = 0;
        isTouched[touched[k]] = false;
      }
      count = 0;
      return entries;
    }
  }

  private final int width;
  private final int[][] columns;
  private final double[][] values;

  /** Takes over each row's columns and its values there. */
  public SparseRows(int width, int[][] columns, double[][] values) {
    this.width = width;
    this.columns = columns;
    this.values = values;
  }

  /** Takes over rows that all have this width. */
  public static SparseRows dense(int width, double[][] rows) {
    int[][] columns = new int[rows.length][];
    Arrays.fill(columns, Indices.range(width));
    return new SparseRows(width, columns, rows);
  }

  public int width() {
    return width;
  }

  /** Returns a row's columns. Do not modify. */
  public int[] columns(int row) {
    return columns[row];
  }

  /** Returns a row's values in those. Do not modify. */
  public double[] values(int row) {
    return values[row];
  }

  public SparseRows times(double factor) {
    double[][] scaled = new double[values.length][];
    for (int row = 0; row < scaled.length; row++) {
      double[] own = values[row];
      scaled[row] = Indices.tabulate(own.length, k -> factor * own[k]);
    }
    return new SparseRows(width, columns, scaled);
  }

  /** Returns a row with its zeros, divided by a number. */
  public double[] whole(int row, double divisor) {
    double[] whole = new double[width];
    for (int k = 0; k < columns[row].length; k++) {
      whole[columns[row][k]] = values[row][k] / divisor;
    }
    return whole;
  }

  /** Returns the inner product of a row and a whole one. */
  public double dot(int row, double[] whole) {
    double sum = 0;
    for (int k = 0; k < columns[row].length; k++) {
      sum += values[row][k] * whole[columns[row][k]];
    }
    return sum;
  }
}
