package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An objective's rows, cut into runs that each fit in a {@link Block}, and on which one set of
 * parameters acts.
 */
abstract class Runs {
  /**
   * What the blocks evaluate: the objective itself, or the pooled model on the rows in the order of
   * the runs.
   */
  final Objective evaluated;

  final Kernels kernels;
  final int threads;
  private final @Nullable Block[] workers;

  Runs(Objective evaluated, Kernels kernels) {
    this.evaluated = evaluated;
    this.kernels = kernels;
    threads = evaluated.execution().threads();
    workers = new Block[threads];
  }

  final Block worker(int number) {
    Block block = workers[number];
    if (block == null) {
      block = new Block(evaluated, kernels);
      workers[number] = block;
    }
    return block;
  }

  abstract int count();

  /** Returns a worker's block on a run, at what a point of the objective is there. */
  abstract Block moveTo(int worker, int run, double[] theta);

  /** Returns the objective's parameter for each of the block's on a run. */
  abstract int[] parametersOf(int run);

  /**
   * Returns the block's number for one of the objective's parameters, or -1 if that does not act on
   * a run.
   */
  abstract int parameterIn(int run, int parameter);

  /** Returns the same for a term. */
  abstract int termIn(int run, int term);

  /** Returns a stretch of runs that includes all those that a parameter acts on. */
  abstract IntStream around(int parameter);

  /** Returns the objective's row for one of the evaluated ones. */
  abstract int row(int evaluatedRow);

  /** Writes values on a block's rows to their places among all the objective's. */
  abstract void place(double[] part, Block block, double[] all);

  /** Returns the factor over these parameters, or null where the model is not finite. */
  abstract @Nullable Factor factor(double[] theta, int[] parameters);

  /** Returns the factor of a stretch of runs, or null where the model is not finite. */
  final @Nullable Triangle factor(int worker, int from, int to, double[] theta, int[] parameters) {
    Triangle whole = null;
    for (int run = from; run < to; run++) {
      int[] acting = acting(run, parameters);
      Triangle part = moveTo(worker, run, theta).factor(inBlock(run, parameters, acting));
      if (part == null) {
        return null;
      }
      if (whole == null && acting.length == parameters.length) {
        whole = part;
      } else {
        whole = whole == null ? new Triangle(parameters.length) : whole;
        whole.addRows(part, acting);
      }
    }
    return whole == null ? new Triangle(parameters.length) : whole;
  }

  /** Returns the positions of those among some parameters that act on a run. */
  int[] acting(int run, int[] parameters) {
    return Indices.where(parameters.length, k -> parameterIn(run, parameters[k]) >= 0);
  }

  /** Returns the block's numbers for the parameters at those positions. */
  int[] inBlock(int run, int[] parameters, int[] acting) {
    return Indices.map(acting, k -> parameterIn(run, parameters[k]));
  }
}
