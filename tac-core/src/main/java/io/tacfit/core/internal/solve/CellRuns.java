package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Arrow;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The runs of an indexed model, each in one cell, sorted by block and cell. Each is evaluated with
 * the pooled model, so a row costs the same however many parameters there are.
 */
final class CellRuns extends Runs {
  /** Enough rows for a task to be worth a thread's while. */
  private static final int ROWS_IN_TASK = 2048;

  private final Objective objective;
  private final IndexedModel model;
  private final int @Nullable [] order;

  /** By run, and one more: its first sorted row. */
  private final int[] start;

  private final int[] cell;

  /** By run: the first row of an earlier run with the very same inputs, or else its own. */
  private final int[] sameInputs;

  /** By block, and one more: its first run. */
  private final int[] firstOfBlock;

  /** Whether some nonlinear parameter has a bound, and whether differences may step over one. */
  private final boolean bounded;

  private final boolean differenced;

  private CellRuns(
      Objective objective,
      IndexedModel model,
      int @Nullable [] order,
      Objective sorted,
      Kernels kernels) {
    super(sorted.pooled(model), kernels);
    this.objective = objective;
    this.model = model;
    this.order = order;
    bounded = Indices.any(objective.freeNonlinear(), p -> objective.bounds(p).isBounded());
    differenced = Indices.any(model.pooled().terms().size(), evaluated.traits().derived().negate());
    double[] cells = cellsOf(sorted);
    start = cut(cells, Block.capacity(evaluated));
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

  static Runs of(Objective objective, IndexedModel model, Kernels kernels) {
    double[] given = cellsOf(objective);
    IntToDoubleFunction key =
        row -> (double) model.blockOfCell((int) given[row]) * model.cells().count() + given[row];
    boolean inOrder = true;
    for (int row = 1; row < given.length && inOrder; row++) {
      inOrder = given[row] == given[row - 1] || key.applyAsDouble(row) > key.applyAsDouble(row - 1);
    }
    int[] order = inOrder ? null : Indices.order(Indices.tabulate(given.length, key));
    return new CellRuns(
        objective, model, order, order == null ? objective : objective.reordered(order), kernels);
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
    boolean same = start[run + 1] - start[run] == start[run] - start[run - 1];
    for (double[] input : evaluated.inputs()) {
      same =
          same
              && Arrays.equals(
                  input, start[run - 1], start[run], input, start[run], start[run + 1]);
    }
    return same;
  }

  @Override
  int count() {
    return cell.length;
  }

  @Override
  Block moveTo(int worker, int run, double[] theta) {
    int[] own = parametersOf(run);
    double[] values = Indices.gather(theta, own);
    boolean needsOwnBounds =
        bounded
            && (differenced
                || Indices.any(
                    evaluated.freeNonlinear(), p -> !objective.bounds(own[p]).allows(values[p])));
    Block block =
        needsOwnBounds
            ? new Block(evaluated.within(model.boundsIn(objective, cell[run])), kernels)
            : worker(worker);
    block.moveTo(start[run], start[run + 1] - start[run], sameInputs[run], values);
    return block;
  }

  @Override
  int[] parametersOf(int run) {
    return model.parametersOf(cell[run]);
  }

  @Override
  int parameterIn(int run, int parameter) {
    int pooled = model.pooledParameter(parameter);
    return parametersOf(run)[pooled] == parameter ? pooled : -1;
  }

  @Override
  int termIn(int run, int term) {
    int coefficient = model.terms().get(term).coefficient();
    return coefficient == Term.NONE || parameterIn(run, coefficient) >= 0
        ? model.pooledTerm(term)
        : -1;
  }

  @Override
  IntStream around(int parameter) {
    int block = model.blockOf(parameter);
    return block < 0
        ? IntStream.range(0, count())
        : IntStream.range(firstOfBlock[block], firstOfBlock[block + 1]);
  }

  @Override
  int row(int sorted) {
    return order == null ? sorted : order[sorted];
  }

  @Override
  void place(double[] part, Block block, double[] all) {
    for (int i = 0; i < block.length(); i++) {
      all[row(block.from() + i)] = part[i];
    }
  }

  @Override
  @Nullable Factor factor(double[] theta, int[] parameters) {
    int[] shared = Indices.where(parameters.length, j -> model.blockOf(parameters[j]) < 0);
    int[][] own = new int[model.blocks()][0];
    for (int j = 0; j < parameters.length; j++) {
      int block = model.blockOf(parameters[j]);
      if (block >= 0) {
        own[block] = Indices.concat(own[block], new int[] {j});
      }
    }
    Triangle[] blocks = new Triangle[own.length];
    AtomicBoolean finite = new AtomicBoolean(true);
    int tasks = Math.min(blocks.length, 1 + objective.rows() / ROWS_IN_TASK);
    Parallel.forEach(
        tasks,
        threads,
        (worker, task) -> {
          int end = (int) ((task + 1L) * blocks.length / tasks);
          for (int b = (int) ((long) task * blocks.length / tasks); b < end && finite.get(); b++) {
            int[] wanted = Indices.map(Indices.concat(own[b], shared), j -> parameters[j]);
            Triangle r = factor(worker, firstOfBlock[b], firstOfBlock[b + 1], theta, wanted);
            if (r == null) {
              finite.set(false);
            } else {
              blocks[b] = r;
            }
          }
        });
    return finite.get() ? new Arrow(blocks, own, shared) : null;
  }
}
