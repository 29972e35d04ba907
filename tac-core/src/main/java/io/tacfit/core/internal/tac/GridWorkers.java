package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads of one grid search, each with its own solver. */
final class GridWorkers {

  private static final int CHUNKS_PER_THREAD = 32;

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

  /** Work on so many items, each of which takes about so many nanoseconds. */
  record Job(long items, double costOfEach, Chunk chunk) {}

  private record Piece(Chunk chunk, long from, long to) {}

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
    solvers = new NodeSolver[threads(layout, costOfRound)];
    solvers[0] = new NodeSolver(layout, constants, kernels);
  }

  /** Makes the team with which one worker scans slices, for when threads outnumber those. */
  GridWorkers(GridWorkers all, int worker, GridLayout slice, double costOfSlice) {
    layout = slice;
    kernels = all.kernels;
    constants = all.constants;
    solvers = new NodeSolver[threads(slice, costOfSlice)];
    solvers[0] = all.solver(worker);
  }

  private static int threads(GridLayout layout, double cost) {
    int available = Parallel.available(layout.objective.execution().threads());
    return (int) Math.max(1, Math.min(available, cost / WORTH_WAKING));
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
    share(List.of(new Job(items, costOfEach, chunk)));
  }

  /** Does the same for several independent jobs, with one meeting at the end of them all. */
  void share(List<Job> jobs) {
    double total = 0;
    for (Job job : jobs) {
      total += job.items * job.costOfEach;
    }
    int threads = (int) Math.max(1, Math.min(solvers.length, total / WORTH_SHARING));
    if (threads == 1) {
      for (Job job : jobs) {
        if (job.items > 0) {
          job.chunk.run(0, 0, job.items);
        }
      }
      return;
    }
    double costOfPiece = Math.max(WORTH_SHARING / 2, total / (threads * CHUNKS_PER_THREAD));
    List<Piece> pieces = new ArrayList<>();
    for (Job job : jobs) {
      long step = (long) Math.max(1, Math.min((double) job.items, costOfPiece / job.costOfEach));
      for (long from = 0; from < job.items; from += step) {
        pieces.add(new Piece(job.chunk, from, Math.min(job.items, from + step)));
      }
    }
    Parallel.forEach(
        pieces.size(),
        threads,
        (worker, index) -> {
          Piece piece = pieces.get(index);
          piece.chunk.run(worker, piece.from, piece.to);
        });
  }

  /** Writes a node's values on some axes into a point. */
  static void locate(Subgrid subgrid, int[] digits, double[][] grid, double[] theta) {
    for (int axis : subgrid.axes) {
      theta[axis] = grid[axis][digits[axis]];
    }
  }
}
