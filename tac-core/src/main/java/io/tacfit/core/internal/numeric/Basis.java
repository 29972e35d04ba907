package io.tacfit.core.internal.numeric;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Orthonormal directions among columns of one length, built up by modified Gram-Schmidt. */
public final class Basis {
  /** What is left of a unit column must be this long to count as a direction of its own. */
  public static final double INDEPENDENT = 1e-10;

  private final int rows;
  private final Kernels kernels;

  /** Another basis, which this one continues. */
  private final @Nullable Basis earlier;

  private double[][] directions = new double[0][];

  public Basis(int rows, Kernels kernels, @Nullable Basis earlier) {
    this.rows = rows;
    this.kernels = kernels;
    this.earlier = earlier;
  }

  /** Returns its own directions. Do not modify. */
  public double[][] directions() {
    return directions;
  }

  /**
   * Adds whatever a column has of its own, and takes the array over. Returns false if it is not
   * finite.
   */
  public boolean add(double[] column) {
    double left = reduce(column);
    if (left > INDEPENDENT) {
      // Once more, because one pass leaves a nearly dependent column far from orthogonal.
      remove(column);
      GramSchmidt.normalize(column, rows, kernels);
      directions = Arrays.copyOf(directions, directions.length + 1);
      directions[directions.length - 1] = column;
    }
    return !Double.isNaN(left);
  }

  /**
   * Scales a column to unit length, takes the directions out, and returns the length that is left;
   * NaN if it is not finite.
   */
  public double reduce(double[] column) {
    double length = GramSchmidt.normalize(column, rows, kernels);
    if (!(length > 0)) {
      return length;
    }
    remove(column);
    return Math.sqrt(kernels.squares(column, rows));
  }

  /** Takes all directions out of a column, the earlier ones too. */
  public void remove(double[] column) {
    if (earlier != null) {
      earlier.remove(column);
    }
    for (double[] direction : directions) {
      GramSchmidt.remove(direction, column, rows, kernels);
    }
  }

  /** Returns the sum of squares that a column has in its own directions. */
  public double explained(double[] column) {
    double sum = 0;
    for (double[] direction : directions) {
      double along = kernels.dot(direction, column, rows);
      sum += along * along;
    }
    return sum;
  }
}
