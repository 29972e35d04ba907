package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An indexed model's rows, sorted by block and cell, and cut into runs that lie in one cell and fit
 * in a {@link Block}.
 */
final class Runs {
  /** The pooled model on the sorted rows. */
  final Objective pooled;

  /** By run, and one more: its first sorted row. */
  final int[] start;

  final int[] cell;

  /** By run: the first row of an earlier run with the very same inputs, or else its own. */
  final int[] sameInputs;

  /** By block, and one more: its first run. */
  final int[] firstOfBlock;

  private final int @Nullable [] order;

  Runs(Objective objective, IndexedModel model) {
    double[] given = cellsOf(objective);
    IntToDoubleFunction key =
        row -> (double) model.blockOfCell((int) given[row]) * model.cells().count() + given[row];
    boolean inOrder = true;
    for (int row = 1; row < given.length && inOrder; row++) {
      inOrder = given[row] == given[row - 1] || key.applyAsDouble(row) > key.applyAsDouble(row - 1);
    }
    order = inOrder ? null : Indices.order(Indices.tabulate(given.length, key));
    Objective sorted = order == null ? objective : objective.reordered(order);
    pooled = sorted.pooled(model);
    double[] cells = cellsOf(sorted);
    start = cut(cells, Block.capacity(pooled));
    cell = new int[start.length - 1];
    sameInputs = new int[cell.length];
    firstOfBlock = new int[model.blocks() + 1];
    for (int run = 0; run < cell.length; run++) {
      cell[run] = (int) cells[start[run]];
      sameInputs[run] = run > 0 && repeatsInputs(run) ? sameInputs[run - 1] : start[run];
      firstOfBlock[model.blockOfCell(cell[run]) + 1]++;
    }
    for (int block = 0; block < model.blocks(); block++) {
      firstOfBlock[block + 1] += firstOfBlock[block];
    }
  }

  private static double[] cellsOf(Objective objective) {
    return objective.inputs()[objective.inputs().length - 1];
  }

  private static int[] cut(double[] cells, int longest) {
    IntStream.Builder starts = IntStream.builder();
    for (int row = 0, last = 0; row < cells.length; row++) {
      if (row == 0 || cells[row] != cells[last] || row - last == longest) {
        starts.add(row);
        last = row;
      }
    }
    return starts.add(cells.length).build().toArray();
  }

  /** Curves often share their x values, and then a column of shared parameters is computed once. */
  private boolean repeatsInputs(int run) {
    boolean same = length(run) == length(run - 1);
    for (double[] input : pooled.inputs()) {
      same =
          same
              && Arrays.equals(
                  input, start[run - 1], start[run], input, start[run], start[run + 1]);
    }
    return same;
  }

  int count() {
    return cell.length;
  }

  int length(int run) {
    return start[run + 1] - start[run];
  }

  /** Returns the objective's row that a sorted one is. */
  int row(int sorted) {
    return order == null ? sorted : order[sorted];
  }
}
