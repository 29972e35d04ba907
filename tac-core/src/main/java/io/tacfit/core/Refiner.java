package io.tacfit.core;

/**
 * Takes an estimate downhill to the nearest optimum. Implement it to plug in a solver of your own:
 *
 * <pre>{@code
 * Refiner mine = (problem, start) -> {
 *   double[] found = solve(problem::residuals, problem::jacobian, start.values());
 *   return new Stage("mine", problem.estimate(found), 1, Double.NaN, Stop.CONVERGED, "done");
 * };
 * }</pre>
 *
 * <p>A refiner is called from several threads at once. It returns the best point it saw, even when
 * it fails, and so never one worse than the start. It treats a trial at which the model is not
 * finite as a rejected step. It need not know about bounds: where its answer breaks one, the fitter
 * calls it again with that parameter held at the bound.
 */
@FunctionalInterface
public interface Refiner {
  /** Returns the refiner {@code none}, which leaves the search's estimate as it is. */
  static Refiner none() {
    return (problem, start) ->
        new Stage("none", start, 0, Double.NaN, Stop.NOT_RUN, "the estimate was not refined");
  }

  /**
   * Refines a start that lies within the problem's bounds.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  Stage refine(Problem problem, Estimate start);
}
