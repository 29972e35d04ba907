package io.tacfit.core.internal.tac;

import org.jspecify.annotations.Nullable;

/**
 * The fast path: columns and inner products are tabulated once a round, every node is screened from
 * the tables, and QR decides among the nodes that the screen cannot tell from the best.
 *
 * <p>Where it pays, the grid is cut into slices. Each thread then takes whole slices through tables
 * of its own, and they meet only at the round's end. Otherwise there is one slice, whose steps they
 * share.
 */
final class TabulatedScanner implements Scanner {
  /**
   * Tables that take fewer nanoseconds than this are made again sooner than fetched from another
   * core.
   */
  private static final double WORTH_REPEATING = 1e5;

  private final GridWorkers workers;
  private final Subgrid slices;
  private final GridLayout slice;
  private final double costOfSlice;
  private final @Nullable SliceScanner[] scanners;
  private int round;

  TabulatedScanner(GridWorkers workers) {
    this.workers = workers;
    GridLayout layout = workers.layout;
    slices = new Subgrid(axesToSlice(layout, workers.size()), layout.nodes);
    slice = layout.slice(slices.axes);
    costOfSlice = costOfRound(layout) / slices.size();
    scanners = new SliceScanner[workers.size()];
  }

  /** Returns the axes that are held in a slice; none if the grid is better left whole. */
  static int[] axesToSlice(GridLayout layout, int threads) {
    int[] common = layout.commonAxes();
    if (common.length > 0 && layout.whole.axes.length > 1) {
      // These slices share no column, so nothing is repeated, and their tables stay in the cache.
      return new int[] {common[0]};
    }
    int[] outer = layout.introduced[layout.outermostLoop()].axes;
    return (threads > 1
            && outer.length < layout.whole.axes.length
            && costOfTables(layout.slice(outer)) < WORTH_REPEATING)
        ? outer
        : new int[0];
  }

  /** Returns the rough nanoseconds that one round takes. */
  static double costOfRound(GridLayout layout) {
    return SliceScanner.NANOSECONDS_PER_NODE * layout.whole.size() + costOfTables(layout);
  }

  private static double costOfTables(GridLayout layout) {
    return layout.objective.rows() * (2 * layout.distinctColumns() + 0.2 * layout.innerProducts());
  }

  @Override
  public Winner scan(double[][] grid) {
    round++;
    Winner winner = new Winner();
    workers.share(
        (long) slices.size(),
        costOfSlice,
        (worker, from, to) -> {
          for (long index = from; index < to; index++) {
            scan(grid, index, scanner(worker), winner);
          }
        });
    return winner;
  }

  private void scan(double[][] grid, long index, SliceScanner scanner, Winner winner) {
    double[] point = slice.objective.origin();
    int[] digits = new int[point.length];
    slices.decode(index, digits);
    GridWorkers.locate(slices, digits, grid, point);
    // Another thread may have lowered this by now, which costs a QR and changes no result.
    Winner best = scanner.scan(round, grid, point, winner.ssr);
    if (best.exists()) {
      slices.decode(index, best.digits);
      winner.offer(best.ssr, best.digits, slice);
    }
  }

  private SliceScanner scanner(int worker) {
    SliceScanner scanner = scanners[worker];
    if (scanner == null) {
      scanner = new SliceScanner(new GridWorkers(workers, worker, slice, costOfSlice));
      scanners[worker] = scanner;
    }
    return scanner;
  }
}
