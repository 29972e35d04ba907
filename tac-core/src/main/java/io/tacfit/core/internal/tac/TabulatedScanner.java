package io.tacfit.core.internal.tac;

import java.util.Arrays;

/**
 * The fast path: columns and inner products are tabulated once a round, every node is screened from
 * the tables, and QR decides among the nodes that the screen cannot tell from the best.
 */
final class TabulatedScanner implements Scanner {
  private static final double NANOSECONDS_PER_NODE = 12;

  private final Crew crew;
  private final Layout layout;
  private final Tables tables;

  TabulatedScanner(Crew crew) {
    this.crew = crew;
    layout = crew.layout;
    tables = new Tables(crew);
  }

  /** Returns the rough nanoseconds that one round takes. */
  static double costOfRound(Layout layout) {
    return NANOSECONDS_PER_NODE * layout.whole.size()
        + layout.objective.rows() * (2 * layout.distinctColumns() + 0.2 * layout.innerProducts());
  }

  @Override
  public Winner scan(double[][] grid) {
    tables.fill(grid);
    GramScreen[] screens = new GramScreen[crew.size()];
    int split = outermostLoop();
    double outer = layout.introduced[split].size();
    crew.share(
        (long) outer,
        NANOSECONDS_PER_NODE * layout.whole.size() / outer,
        (worker, from, to) -> {
          if (screens[worker] == null) {
            screens[worker] = new GramScreen(layout, tables, crew.solver(worker));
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
    crew.share(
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
