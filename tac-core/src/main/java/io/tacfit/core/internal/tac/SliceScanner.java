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
  private final @Nullable GramScreen[] screens;

  SliceScanner(GridWorkers workers) {
    this.workers = workers;
    layout = workers.layout;
    tables = new Tables(workers);
    screens = new GramScreen[workers.size()];
  }

  /**
   * Returns the best node of the slice through a point, if its sum of squares is no more than a
   * ceiling; otherwise a worse one, or none.
   */
  Winner scan(int round, double[][] grid, double[] point, double ceiling) {
    tables.fill(round, grid, point);
    calls().forEach(CloseCalls::reset);
    int split = layout.outermostLoop();
    double outer = layout.introduced[split].size();
    workers.share(
        (long) outer,
        NANOSECONDS_PER_NODE * layout.whole.size() / outer,
        (worker, from, to) -> screen(worker, ceiling).screen(split, (int) from, (int) to));
    return decide();
  }

  /** Each thread makes its own, so that no two write to neighbouring memory. */
  private GramScreen screen(int worker, double ceiling) {
    GramScreen screen = screens[worker];
    if (screen == null) {
      screen = new GramScreen(layout, tables, workers.solver(worker));
      screens[worker] = screen;
    }
    screen.calls.ceiling = Math.min(screen.calls.ceiling, ceiling);
    return screen;
  }

  /** Close calls lie together, often all with one thread, so they are shared out anew. */
  private Winner decide() {
    double least = Double.POSITIVE_INFINITY;
    for (CloseCalls calls : calls()) {
      least = Math.min(least, calls.ceiling);
    }
    double ceiling = least;
    List<GridWorkers.Job> jobs = new ArrayList<>();
    for (CloseCalls queue : calls()) {
      jobs.add(
          new GridWorkers.Job(
              queue.keepBelow(ceiling),
              0.3 * PlainScanner.costOfNode(layout),
              (worker, from, to) ->
                  screen(worker, ceiling).calls.decide(queue, (int) from, (int) to)));
    }
    workers.share(jobs);
    Winner winner = new Winner();
    for (CloseCalls calls : calls()) {
      winner.offer(calls.winner.ssr, calls.winner.digits, layout);
    }
    return winner;
  }

  private List<CloseCalls> calls() {
    List<CloseCalls> all = new ArrayList<>();
    for (GramScreen screen : screens) {
      if (screen != null) {
        all.add(screen.calls);
      }
    }
    return all;
  }
}
