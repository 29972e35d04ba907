package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The runs of a model without levels, all of whose parameters act on every row. */
final class PlainRuns extends Runs {
  /**
   * Long data are shared out in stretches that do not depend on the thread count, so neither do the
   * results.
   */
  private static final int RUNS_IN_STRETCH = 32;

  private final int count;

  PlainRuns(Objective objective, Kernels kernels) {
    super(objective, kernels);
    count = Block.count(objective);
  }

  @Override
  int count() {
    return count;
  }

  @Override
  Block moveTo(int worker, int run, double[] theta) {
    Block block = worker(worker);
    block.moveTo(run, theta);
    return block;
  }

  @Override
  int[] parametersOf(int run) {
    return Indices.range(evaluated.parameterCount());
  }

  @Override
  int parameterIn(int run, int parameter) {
    return parameter;
  }

  @Override
  int termIn(int run, int term) {
    return term;
  }

  @Override
  IntStream around(int parameter) {
    return IntStream.range(0, count);
  }

  @Override
  int row(int evaluatedRow) {
    return evaluatedRow;
  }

  @Override
  void place(double[] part, Block block, double[] all) {
    System.arraycopy(part, 0, all, block.from(), block.length());
  }

  @Override
  @Nullable Factor factor(double[] theta, int[] parameters) {
    if (count == 1) {
      return moveTo(0, 0, theta).factor(parameters);
    }
    @Nullable Triangle[] parts = new Triangle[(count + RUNS_IN_STRETCH - 1) / RUNS_IN_STRETCH];
    Parallel.forEach(
        parts.length,
        threads,
        (worker, i) ->
            parts[i] =
                factor(
                    worker,
                    i * RUNS_IN_STRETCH,
                    Math.min(count, (i + 1) * RUNS_IN_STRETCH),
                    theta,
                    parameters));
    Triangle whole = new Triangle(parameters.length);
    for (Triangle part : parts) {
      if (part == null) {
        return null;
      }
      whole.addRows(part);
    }
    return whole;
  }

  @Override
  int[] acting(int run, int[] parameters) {
    return Indices.range(parameters.length);
  }

  @Override
  int[] inBlock(int run, int[] parameters, int[] acting) {
    return parameters;
  }
}
