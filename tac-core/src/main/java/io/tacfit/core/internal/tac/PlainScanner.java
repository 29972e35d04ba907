package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Parallel;
import java.util.Arrays;

/**
 * The published algorithm as written: every column and a QR at every node. It needs no memory to
 * speak of, and defines the result that {@link TabulatedScanner} must give.
 */
final class PlainScanner implements Scanner {
  private final GridWorkers workers;
  private final GridLayout layout;
  private final GridColumn[][] columns;

  PlainScanner(GridWorkers workers) {
    this.workers = workers;
    layout = workers.layout;
    columns = new GridColumn[workers.size()][0];
  }

  /** Returns the rough nanoseconds that one node takes. */
  static double costOfNode(GridLayout layout) {
    return 100 + 2.0 * layout.objective.rows() * layout.levels();
  }

  @Override
  public Winner scan(double[][] grid) {
    Winner[] winners = new Winner[workers.size()];
    Arrays.setAll(winners, worker -> new Winner());
    workers.share(
        (long) layout.whole.size(),
        costOfNode(layout),
        (worker, from, to) -> scan(grid, worker, from, to, winners[worker]));
    for (Winner other : winners) {
      winners[0].offer(other.ssr, other.digits, layout);
    }
    return winners[0];
  }

  private void scan(double[][] grid, int worker, long from, long to, Winner winner) {
    NodeSolver solver = workers.solver(worker);
    if (columns[worker].length == 0) {
      columns[worker] = new GridColumn[layout.levels()];
      Arrays.setAll(columns[worker], level -> solver.newColumn());
    }
    double[] theta = layout.objective.origin();
    int[] digits = new int[theta.length];
    double[] unknown = new double[layout.levels()];
    Arrays.fill(unknown, Double.NaN);
    for (long node = from; node < to; node++) {
      Parallel.checkCancelled();
      layout.whole.decode(node, digits);
      GridWorkers.locate(layout.whole, digits, grid, theta);
      for (int level = 0; level < layout.levels(); level++) {
        solver.evaluate(level, theta, columns[worker][level]);
        solver.finish(level, columns[worker], level, level + 1);
      }
      winner.offer(solver.ssr(columns[worker], unknown, 0), digits, layout);
    }
  }
}
