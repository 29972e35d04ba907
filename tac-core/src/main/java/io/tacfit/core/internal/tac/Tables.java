package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Every distinct column of one round, and the inner products of those that meet at some node. */
final class Tables {
  /** By level and by node of that level's subgrid. */
  final GridColumn[][] columns;

  /** By two levels, the second no later, and by node of their subgrid; NaN if it is skipped. */
  final double[][][] products;

  private final GridWorkers workers;
  private final GridLayout layout;
  private boolean filled;
  private int filledRound;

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

  /**
   * Makes whatever differs from the last slice; the point has this one's values on the held axes.
   */
  void fill(int round, double[][] grid, double[] point) {
    int rows = layout.objective.rows();
    List<GridWorkers.Job> making = new ArrayList<>();
    List<GridWorkers.Job> multiplying = new ArrayList<>();
    for (int next = 0; next < layout.levels(); next++) {
      int level = next;
      if (isStale(level, round)) {
        making.add(
            new GridWorkers.Job(
                columns[level].length,
                100 + 3.0 * rows,
                (worker, from, to) ->
                    makeColumns(
                        workers.solver(worker), level, grid, point.clone(), (int) from, (int) to)));
      }
      for (int earlier = 0; earlier < level; earlier++) {
        int other = earlier;
        if (isStale(level, round) || isStale(other, round)) {
          multiplying.add(
              new GridWorkers.Job(
                  products[level][other].length,
                  20 + 0.2 * rows,
                  (worker, from, to) -> multiply(level, other, (int) from, (int) to)));
        }
      }
    }
    workers.share(making);
    workers.share(multiplying);
    filled = true;
    filledRound = round;
  }

  private boolean isStale(int level, int round) {
    return !filled
        || layout.variesBySlice[level]
        || (round != filledRound && (level > 0 || !layout.hasConstantTarget));
  }

  private void makeColumns(
      NodeSolver solver, int level, double[][] grid, double[] theta, int from, int to) {
    int[] digits = new int[theta.length];
    for (int first = from; first < to; first += Kernels.BATCH) {
      int end = Math.min(to, first + Kernels.BATCH);
      for (int node = first; node < end; node++) {
        Parallel.checkCancelled();
        layout.columns(level).decode(node, digits);
        GridWorkers.locate(layout.columns(level), digits, grid, theta);
        if (!filled) {
          columns[level][node] = solver.newColumn();
        }
        solver.evaluate(level, theta, columns[level][node]);
      }
      solver.finish(level, columns[level], first, end);
      for (int node = first; node < end; node++) {
        products[level][level][node] = columns[level][node].squares;
      }
    }
  }

  private void multiply(int level, int other, int from, int to) {
    int[] digits = new int[layout.objective.parameterCount()];
    int rows = layout.objective.rows();
    double[][] batch = new double[Kernels.BATCH][];
    int loop = (int) layout.introduced[level].size();
    double[] out = products[level][other];
    for (int first = from; first < to; ) {
      Parallel.checkCancelled();
      layout.pairs[level][other].decode(first, digits);
      // Along this level's own loop, the other column stays the same and this level's are
      // neighbours.
      int end = Math.min(to, first - first % loop + loop);
      GridColumn outer = column(other, digits);
      GridColumn[] inner = columns[level];
      int shift = (int) layout.columns(level).index(digits) - first;
      int node = first;
      for (; node + batch.length <= end; node += batch.length) {
        for (int j = 0; j < batch.length; j++) {
          batch[j] = inner[shift + node + j].values;
        }
        workers.kernels.dots(outer.values, batch, rows, out, node);
      }
      for (; node < end; node++) {
        out[node] = workers.kernels.dot(outer.values, inner[shift + node].values, rows);
      }
      for (node = first; other > 0 && node < end; node++) {
        if (areDependent(outer, inner[shift + node], out[node])) {
          out[node] = Double.NaN;
        }
      }
      first = end;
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

  double product(int level, int other, int[] digits) {
    return products[level][other][(int) layout.pairs[level][other].index(digits)];
  }

  GridColumn column(int level, int[] digits) {
    return columns[level][(int) layout.columns(level).index(digits)];
  }
}
