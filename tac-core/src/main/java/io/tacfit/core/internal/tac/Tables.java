package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.Arrays;

/** Every distinct column of one round, and the inner products of those that meet at some node. */
final class Tables {
  /** By level and by node of that level's subgrid. */
  final GridColumn[][] columns;

  /** By two levels, the second no later, and by node of their subgrid; NaN if it is skipped. */
  final double[][][] products;

  private final GridWorkers workers;
  private final GridLayout layout;
  private boolean filled;

  Tables(GridWorkers workers) {
    this.workers = workers;
    layout = workers.layout;
    columns = new GridColumn[layout.levels()][];
    products = new double[layout.levels()][][];
    for (int level = 0; level < layout.levels(); level++) {
      Subgrid[] pairs = layout.pairs[level];
      columns[level] = new GridColumn[(int) layout.columns(level).size()];
      products[level] = new double[level + 1][];
      Arrays.setAll(products[level], other -> new double[(int) pairs[other].size()]);
    }
  }

  static double bytes(GridLayout layout) {
    return layout.distinctColumns() * (8.0 * layout.objective.rows() + 100)
        + 8 * layout.innerProducts();
  }

  void fill(double[][] grid) {
    int rows = layout.objective.rows();
    for (int next = 0; next < layout.levels(); next++) {
      int level = next;
      if (filled && layout.columns(level).axes.length == 0) {
        continue;
      }
      workers.share(
          columns[level].length,
          50 + 2.0 * rows,
          (worker, from, to) ->
              makeColumns(workers.solver(worker), level, grid, (int) from, (int) to));
      for (int earlier = 0; earlier < level; earlier++) {
        int other = earlier;
        workers.share(
            products[level][other].length,
            20 + 0.2 * rows,
            (worker, from, to) -> multiply(level, other, (int) from, (int) to));
      }
    }
    filled = true;
  }

  private void makeColumns(NodeSolver solver, int level, double[][] grid, int from, int to) {
    double[] theta = layout.objective.origin();
    int[] digits = new int[theta.length];
    for (int node = from; node < to; node++) {
      Parallel.checkCancelled();
      layout.columns(level).decode(node, digits);
      GridWorkers.locate(layout.columns(level), digits, grid, theta);
      if (!filled) {
        columns[level][node] = solver.newColumn();
      }
      solver.make(level, theta, columns[level][node]);
      products[level][level][node] = columns[level][node].squares;
    }
  }

  private void multiply(int level, int other, int from, int to) {
    int[] digits = new int[layout.objective.parameterCount()];
    int rows = layout.objective.rows();
    double[][] batch = new double[Kernels.BATCH][];
    int loop = (int) layout.introduced[level].size();
    for (int node = from; node < to; ) {
      Parallel.checkCancelled();
      layout.pairs[level][other].decode(node, digits);
      GridColumn outer = column(other, digits);
      int first = node;
      // Along this level's own loop, the other column stays the same and this level's are
      // neighbours.
      int inner = (int) layout.columns(level).index(digits);
      if (node % loop + Kernels.BATCH <= loop && node + Kernels.BATCH <= to) {
        Arrays.setAll(batch, j -> columns[level][inner + j].values);
        workers.kernels.dots(outer.values, batch, rows, products[level][other], node);
        node += Kernels.BATCH;
      } else {
        products[level][other][node++] =
            workers.kernels.dot(columns[level][inner].values, outer.values, rows);
      }
      for (int done = first; other > 0 && done < node; done++) {
        if (areDependent(
            outer, columns[level][inner + done - first], products[level][other][done])) {
          products[level][other][done] = Double.NaN;
        }
      }
    }
  }

  /** Settles once, on the real columns, what would otherwise take a QR at every node with both. */
  private static boolean areDependent(GridColumn earlier, GridColumn later, double product) {
    if (!(product * product > (1 - 1e-10) * earlier.squares * later.squares)) {
      return false;
    }
    double left = 0;
    for (int i = 0; i < later.values.length; i++) {
      double difference = later.values[i] - product / earlier.squares * earlier.values[i];
      left += difference * difference;
    }
    return left < NodeSolver.DEPENDENT * NodeSolver.DEPENDENT / 4;
  }

  GridColumn column(int level, int[] digits) {
    return columns[level][(int) layout.columns(level).index(digits)];
  }
}
