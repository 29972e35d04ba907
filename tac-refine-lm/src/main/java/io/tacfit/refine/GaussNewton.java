package io.tacfit.refine;

import static io.tacfit.core.internal.text.Words.number;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.ActiveSet;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Projection;

/**
 * The refiner {@code gn}: Gauss-Newton with step halving and the relative-offset test, as in R's
 * nls. Unlike nls it converges on exact data, and returns its best point when it fails.
 *
 * <pre>{@code
 * Fitter paper = new Fitter(TacSearch.standard(), new GaussNewton());
 * }</pre>
 *
 * <p>It keeps to bounds, and is thread-safe.
 */
public final class GaussNewton implements Refiner {
  /** R's tolerance. Steps go on below it for as long as they gain, which adds digits. */
  private static final double TOLERANCE = 1e-5;

  private static final double EXHAUSTED = 1e-9;
  private static final double SMALLEST_STEP = 1.0 / 1024;
  private static final int MOST_ITERATIONS = 200;

  /** Creates the refiner. */
  public GaussNewton() {}

  @Override
  public Stage refine(Problem problem, Estimate start) {
    return ActiveSet.refine(BoundProblem.from(problem), start, GaussNewton::unbounded);
  }

  private static Stage unbounded(Problem given, Estimate start) {
    BoundProblem problem = BoundProblem.from(given);
    Projection projection = new Projection(problem.objective());
    Estimate best = start;
    double factor = 1;
    for (int iteration = 0; ; iteration++) {
      Linearization local = Linearization.at(projection, problem.theta(best));
      if (local == null) {
        return new Stage(
            "gn",
            best,
            iteration,
            Double.NaN,
            Stop.NOT_FINITE,
            "the model is not finite at the start");
      }
      if (local.isSingular() && !local.isExact()) {
        return new Stage(
            "gn",
            best,
            iteration,
            Double.NaN,
            Stop.SINGULAR,
            "singular gradient: the derivatives are zero or dependent");
      }
      double offset = local.offset();
      if (offset <= EXHAUSTED || iteration == MOST_ITERATIONS) {
        return ended(best, iteration, offset, Stop.ITERATION_LIMIT, "the iterations ran out");
      }
      double[] step = local.r.solve();
      double[] from = best.values();
      Estimate trial = best;
      for (; trial.ssr() >= best.ssr() && factor >= SMALLEST_STEP; factor /= 2) {
        double share = factor;
        double[] values = Indices.tabulate(from.length, j -> from[j] + share * step[j]);
        trial = problem.estimateAt(problem.objective().expand(values), projection.passes());
      }
      if (trial.ssr() >= best.ssr()) {
        return ended(
            best, iteration, offset, Stop.STALLED, "no step down to 1/1024 of the full one gained");
      }
      best = trial;
      // The loop halved once more after the step that worked; the next starts at twice that step.
      factor = Math.min(1, 4 * factor);
    }
  }

  private static Stage ended(
      Estimate best, int iterations, double offset, Stop failure, String why) {
    String against =
        "the relative offset is " + number(offset, 2) + ", against a tolerance of 1e-05";
    return offset <= TOLERANCE
        ? new Stage("gn", best, iterations, offset, Stop.CONVERGED, against)
        : new Stage("gn", best, iterations, offset, failure, why + "; " + against);
  }
}
