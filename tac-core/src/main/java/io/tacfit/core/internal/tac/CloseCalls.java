package io.tacfit.core.internal.tac;

import io.tacfit.core.internal.numeric.Parallel;
import java.util.Arrays;

/** Nodes that may be the best, waiting for QR. Waiting lets later nodes rule most of them out. */
final class CloseCalls {
  private static final int MOST_PENDING = 1 << 14;

  final Winner winner = new Winner();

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

  int pending() {
    return count;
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

  void decide() {
    int[] digits = new int[layout.objective.parameterCount()];
    GridColumn[] columns = new GridColumn[layout.levels()];
    for (int i = 0; i < count; i++) {
      if (floors[i] <= ceiling) {
        Parallel.checkCancelled();
        layout.whole.decode(nodes[i], digits);
        for (int level = 0; level < columns.length; level++) {
          columns[level] = tables.column(level, digits);
        }
        winner.offer(solver.ssr(columns), digits, layout);
        ceiling = Math.min(ceiling, winner.ssr);
      }
    }
    count = 0;
  }
}
