package io.tacfit.core;

import java.util.List;

/**
 * What one fit cost, and how its sum of squares fell, as from {@code fitter.trace(problem)}.
 *
 * <p>Every search and refiner is counted alike, where the model is computed. A model evaluation is
 * one set of nonlinear values at which the model, or any of its terms, is computed on all rows; one
 * on fewer rows counts in proportion. A Jacobian counts once, though differences may have made it.
 * Standard errors and warnings are not counted. Immutable and thread-safe.
 *
 * @param fit the result
 * @param steps each new least sum of squares in turn, and last the totals with the fit's own; under
 *     a robust loss, only the last
 */
public record Trace(Fit fit, List<Step> steps) {
  /**
   * A moment in a fit.
   *
   * @param modelEvaluations those made so far
   * @param jacobianEvaluations those made so far
   * @param ssr the sum of squares reached
   */
  public record Step(double modelEvaluations, double jacobianEvaluations, double ssr) {
    /** Returns the evaluations of both kinds together. */
    public double evaluations() {
      return modelEvaluations + jacobianEvaluations;
    }
  }

  /** Copies the list. */
  public Trace {
    steps = List.copyOf(steps);
  }

  /** Returns the last step, which holds the totals. */
  public Step total() {
    return steps.get(steps.size() - 1);
  }
}
