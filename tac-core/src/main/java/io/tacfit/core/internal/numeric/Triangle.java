package io.tacfit.core.internal.numeric;

import java.util.Arrays;

/**
 * The triangular factor R of a tall matrix {@code [A | b]}. It holds all there is to know about the
 * least-squares problem {@code A x = b} in a few numbers, however many rows there were, and can be
 * updated by Givens rotations. The right-hand side is the last column.
 */
public final class Triangle implements Factor, Projected {
  private final int size;
  private final double[] cells;

  /** Creates the factor of a matrix with this many columns besides b, and no rows yet. */
  public Triangle(int unknowns) {
    size = unknowns + 1;
    cells = new double[size * size];
  }

  public int unknowns() {
    return size - 1;
  }

  public double get(int row, int column) {
    return cells[row * size + column];
  }

  public void set(int row, int column, double value) {
    cells[row * size + column] = value;
  }

  /** Returns the length of the part of b that no combination of the columns reaches. */
  public double residualNorm() {
    return Math.abs(cells[cells.length - 1]);
  }

  @Override
  public double explained(double dependent) {
    return withoutDependent(dependent).explained();
  }

  @Override
  public LinearSolution solveWithin(double[] lower, double[] upper) {
    return ActiveColumns.solve(this, lower, upper);
  }

  @Override
  public double explained() {
    double sum = 0;
    for (int row = 0; row < size - 1; row++) {
      sum += get(row, size - 1) * get(row, size - 1);
    }
    return sum;
  }

  /** Returns a column's sum of squares, which may overflow or underflow. */
  double squares(int column) {
    double sum = 0;
    for (int cell = column; cell <= column * size + column; cell += size) {
      sum += cells[cell] * cells[cell];
    }
    return sum;
  }

  @Override
  public double norm(int column) {
    double sum = squares(column);
    if (isComfortable(sum)) {
      return Math.sqrt(sum);
    }
    double norm = 0;
    for (int row = 0; row <= column; row++) {
      norm = hypotenuse(norm, get(row, column));
    }
    return norm;
  }

  @Override
  public double gradient(int column) {
    double sum = 0;
    for (int row = 0; row <= column; row++) {
      sum += get(row, column) * get(row, size - 1);
    }
    return sum;
  }

  /** Returns whether, at unit length, a column is this close to the span of those before it. */
  public boolean isDependent(int column, double threshold) {
    return !(Math.abs(get(column, column)) > threshold * norm(column));
  }

  /** Adds a row to the tall matrix. The array is overwritten. */
  public void addRow(double[] row) {
    for (int pivot = 0; pivot < size; pivot++) {
      double entering = row[pivot];
      if (entering == 0) {
        continue;
      }
      int start = pivot * size;
      double diagonal = cells[start + pivot];
      double squares = diagonal * diagonal + entering * entering;
      double length = isComfortable(squares) ? Math.sqrt(squares) : hypotenuse(diagonal, entering);
      double cos = diagonal / length;
      double sin = entering / length;
      cells[start + pivot] = length;
      for (int column = pivot + 1; column < size; column++) {
        double kept = cells[start + column];
        cells[start + column] = cos * kept + sin * row[column];
        row[column] = cos * row[column] - sin * kept;
      }
    }
  }

  /** Adds all the rows that a factor of some of the columns stands for. */
  public void addRows(Triangle part, int[] columns) {
    double[] row = new double[size];
    for (int i = 0; i <= columns.length; i++) {
      Arrays.fill(row, 0);
      for (int k = i; k < columns.length; k++) {
        row[columns[k]] = part.get(i, k);
      }
      row[size - 1] = part.get(i, columns.length);
      addRow(row);
    }
  }

  /** Adds all the rows that another factor stands for. */
  public void addRows(Triangle other) {
    double[] row = new double[size];
    for (int i = 0; i < size; i++) {
      System.arraycopy(other.cells, i * size, row, 0, size);
      addRow(row);
    }
  }

  @Override
  public Triangle after(int first) {
    Triangle rest = new Triangle(size - 1 - first);
    for (int row = first; row < size; row++) {
      System.arraycopy(cells, row * size + first, rest.cells, (row - first) * rest.size, rest.size);
    }
    return rest;
  }

  /**
   * Returns the problem that remains for the first unknowns when the last ones have these values.
   */
  Triangle given(double[] last) {
    int first = size - 1 - last.length;
    Triangle rest = new Triangle(first);
    double left = 0;
    for (int row = 0; row < size; row++) {
      double target = get(row, size - 1);
      for (int k = 0; k < last.length; k++) {
        target -= get(row, first + k) * last[k];
      }
      if (row < first) {
        System.arraycopy(cells, row * size, rest.cells, row * rest.size, first);
        rest.set(row, first, target);
      } else {
        left = hypotenuse(left, target);
      }
    }
    rest.set(first, first, left);
    return rest;
  }

  /** Returns the problem that remains when one unknown is held at a value. */
  public Triangle holding(int unknown, double value) {
    Triangle rest = new Triangle(size - 2);
    double[] displaced = new double[rest.size];
    for (int row = 0; row < size; row++) {
      double[] target = row == unknown ? displaced : rest.cells;
      int start = row == unknown ? 0 : (row < unknown ? row : row - 1) * rest.size;
      System.arraycopy(cells, row * size, target, start, unknown);
      System.arraycopy(
          cells, row * size + unknown + 1, target, start + unknown, rest.size - unknown);
      if (value != 0) {
        target[start + rest.size - 1] -= value * get(row, unknown);
      }
    }
    rest.addRow(displaced);
    return rest;
  }

  @Override
  public Triangle keeping(int[] columns) {
    Triangle rest = this;
    for (int column = unknowns() - 1; column >= 0 && columns.length < unknowns(); column--) {
      rest = Indices.contains(columns, column) ? rest : rest.holding(column, 0);
    }
    return rest;
  }

  @Override
  public Triangle dense() {
    return this;
  }

  /** Returns the problem without the columns that depend on earlier ones. */
  public Triangle withoutDependent(double threshold) {
    for (int column = 0; column < size - 1; column++) {
      if (isDependent(column, threshold)) {
        return holding(column, 0).withoutDependent(threshold);
      }
    }
    return this;
  }

  /** Returns the least-squares solution, which is not finite if the columns are dependent. */
  public double[] solve() {
    double[] x = new double[size - 1];
    for (int row = size - 2; row >= 0; row--) {
      double sum = get(row, size - 1);
      for (int column = row + 1; column < size - 1; column++) {
        sum -= get(row, column) * x[column];
      }
      x[row] = sum / get(row, row);
    }
    return x;
  }

  @Override
  public double[] unitErrors() {
    double[] errors = new double[size - 1];
    Triangle unit = after(0);
    for (int k = 0; k < errors.length; k++) {
      for (int row = 0; row < errors.length; row++) {
        unit.set(row, size - 1, row == k ? 1 : 0);
      }
      double[] column = unit.solve();
      for (int j = 0; j <= k; j++) {
        errors[j] += column[j] * column[j];
      }
    }
    Arrays.setAll(errors, j -> Math.sqrt(errors[j]));
    return errors;
  }

  @Override
  public double[] solveDamped(double damping, double[] scale) {
    return damped(Math.sqrt(damping), scale).solve();
  }

  @Override
  public double[] solveDamped(double damping, double[] scale, int held, double given) {
    int[] others = Indices.where(scale.length, j -> j != held);
    double[] rest = holding(held, given).solveDamped(damping, Indices.gather(scale, others));
    return Indices.tabulate(scale.length, j -> j == held ? given : rest[j < held ? j : j - 1]);
  }

  /**
   * Returns the problem that also pays {@code (root * scale[j] * x[j])^2} for the first unknowns.
   */
  public Triangle damped(double root, double[] scale) {
    Triangle damped = after(0);
    double[] row = new double[size];
    for (int column = 0; column < scale.length; column++) {
      Arrays.fill(row, 0);
      row[column] = root * scale[column];
      damped.addRow(row);
    }
    return damped;
  }

  /** Returns one entry of {@code b - A x} in the rotated coordinates of this factor. */
  public double misfit(int row, double[] x) {
    double sum = get(row, size - 1);
    for (int column = row; column < size - 1; column++) {
      sum -= get(row, column) * x[column];
    }
    return sum;
  }

  @Override
  public double reduction(double[] x) {
    double sum = 0;
    for (int row = 0; row < size - 1; row++) {
      double before = get(row, size - 1);
      double after = misfit(row, x);
      sum += (before - after) * (before + after);
    }
    return sum;
  }

  /** As Math.hypot, which takes many times as long. */
  static double hypotenuse(double a, double b) {
    double larger = Math.max(Math.abs(a), Math.abs(b));
    double ratio = larger == 0 ? 0 : Math.min(Math.abs(a), Math.abs(b)) / larger;
    return larger * Math.sqrt(1 + ratio * ratio);
  }

  /** Returns whether a sum of squares is far from both overflow and underflow. */
  public static boolean isComfortable(double squares) {
    return squares > 1e-200 && squares < 1e200;
  }

  /** Returns so many rows of the factor of A. */
  public double[][] rows(int count) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(cells, row * size, (row + 1) * size - 1));
    return rows;
  }
}
