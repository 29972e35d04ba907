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

  private final double[][] work;
  private final double[] ones;
  private final Triangle r;

  /** Shares the constant columns with another solver, or makes them if the array is unfilled. */
  NodeSolver(GridLayout layout, GridColumn[] constants, Kernels kernels) {
    this.layout = layout;
    this.constants = constants;
    this.kernels = kernels;
    objective = layout.objective;
    passes = new Passes(objective, kernels);
    rows = objective.rows();

    work = new double[layout.levels()][rows];
    ones = Indices.tabulate(layout.levels(), level -> 1);
    coefficients = Indices.concat(layout.constantTerms, layout.varyingTerms);
    Arrays.setAll(coefficients, j -> objective.model().terms().get(coefficients[j]).coefficient());
    bounded = Indices.any(coefficients, p -> objective.bounds(p).isBounded());
    r = new Triangle(coefficients.length);
    for (int j = 0; j < constants.length; j++) {
      if (constants[j] == null) {
        constants[j] = newColumn();
        make(layout.constantTerms[j], objective.origin(), constants[j], j);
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

  /** Makes a level's column at a point whose free linear parameters are zero. */
  void make(int level, double[] theta, GridColumn out) {
    make(level == 0 ? -1 : layout.varyingTerms[level - 1], theta, out, constants.length);
  }

  private void make(int term, double[] theta, GridColumn out, int knownConstants) {
    double[] values = out.values;
    if (term < 0) {
      passes.residuals(theta, values);
    } else {
      objective.sample().weigh(passes.function(theta, term, values), 0, rows);
    }
    out.length = term < 0 ? 1 : GramSchmidt.normalize(values, rows, kernels);
    for (int j = 0; j < knownConstants; j++) {
      out.onConstants[j] = GramSchmidt.remove(constants[j].values, values, rows, kernels);
    }
    double squares = kernels.squares(values, rows);
    boolean independent = term < 0 || squares >= DEPENDENT * DEPENDENT;
    out.squares = out.length > 0 && Double.isFinite(squares) && independent ? squares : Double.NaN;
  }

  /** Returns the sum of squares at a node, given each level's column; infinity if it is skipped. */
  double ssr(GridColumn[] columns) {
    int levels = columns.length;
    for (int level = 0; level < levels; level++) {
      if (Double.isNaN(columns[level].squares)) {
        return Double.POSITIVE_INFINITY;
      }
      System.arraycopy(columns[level].values, 0, work[position(level)], 0, rows);
    }
    GramSchmidt.eliminate(work, rows, ones, columns[Math.min(1, levels - 1)].squares, r, kernels);
    for (int j = constants.length; j < coefficients.length; j++) {
      if (!(r.get(j, j) >= DEPENDENT)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double norm = bounded ? boundedResidualNorm(columns) : r.residualNorm();
    return norm * norm;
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
