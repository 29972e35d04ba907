package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.minimax.Levelling;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.Arrays;

/** Ranks the nodes by their largest residual, the norm in which TAC was proved to converge. */
final class MinimaxScanner implements Scanner {
  private final GridWorkers workers;
  private final GridLayout layout;
  private final Levelling[] solvers;

  MinimaxScanner(GridWorkers workers) {
    this.workers = workers;
    layout = workers.layout;
    solvers = new Levelling[workers.size()];
    Arrays.setAll(solvers, worker -> new Levelling(layout.objective));
  }

  /** Returns the rough nanoseconds that one node takes. */
  static double costOfNode(GridLayout layout) {
    return 4 * PlainScanner.costOfNode(layout);
  }

  @Override
  public Winner scan(double[][] grid) {
    Winner[] winners = new Winner[workers.size()];
    Arrays.setAll(winners, worker -> new Winner());
    workers.share(
        (long) layout.whole.size(),
        costOfNode(layout),
        (worker, from, to) -> {
          double[] theta = layout.objective.origin();
          int[] digits = new int[theta.length];
          Winner own = winners[worker];
          for (long node = from; node < to; node++) {
            Parallel.checkCancelled();
            layout.whole.decode(node, digits);
            GridWorkers.locate(layout.whole, digits, grid, theta);
            own.offer(solvers[worker].at(theta, own.ssr).cost(), digits, layout);
          }
        });
    for (Winner other : winners) {
      winners[0].offer(other.ssr, other.digits, layout);
    }
    return winners[0];
  }
}
