package io.tacfit.core;

import java.io.Serializable;

/**
 * Takes an estimate downhill to the nearest optimum. Implement it to plug in a solver of your own:
 *
 * <pre>{@code
 * Refiner mine = (problem, start) -> {
 *   Outcome end = solve(problem::residuals, problem::jacobian, start.values());
 *   Stop stop = end.gradient() < 1e-8 ? Stop.CONVERGED : Stop.ITERATION_LIMIT;
 *   return new Stage("mine", problem.estimate(end.values()), end.steps(), end.gradient(), stop,
 *       "the scaled gradient is " + end.gradient() + ", against 1e-8");
 * };
 * }</pre>
 *
 * <p>A refiner is called from several threads at once. It returns the best point it saw, even when
 * it fails, and so never one worse than the start. It treats a trial at which the model is not
 * finite as a rejected step. It says {@link Stop#CONVERGED} only when a test of its own is met; the
 * fitter checks that claim, and overrules it if a nearby point fits clearly better.
 *
 * <p>It need not know about bounds. Beyond one, the problem that it is given continues the model
 * along its tangent, and where its answer lies there, the fitter calls it again with that parameter
 * held at the bound. {@code io.tacfit.core.spi.Projector} offers faster evaluations, and variable
 * projection.
 */
@FunctionalInterface
public interface Refiner {
  /** Returns the refiner {@code none}, which leaves the search's estimate as it is. */
  static Refiner none() {
    return (Refiner & Serializable)
        (problem, start) ->
            new Stage("none", start, 0, Double.NaN, Stop.NOT_RUN, "the estimate was not refined");
  }

  /**
   * Refines a start that lies within the problem's bounds. If every parameter is fixed, it is
   * empty.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  Stage refine(Problem problem, Estimate start);
}
