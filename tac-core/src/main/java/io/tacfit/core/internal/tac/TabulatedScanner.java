package io.tacfit.core.internal.tac;

import org.jspecify.annotations.Nullable;

/**
 * The fast path: columns and inner products are tabulated once a round, every node is screened from
 * the tables, and QR decides among the nodes that the screen cannot tell from the best.
 *
 * <p>A grid that falls into slices with no column in common is tabulated a slice at a time. Each
 * thread then has small tables of its own, which stay in its cache. Any other grid is one slice.
 */
final class TabulatedScanner implements Scanner {
  private final GridWorkers workers;
  private final Subgrid slices;
  private final GridLayout slice;
  private final double costOfSlice;
  private final @Nullable SliceScanner[] scanners;

  TabulatedScanner(GridWorkers workers) {
    this.workers = workers;
    slices = workers.layout.slices();
    slice = workers.layout.slice();
    costOfSlice = costOfRound(slice);
    scanners = new SliceScanner[workers.size()];
  }

  /** Returns the rough nanoseconds that one round takes. */
  static double costOfRound(GridLayout layout) {
    return SliceScanner.NANOSECONDS_PER_NODE * layout.whole.size()
        + layout.objective.rows() * (2 * layout.distinctColumns() + 0.2 * layout.innerProducts());
  }

  @Override
  public Winner scan(double[][] grid) {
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
    Winner best = scanner.scan(grid, point, winner.ssr);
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
