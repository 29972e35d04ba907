package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import org.jspecify.annotations.Nullable;

/** The threads of one grid search, each with its own solver. */
final class GridWorkers {

  private static final int CHUNKS_PER_THREAD = 16;

  /** Work on the items from one index up to another. */
  @FunctionalInterface
  interface Chunk {
    void run(int worker, long from, long to);
  }

  final GridLayout layout;
  final Kernels kernels;
  private final GridColumn[] constants;
  private final @Nullable NodeSolver[] solvers;

  GridWorkers(GridLayout layout, Kernels kernels) {
    this.layout = layout;
    this.kernels = kernels;
    constants = new GridColumn[layout.constantTerms.length];
    solvers = new NodeSolver[layout.objective.execution().threads()];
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
    int threads =
        (int) Math.max(1, Math.min(solvers.length, items * costOfEach / Parallel.WORTH_A_THREAD));
    int chunks = (int) Math.min(items, threads == 1 ? 1 : (long) threads * CHUNKS_PER_THREAD);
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
