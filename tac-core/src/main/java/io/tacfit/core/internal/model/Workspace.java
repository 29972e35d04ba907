package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.concurrent.atomic.AtomicLong;

/** What an evaluator has to work with: a block size, loops over columns, and threads. */
public final class Workspace {
  /** Work on the rows from one up to another. */
  @FunctionalInterface
  public interface RowTask {
    void run(int from, int to);
  }

  /** What a row of somebody else's code last cost. Only the choice of threads depends on it. */
  public static final class RowCost {
    private volatile double nanoseconds;
  }

  /** Several slices for each thread even out rows that differ in cost. */
  private static final int SLICES_PER_THREAD = 16;

  private final int capacity;
  private final Kernels kernels;
  private final int threads;

  public Workspace(int capacity, Kernels kernels, int threads) {
    this.capacity = capacity;
    this.kernels = kernels;
    this.threads = threads;
  }

  /** Returns a workspace with the scalar kernels and one thread. */
  public static Workspace plain(int capacity) {
    return new Workspace(capacity, Kernels.SCALAR, 1);
  }

  /** Returns the most rows in a block. */
  public int capacity() {
    return capacity;
  }

  /** Runs a task whose rows are independent, on several threads if its last run was slow enough. */
  public void shareRows(int rows, RowCost cost, RowTask task) {
    if (threads == 1) {
      task.run(0, rows);
      return;
    }
    int used =
        (int)
            Math.max(
                1,
                Math.min(
                    Parallel.available(threads),
                    rows * cost.nanoseconds / Parallel.WORTH_A_THREAD));
    int slices = used == 1 ? 1 : Math.min(rows, used * SLICES_PER_THREAD);
    AtomicLong spent = new AtomicLong();
    Parallel.forEach(
        slices,
        used,
        (worker, slice) -> {
          long began = System.nanoTime();
          task.run(
              (int) ((long) rows * slice / slices), (int) ((long) rows * (slice + 1) / slices));
          spent.addAndGet(System.nanoTime() - began);
        });
    cost.nanoseconds = (double) spent.get() / Math.max(1, rows);
  }

  /** Runs a task on all rows at once, and lets it use the threads itself. */
  public void lendThreads(int rows, RowTask task) {
    Parallel.lending(threads, () -> task.run(0, rows));
  }

  public Kernels kernels() {
    return kernels;
  }
}
