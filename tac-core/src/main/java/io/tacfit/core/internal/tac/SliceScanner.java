package io.tacfit.core.internal.tac;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tabulates, screens and decides one slice of the grid at a time, in the same tables. */
final class SliceScanner {
  static final double NANOSECONDS_PER_NODE = 12;

  private final GridWorkers workers;
  private final GridLayout layout;
  private final Tables tables;

  SliceScanner(GridWorkers workers) {
    this.workers = workers;
    layout = workers.layout;
    tables = new Tables(workers);
  }

  /**
   * Returns the best node of the slice through a point, if its sum of squares is no more than a
   * ceiling; otherwise a worse one, or none.
   */
  Winner scan(double[][] grid, double[] point, double ceiling) {
    tables.fill(grid, point);
    @Nullable GramScreen[] screens = new GramScreen[workers.size()];
    int split = outermostLoop();
    double outer = layout.introduced[split].size();
    workers.share(
        (long) outer,
        NANOSECONDS_PER_NODE * layout.whole.size() / outer,
        (worker, from, to) -> screen(screens, worker, ceiling).screen(split, (int) from, (int) to));
    return decide(screens);
  }

  /** Each thread makes its own, so that no two write to neighbouring memory. */
  private GramScreen screen(@Nullable GramScreen[] screens, int worker, double ceiling) {
    GramScreen screen = screens[worker];
    if (screen == null) {
      screen = new GramScreen(layout, tables, workers.solver(worker));
      screens[worker] = screen;
    }
    screen.calls.ceiling = Math.min(screen.calls.ceiling, ceiling);
    return screen;
  }

  private int outermostLoop() {
    int level = 0;
    while (level < layout.levels() - 1 && layout.introduced[level].axes.length == 0) {
      level++;
    }
    return level;
  }

  /** Close calls lie together, often all with one thread, so they are shared out anew. */
  private Winner decide(@Nullable GramScreen[] screens) {
    double least = Double.POSITIVE_INFINITY;
    for (CloseCalls calls : callsOf(screens)) {
      least = Math.min(least, calls.ceiling);
    }
    double ceiling = least;
    List<GridWorkers.Job> jobs = new ArrayList<>();
    for (CloseCalls queue : callsOf(screens)) {
      jobs.add(
          new GridWorkers.Job(
              queue.keepBelow(ceiling),
              0.3 * PlainScanner.costOfNode(layout),
              (worker, from, to) ->
                  screen(screens, worker, ceiling).calls.decide(queue, (int) from, (int) to)));
    }
    workers.share(jobs);
    Winner winner = new Winner();
    for (CloseCalls calls : callsOf(screens)) {
      winner.offer(calls.winner.ssr, calls.winner.digits, layout);
    }
    return winner;
  }

  private static List<CloseCalls> callsOf(@Nullable GramScreen[] screens) {
    List<CloseCalls> all = new ArrayList<>();
    for (GramScreen screen : screens) {
      if (screen != null) {
        all.add(screen.calls);
      }
    }
    return all;
  }
}
