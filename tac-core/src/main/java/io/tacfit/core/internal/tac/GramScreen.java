package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Parallel;

/**
 * Screens nodes by the normal equations. Each level adds one row to an LDL factorisation of the
 * Gram matrix, so a node costs one row, whatever the number of observations. The normal equations
 * are inexact, so a node is dropped only if it loses by more than their error bound.
 */
final class GramScreen {
  final CloseCalls calls;

  private final GridLayout layout;
  private final Tables tables;
  private final int last;
  private final int[] digits;
  private final int[] loopSizes;

  /** The relative error of a tabulated inner product; rounding errors add like a random walk. */
  private final double rounding;

  // By level; level 0, the target, takes no part in the factorisation.
  private final int[][] offsets;
  private final double[][] lower;
  private final double[] inversePivots;
  private final double[] squares;
  private final double[] onTarget;
  private final double[] scratch;

  private int splitLevel;
  private int splitFrom;
  private int splitTo;

  GramScreen(GridLayout layout, Tables tables, NodeSolver solver) {
    this.layout = layout;
    this.tables = tables;
    calls = new CloseCalls(layout, tables, solver);
    int levels = layout.levels();
    last = levels - 1;
    digits = new int[layout.objective.parameterCount()];
    rounding = Math.ulp(1.0) * (8 + Math.sqrt(layout.objective.rows()));
    loopSizes = new int[levels];
    for (int level = 0; level < levels; level++) {
      loopSizes[level] = (int) layout.introduced[level].size();
    }
    offsets = new int[levels][levels];
    lower = new double[levels][levels];
    inversePivots = new double[levels];
    squares = new double[levels];
    onTarget = new double[levels];
    scratch = new double[levels];
  }

  /** Screens the nodes that a stretch of one level's loop covers. */
  void screen(int level, int from, int to) {
    splitLevel = level;
    splitFrom = from;
    splitTo = to;
    visit(0, 0, 1);
  }

  /**
   * Loops over one level.
   *
   * @param rest the target's sum of squares that the outer levels leave
   * @param volume the determinant of their Gram matrix at unit length; 0 once a pivot has failed
   */
  private void visit(int level, double rest, double volume) {
    Parallel.checkCancelled();
    Subgrid loop = layout.introduced[level];
    double[][] products = tables.products[level];
    int[] offset = offsets[level];
    // This level's own axes vary fastest in all its tables, so the loop steps through them.
    loop.decode(0, digits);
    for (int other = 0; other <= level; other++) {
      offset[other] = (int) layout.pairs[level][other].index(digits);
    }
    int to = level == splitLevel ? splitTo : loopSizes[level];
    for (int i = level == splitLevel ? splitFrom : 0; i < to; i++) {
      double own = products[level][offset[level] + i];
      if (Double.isNaN(own)) {
        continue;
      }
      squares[level] = own;
      double newRest = own;
      double newVolume = 1;
      if (level > 0) {
        double pivot = eliminate(level, products, offset, i);
        if (volume > 0 && Double.isNaN(pivot)) {
          continue;
        }
        newRest = rest - onTarget[level] * onTarget[level] * inversePivots[level];
        newVolume = pivot > 0 ? volume * pivot / own : 0;
      }
      // The least eigenvalue is at least volume/e, which bounds the coefficients and so the error.
      if (level == last
          && (newRest - calls.ceiling) * newVolume > rounding * squares[0] * (2 + 5.5 * last)) {
        continue;
      }
      loop.decode(i, digits);
      if (level == last) {
        examine(newRest, newVolume);
      } else {
        visit(level + 1, newRest, newVolume);
      }
    }
  }

  /** Adds a level's row to the factorisation and returns its pivot. */
  private double eliminate(int level, double[][] products, int[] offset, int i) {
    double[] row = lower[level];
    double pivot = squares[level];
    double target = products[0][offset[0] + i];
    for (int other = 1; other < level; other++) {
      double product = products[other][offset[other] + i];
      double[] otherRow = lower[other];
      for (int k = 1; k < other; k++) {
        product -= scratch[k] * otherRow[k];
      }
      scratch[other] = product;
      row[other] = product * inversePivots[other];
      pivot -= product * row[other];
      target -= row[other] * onTarget[other];
    }
    inversePivots[level] = 1 / pivot;
    onTarget[level] = target;
    return pivot;
  }

  /** Bounds the error from the actual coefficients, and queues the node unless it surely loses. */
  private void examine(double ssr, double volume) {
    if (!(volume > 0) || !(rounding * last * inverseTrace() < 0.05)) {
      calls.add(digits, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      return;
    }
    double size = Math.sqrt(squares[0]);
    boolean surelyIndependent = true;
    for (int level = last; level >= 1; level--) {
      scratch[level] = onTarget[level] * inversePivots[level];
      for (int later = level + 1; later <= last; later++) {
        scratch[level] -= lower[later][level] * scratch[later];
      }
      size += Math.abs(scratch[level]) * Math.sqrt(squares[level]);
      surelyIndependent &= inversePivots[level] * NodeSolver.DEPENDENT * NodeSolver.DEPENDENT < 0.5;
    }
    double error = rounding * size * size;
    if (ssr - error <= calls.ceiling) {
      calls.add(digits, ssr - error, surelyIndependent ? ssr + error : Double.POSITIVE_INFINITY);
    }
  }

  /** Returns the trace of the inverse Gram matrix at unit length, which bounds its condition. */
  private double inverseTrace() {
    double trace = 0;
    for (int column = 1; column <= last; column++) {
      for (int row = column; row <= last; row++) {
        scratch[row] = row == column ? 1 : 0;
        for (int k = column; k < row; k++) {
          scratch[row] -= lower[row][k] * scratch[k];
        }
        trace += scratch[row] * scratch[row] * inversePivots[row] * squares[column];
      }
    }
    return trace;
  }
}
