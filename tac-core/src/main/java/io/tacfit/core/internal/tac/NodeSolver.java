package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;

/**
 * QR at one node, in two halves: making a column, which involves only the constant columns, and
 * factoring a node's columns. Caching the first half changes no bit of the result. It belongs to
 * one thread.
 */
final class NodeSolver {
  /** The published test for dependence: a diagonal entry of R, on columns of unit length. */
  static final double DEPENDENT = 1e-7;

  private final GridLayout layout;
  private final Objective objective;
  private final Passes passes;
  private final Kernels kernels;
  private final int rows;
  private final GridColumn[] constants;
  private final int[] coefficients;
  private final boolean bounded;

  private final Triangle r;

  // By level: its column less the earlier levels', that one's sum of squares, and what is left of
  // the target after it.
  private final double[][] pivots;
  private final double[] pivotSquares;
  private final double[][] rests;
  private final double[][] work;
  private final double[] sums = new double[Kernels.BATCH];
  private final double[][] batch = new double[Kernels.BATCH][];

  /** So many levels of the last node are factored. */
  private int factored;

  /** Shares the constant columns with another solver, or makes them if the array is unfilled. */
  NodeSolver(GridLayout layout, GridColumn[] constants, Kernels kernels) {
    this.layout = layout;
    this.constants = constants;
    this.kernels = kernels;
    objective = layout.objective;
    passes = new Passes(objective, kernels);
    rows = objective.rows();
    pivots = new double[layout.levels()][];
    pivotSquares = new double[layout.levels()];
    rests = new double[layout.levels()][];
    work = new double[Math.max(0, layout.levels() - 2)][rows];
    Arrays.setAll(rests, level -> new double[level == 0 ? 0 : rows]);
    coefficients = Indices.concat(layout.constantTerms, layout.varyingTerms);
    Arrays.setAll(coefficients, j -> objective.model().terms().get(coefficients[j]).coefficient());
    bounded = Indices.any(coefficients, p -> objective.bounds(p).isBounded());
    r = new Triangle(coefficients.length);
    for (int j = 0; j < constants.length; j++) {
      if (constants[j] == null) {
        constants[j] = newColumn();
        evaluateTerm(layout.constantTerms[j], objective.origin(), constants[j]);
        project(constants[j], j);
        constants[j].onConstants[j] = GramSchmidt.normalize(constants[j].values, rows, kernels);
      }
      for (int i = 0; i <= j; i++) {
        r.set(i, j, constants[j].onConstants[i]);
      }
    }
  }

  GridColumn newColumn() {
    return new GridColumn(rows, constants.length);
  }

  boolean hasBounds() {
    return bounded;
  }

  boolean hasUsableConstants() {
    return !Indices.any(constants.length, j -> !(r.get(j, j) >= DEPENDENT));
  }

  /** Begins a level's column at a point whose free linear parameters are zero. */
  void evaluate(int level, double[] theta, GridColumn out) {
    if (level == 0) {
      passes.residuals(theta, out.values);
      out.length = 1;
    } else {
      evaluateTerm(layout.varyingTerms[level - 1], theta, out);
    }
  }

  private void evaluateTerm(int term, double[] theta, GridColumn out) {
    objective.sample().weigh(passes.function(theta, term, out.values), 0, rows);
    out.length = GramSchmidt.normalize(out.values, rows, kernels);
  }

  /** Finishes some of a level's columns. A whole batch is quicker, and gives the same bits. */
  void finish(int level, GridColumn[] columns, int from, int to) {
    boolean together = to - from == Kernels.BATCH;
    if (together) {
      projectBatch(columns, from);
    }
    for (int i = from; i < to; i++) {
      GridColumn column = columns[i];
      if (!together) {
        project(column, constants.length);
      }
      double squares = kernels.squares(column.values, rows);
      boolean independent = level == 0 || squares >= DEPENDENT * DEPENDENT;
      column.squares =
          column.length > 0 && Double.isFinite(squares) && independent ? squares : Double.NaN;
    }
  }

  private void project(GridColumn column, int knownConstants) {
    for (int j = 0; j < knownConstants; j++) {
      column.onConstants[j] = GramSchmidt.remove(constants[j].values, column.values, rows, kernels);
    }
  }

  private void projectBatch(GridColumn[] columns, int from) {
    for (int i = 0; i < batch.length; i++) {
      batch[i] = columns[from + i].values;
    }
    for (int j = 0; j < constants.length; j++) {
      kernels.dots(constants[j].values, batch, rows, sums, 0);
      for (int i = 0; i < batch.length; i++) {
        columns[from + i].onConstants[j] = sums[i];
        kernels.axpy(-sums[i], constants[j].values, batch[i], rows);
      }
    }
  }

  /**
   * Returns the sum of squares at a node, given each level's column; infinity if it is skipped.
   *
   * @param onFirst by level, its inner product with level 1, or NaN where that is not known
   * @param unchanged how many leading columns are those of the last call, whose work is kept
   */
  double ssr(GridColumn[] columns, double[] onFirst, int unchanged) {
    int last = columns.length - 1;
    factored = Math.min(factored, unchanged);
    for (; factored <= last; factored++) {
      if (Double.isNaN(columns[factored].squares)
          || !factor(factored, columns[factored], onFirst[factored])) {
        return Double.POSITIVE_INFINITY;
      }
    }
    set(0, 0, Math.sqrt(kernels.squares(rests[last], rows)));
    double norm = bounded ? boundedResidualNorm(columns) : r.residualNorm();
    return norm * norm;
  }

  /** Adds a level by modified Gram-Schmidt; returns false if it depends on the earlier ones. */
  private boolean factor(int level, GridColumn column, double onFirst) {
    double[] pivot = column.values;
    if (level == 0) {
      rests[0] = pivot;
      return true;
    }
    for (int earlier = 1; earlier < level; earlier++) {
      boolean known = earlier == 1 && !Double.isNaN(onFirst);
      double product = known ? onFirst : kernels.dot(pivots[earlier], pivot, rows);
      pivot = remove(earlier, level, product, pivot, work[level - 2]);
    }
    kernels.squaresAndDot(pivot, rests[level - 1], rows, sums);
    pivots[level] = pivot;
    pivotSquares[level] = sums[0];
    set(level, level, Math.sqrt(sums[0]));
    remove(level, 0, sums[1], rests[level - 1], rests[level]);
    return Math.sqrt(sums[0]) >= DEPENDENT;
  }

  /** Takes one level's pivot out of another's column, given their inner product. */
  private double[] remove(int level, int from, double product, double[] column, double[] out) {
    set(level, from, product / Math.sqrt(pivotSquares[level]));
    double multiple = -product / pivotSquares[level];
    if (column == out) {
      kernels.axpy(multiple, pivots[level], out, rows);
    } else {
      kernels.axpyInto(multiple, pivots[level], column, out, rows);
    }
    return out;
  }

  /** Sets the entry of R for two levels. */
  private void set(int row, int column, double value) {
    r.set(constants.length + position(row), constants.length + position(column), value);
  }

  /** The target is level 0, but the last column of the factorisation. */
  private int position(int level) {
    return level == 0 ? layout.levels() - 1 : level - 1;
  }

  private double boundedResidualNorm(GridColumn[] columns) {
    for (int level = 0; level < columns.length; level++) {
      for (int i = 0; i < constants.length; i++) {
        r.set(i, constants.length + position(level), columns[level].onConstants[i]);
      }
    }
    double[] lower = objective.lowerBounds(coefficients);
    double[] upper = objective.upperBounds(coefficients);
    for (int j = 0; j < coefficients.length; j++) {
      GridColumn column = j < constants.length ? constants[j] : columns[j - constants.length + 1];
      lower[j] *= column.length;
      upper[j] *= column.length;
    }
    return r.solveWithin(lower, upper).residualNorm();
  }
}
