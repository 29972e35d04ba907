package io.tacfit.core.internal.tac;

import java.util.Arrays;

/**
 * The fast path: columns and inner products are tabulated once a round, every node is screened from
 * the tables, and QR decides among the nodes that the screen cannot tell from the best.
 */
final class TabulatedScanner implements Scanner {
  private static final double NANOSECONDS_PER_NODE = 12;

  private final GridWorkers workers;
  private final GridLayout layout;
  private final Tables tables;

  TabulatedScanner(GridWorkers workers) {
    this.workers = workers;
    layout = workers.layout;
    tables = new Tables(workers);
  }

  /** Returns the rough nanoseconds that one round takes. */
  static double costOfRound(GridLayout layout) {
    return NANOSECONDS_PER_NODE * layout.whole.size()
        + layout.objective.rows() * (2 * layout.distinctColumns() + 0.2 * layout.innerProducts());
  }

  @Override
  public Winner scan(double[][] grid) {
    tables.fill(grid);
    GramScreen[] screens = new GramScreen[workers.size()];
    int split = outermostLoop();
    double outer = layout.introduced[split].size();
    workers.share(
        (long) outer,
        NANOSECONDS_PER_NODE * layout.whole.size() / outer,
        (worker, from, to) -> {
          if (screens[worker] == null) {
            screens[worker] = new GramScreen(layout, tables, workers.solver(worker));
          }
          screens[worker].screen(split, (int) from, (int) to);
        });
    return decide(screens);
  }

  private int outermostLoop() {
    int level = 0;
    while (level < layout.levels() - 1 && layout.introduced[level].axes.length == 0) {
      level++;
    }
    return level;
  }

  private Winner decide(GramScreen[] screens) {
    double ceiling = Double.POSITIVE_INFINITY;
    int pending = 0;
    int used = 0;
    for (GramScreen screen : screens) {
      if (screen != null) {
        ceiling = Math.min(ceiling, screen.calls.ceiling);
        pending += screen.calls.pending();
        screens[used++] = screen;
      }
    }
    GramScreen[] busy = Arrays.copyOf(screens, used);
    double shared = ceiling;
    workers.share(
        used,
        0.3 * PlainScanner.costOfNode(layout) * pending / used,
        (worker, from, to) -> {
          for (int i = (int) from; i < to; i++) {
            busy[i].calls.ceiling = shared;
            busy[i].calls.decide();
          }
        });
    Winner winner = new Winner();
    for (GramScreen screen : busy) {
      winner.offer(screen.calls.winner.ssr, screen.calls.winner.digits, layout);
    }
    return winner;
  }
}
