package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Parallel;
import java.util.Arrays;

/** Nodes that may be the best, waiting for QR. Waiting lets later nodes rule most of them out. */
final class CloseCalls {
  private static final int MOST_PENDING = 1 << 14;

  Winner winner = new Winner();

  /** The best node's sum of squares is known to be no more than this. */
  double ceiling = Double.POSITIVE_INFINITY;

  private final GridLayout layout;
  private final Tables tables;
  private final NodeSolver solver;
  private long[] nodes = new long[16];
  private double[] floors = new double[16];
  private int count;

  CloseCalls(GridLayout layout, Tables tables, NodeSolver solver) {
    this.layout = layout;
    this.tables = tables;
    this.solver = solver;
  }

  /** Forgets the last slice. */
  void reset() {
    winner = new Winner();
    ceiling = Double.POSITIVE_INFINITY;
    count = 0;
  }

  /** Lowers the ceiling, forgets the nodes above it, and returns how many are left. */
  int keepBelow(double known) {
    ceiling = Math.min(ceiling, known);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (floors[i] <= ceiling) {
        nodes[kept] = nodes[i];
        floors[kept++] = floors[i];
      }
    }
    count = kept;
    return kept;
  }

  /** Adds a node whose sum of squares, without bounds, lies between two values. */
  void add(int[] digits, double floor, double roof) {
    if (count == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * count);
      floors = Arrays.copyOf(floors, 2 * count);
    }
    nodes[count] = layout.whole.index(digits);
    floors[count++] = floor;
    // Bounds can only raise a sum of squares, so with them only QR gives a ceiling.
    if (!solver.hasBounds()) {
      ceiling = Math.min(ceiling, roof);
    }
    if (count == MOST_PENDING || solver.hasBounds()) {
      decide();
    }
  }

  private void decide() {
    decide(this, 0, count);
    count = 0;
  }

  /** Does QR at those of a stretch of some thread's pending nodes that may still be the best. */
  void decide(CloseCalls queue, int from, int to) {
    int[] digits = new int[layout.objective.parameterCount()];
    GridColumn[] columns = new GridColumn[layout.levels()];
    double[] onFirst = new double[layout.levels()];
    for (int i = from; i < to; i++) {
      if (queue.floors[i] <= ceiling) {
        Parallel.checkCancelled();
        layout.whole.decode(queue.nodes[i], digits);
        int unchanged = columns.length;
        for (int level = columns.length - 1; level >= 0; level--) {
          GridColumn column = tables.column(level, digits);
          unchanged = column == columns[level] ? unchanged : level;
          columns[level] = column;
          onFirst[level] = level > 1 ? tables.product(level, 1, digits) : Double.NaN;
        }
        winner.offer(solver.ssr(columns, onFirst, unchanged), digits, layout);
        ceiling = Math.min(ceiling, winner.ssr);
      }
    }
  }
}
