package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Arrow;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@link Passes} for a model of many levels. Each cell is evaluated with the pooled model, so a row
 * costs the same however many parameters there are. It is called by one thread at a time.
 */
final class CellPasses {
  /** Enough rows for a task to be worth a thread's while. */
  private static final int ROWS_IN_TASK = 2048;

  /** The rounding error is judged by so many runs. */
  private static final int RUNS_SAMPLED = 16;

  private final Objective objective;
  private final IndexedModel model;
  private final Runs runs;
  private final int[] cancellingTerms;
  private final Kernels kernels;
  private final @Nullable Block[] workers;

  /** Whether some nonlinear parameter has a bound, and whether differences may step over one. */
  private final boolean bounded;

  private final boolean differenced;

  CellPasses(Objective objective, IndexedModel model) {
    this.objective = objective;
    this.model = model;
    runs = new Runs(objective, model);
    cancellingTerms =
        Indices.where(model.pooled().terms().size(), model.pooled().traits().cancelling());
    kernels = Passes.kernelsFor(runs.pooled);
    workers = new Block[objective.execution().threads()];
    bounded = Indices.any(objective.freeNonlinear(), p -> objective.bounds(p).isBounded());
    differenced =
        Indices.any(model.pooled().terms().size(), t -> !model.pooled().traits().derived().test(t));
  }

  private double[] valuesOf(int run, double[] theta) {
    return Indices.gather(theta, model.parametersOf(runs.cell[run]));
  }

  /** Returns a block on a run, at the point that the pooled model has there. */
  private Block on(int worker, int run, double[] values) {
    Block block = needsOwnBounds(run, values) ? withOwnBounds(run) : workers[worker];
    if (block == null) {
      block = new Block(runs.pooled, kernels);
      workers[worker] = block;
    }
    block.moveTo(runs.start[run], runs.length(run), runs.sameInputs[run], values);
    return block;
  }

  private boolean needsOwnBounds(int run, double[] values) {
    int[] own = model.parametersOf(runs.cell[run]);
    return bounded
        && (differenced
            || Indices.any(
                runs.pooled.freeNonlinear(), p -> !objective.bounds(own[p]).allows(values[p])));
  }

  private Block withOwnBounds(int run) {
    return new Block(runs.pooled.within(model.boundsIn(objective, runs.cell[run])), kernels);
  }

  /** Returns the factor over these parameters, or null where the model is not finite. */
  @Nullable Arrow factor(double[] theta, int[] parameters) {
    int[] shared = Indices.where(parameters.length, j -> model.blockOf(parameters[j]) < 0);
    int[][] own = new int[model.blocks()][0];
    for (int j = 0; j < parameters.length; j++) {
      int block = model.blockOf(parameters[j]);
      if (block >= 0) {
        own[block] = Arrays.copyOf(own[block], own[block].length + 1);
        own[block][own[block].length - 1] = j;
      }
    }
    Triangle[] blocks = new Triangle[own.length];
    AtomicBoolean finite = new AtomicBoolean(true);
    int tasks = Math.min(blocks.length, 1 + objective.rows() / ROWS_IN_TASK);
    Parallel.forEach(
        tasks,
        workers.length,
        (worker, task) -> {
          int end = (int) ((task + 1L) * blocks.length / tasks);
          for (int b = (int) ((long) task * blocks.length / tasks); b < end && finite.get(); b++) {
            int[] wanted = Indices.concat(own[b], shared);
            for (int k = 0; k < wanted.length; k++) {
              wanted[k] = parameters[wanted[k]];
            }
            Triangle r = factorBlock(worker, b, theta, wanted);
            if (r == null) {
              finite.set(false);
            } else {
              blocks[b] = r;
            }
          }
        });
    return finite.get() ? new Arrow(blocks, own, shared) : null;
  }

  private @Nullable Triangle factorBlock(int worker, int block, double[] theta, int[] wanted) {
    Triangle whole = null;
    for (int run = runs.firstOfBlock[block]; run < runs.firstOfBlock[block + 1]; run++) {
      int[] ofCell = model.parametersOf(runs.cell[run]);
      // Of a second factor's levels, only one acts on a cell.
      int[] acting =
          Indices.where(wanted.length, k -> ofCell[model.pooledParameter(wanted[k])] == wanted[k]);
      int[] pooled = new int[acting.length];
      for (int k = 0; k < pooled.length; k++) {
        pooled[k] = model.pooledParameter(wanted[acting[k]]);
      }
      double[] values = valuesOf(run, theta);
      Triangle part = on(worker, run, values).factor(values, pooled);
      if (part == null) {
        return null;
      }
      if (whole == null && acting.length == wanted.length) {
        whole = part;
      } else {
        whole = whole == null ? new Triangle(wanted.length) : whole;
        addRows(part, acting, whole);
      }
    }
    return whole == null ? new Triangle(wanted.length) : whole;
  }

  private static void addRows(Triangle part, int[] columns, Triangle whole) {
    for (int i = 0; i <= columns.length; i++) {
      double[] row = new double[whole.unknowns() + 1];
      for (int k = i; k < columns.length; k++) {
        row[columns[k]] = part.get(i, k);
      }
      row[whole.unknowns()] = part.get(i, columns.length);
      whole.addRow(row);
    }
  }

  double rounding(double[] theta) {
    int sampled = cancellingTerms.length == 0 ? 0 : Math.min(runs.count(), RUNS_SAMPLED);
    double squares = 0;
    for (int i = 0; i < sampled; i++) {
      int run = (int) ((long) i * runs.count() / sampled);
      double[] values = valuesOf(run, theta);
      double part = on(0, run, values).rounding(values, cancellingTerms);
      squares += part * part * runs.count() / sampled;
    }
    return Math.sqrt(squares);
  }

  double[] fitted(double[] theta) {
    return byRow(
        theta,
        (block, values) -> {
          double[] part = new double[block.length()];
          block.addTerms(1, values, part);
          return part;
        });
  }

  double[] residuals(double[] theta) {
    return byRow(theta, CellPasses::residuals);
  }

  private static double[] residuals(Block block, double[] values) {
    double[] part = new double[block.length()];
    block.residuals(values, part);
    return part;
  }

  private double[] byRow(double[] theta, BiFunction<Block, double[], double[]> ofRun) {
    Parallel.checkCancelled();
    double[] all = new double[objective.rows()];
    for (int run = 0; run < runs.count(); run++) {
      double[] values = valuesOf(run, theta);
      double[] part = ofRun.apply(on(0, run, values), values);
      for (int i = 0; i < part.length; i++) {
        all[runs.row(runs.start[run] + i)] = part[i];
      }
    }
    return all;
  }

  double[] residualsAround(double[] theta, int parameter) {
    int block = model.blockOf(parameter);
    return block < 0
        ? residuals(theta)
        : IntStream.range(runs.firstOfBlock[block], runs.firstOfBlock[block + 1])
            .mapToObj(run -> residuals(on(0, run, valuesOf(run, theta)), valuesOf(run, theta)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
  }

  void forEach(double[] theta, Passes.Slopes slopes) {
    for (int run = 0; run < runs.count(); run++) {
      double[] values = valuesOf(run, theta);
      int start = runs.start[run];
      slopes.accept(
          model.parametersOf(runs.cell[run]),
          on(0, run, values).linearization(values, runs.pooled.free()),
          runs.length(run),
          i -> runs.row(start + i));
    }
  }
}
