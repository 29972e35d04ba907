package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Block;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Chooses the rows that the search explores on. */
final class Thinning {

  private Thinning() {}

  /**
   * Returns the objective on at most one block of rows, in order, and of a rough model; itself if
   * it is that already.
   */
  static Objective explored(Objective exact) {
    Objective objective = exact.traits().runsForward() ? exact.rough().orElse(exact) : exact;
    return ordered(Block.count(objective) > 1 ? thinned(objective) : objective);
  }

  /** Returns the objective with its rows in order of the first predictor; itself if they are. */
  static Objective ordered(Objective objective) {
    Sample sample = objective.sample();
    return sample.predictors().length == 0 || isSorted(sample.predictors()[0])
        ? objective
        : objective.reordered(Indices.order(sample.predictors()[0]));
  }

  private static boolean isSorted(double[] values) {
    for (int i = 1; i < values.length; i++) {
      if (values[i] < values[i - 1]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the objective on one block's worth of rows that show what all of them do. */
  private static Objective thinned(Objective objective) {
    Sample sample = objective.sample();
    Axes axes = objective.axes();
    // Averaging would wipe out a fast wave, and nothing is known of what a lambda does.
    boolean mayOscillate =
        axes.has(Axes.Shape.WAVE)
            || objective.traits().runsForward()
            || Indices.any(objective.freeNonlinear(), p -> axes.role(p) == Axes.Role.UNKNOWN);
    if (sample.predictors().length != 1 || mayOscillate) {
      return objective.on(sample.select(scattered(sample)));
    }
    double[] x = sample.predictors()[0];
    return objective.on(Bins.of(isSorted(x) ? sample : sample.select(Indices.order(x))));
  }

  /** One row from each stretch, at an irregular place so that no wave aliases, and the extremes. */
  private static int[] scattered(Sample sample) {
    int n = sample.size();
    int stretches = Block.WHOLE - 2 * Tuning.EXTREME_ROWS;
    boolean[] chosen = new boolean[n];
    SplittableRandom random = new SplittableRandom(n);
    for (int i = 0; i < stretches; i++) {
      chosen[(int) ((i + random.nextDouble()) * n / stretches)] = true;
    }
    double[] y = sample.response();
    double[] sorted = y.clone();
    Arrays.sort(sorted);
    for (int row = 0; row < n; row++) {
      chosen[row] |=
          y[row] < sorted[Tuning.EXTREME_ROWS] || y[row] > sorted[n - 1 - Tuning.EXTREME_ROWS];
    }
    return Indices.where(n, row -> chosen[row]);
  }
}
