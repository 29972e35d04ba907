package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import org.jspecify.annotations.Nullable;

/** The threads of one grid search, each with its own solver. */
final class GridWorkers {

  private static final int CHUNKS_PER_THREAD = 16;

  /**
   * The nanoseconds of a round for each thread that is woken, and of a step for each that is awake.
   */
  private static final double WORTH_WAKING = 2e5;

  private static final double WORTH_SHARING = 1e4;

  /** Work on the items from one index up to another. */
  @FunctionalInterface
  interface Chunk {
    void run(int worker, long from, long to);
  }

  final GridLayout layout;
  final Kernels kernels;
  private final GridColumn[] constants;
  private final @Nullable NodeSolver[] solvers;

  /**
   * Takes the nanoseconds of a round, within which the steps follow so closely that threads stay
   * awake.
   */
  GridWorkers(GridLayout layout, Kernels kernels, double costOfRound) {
    this.layout = layout;
    this.kernels = kernels;
    constants = new GridColumn[layout.constantTerms.length];
    solvers =
        new NodeSolver
            [(int)
                Math.max(
                    1,
                    Math.min(layout.objective.execution().threads(), costOfRound / WORTH_WAKING))];
    solvers[0] = new NodeSolver(layout, constants, kernels);
  }

  int size() {
    return solvers.length;
  }

  NodeSolver solver(int worker) {
    NodeSolver solver = solvers[worker];
    if (solver == null) {
      solver = new NodeSolver(layout, constants, kernels);
      solvers[worker] = solver;
    }
    return solver;
  }

  /** Splits items among the threads, if the estimated nanoseconds for each make that pay. */
  void share(long items, double costOfEach, Chunk chunk) {
    int threads = (int) Math.max(1, Math.min(solvers.length, items * costOfEach / WORTH_SHARING));
    int chunks =
        (int)
            Math.min(
                items,
                threads == 1
                    ? 1
                    : Math.min(
                        (long) threads * CHUNKS_PER_THREAD,
                        (long) (items * costOfEach / WORTH_SHARING)));
    Parallel.forEach(
        chunks,
        threads,
        (worker, index) -> chunk.run(worker, items * index / chunks, items * (index + 1) / chunks));
  }

  /** Writes a node's values on some axes into a point. */
  static void locate(Subgrid subgrid, int[] digits, double[][] grid, double[] theta) {
    for (int axis : subgrid.axes) {
      theta[axis] = grid[axis][digits[axis]];
    }
  }
}
