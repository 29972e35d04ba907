package io.tacfit.core;

import java.util.List;
import java.util.Optional;

/**
 * The result of fitting a problem. A fitter makes one; it is not for others to implement.
 *
 * <pre>{@code
 * Fit fit = fitter.fit(problem);
 * double error = fit.parameter("k").stdError();
 * double sigma = fit.statistics().sigma();
 * System.out.println(fit.summary());
 * }</pre>
 *
 * <p>Check {@link #converged} and {@link #warnings} before trusting the numbers. Intervals, bands
 * and comparisons are in {@code io.tacfit.core.inference}. A fit is immutable and thread-safe, and
 * every array returned is new.
 */
public interface Fit {
  /** Returns what was fitted. */
  Problem problem();

  /** Returns the parameters, their covariance, and predictions for new data. */
  Curve curve();

  /**
   * Returns one of the curve's parameters.
   *
   * @throws InputException if there is none of that name
   */
  Parameter parameter(String name);

  /** Returns the sum of squares, the degrees of freedom and the like. */
  Statistics statistics();

  /** Returns the fitted value for each row of the problem's data. */
  double[] fitted();

  /** Returns observed minus fitted, unweighted, for each row of the problem's data. */
  double[] residuals();

  /** Returns the weight from 0 to 1 that the loss gave each row; under least squares, all ones. */
  double[] robustWeights();

  /**
   * Returns the rows of the problem's data, counted from 0, that reach {@link
   * Statistics#maxResidual}. There are none under other losses, or if the fit is exact.
   */
  default int[] maxResidualRows() {
    return new int[0];
  }

  /** Returns R from the QR decomposition of the weighted Jacobian over the free parameters. */
  double[][] rFactor();

  /** Returns whether the last stage that ran met its convergence test. */
  boolean converged();

  /** Returns what the data cannot answer; empty for a well-posed fit. */
  List<Warning> warnings();

  /**
   * Returns the other optima that are worth knowing of, best first; mostly there are none. {@code
   * Fitter.withSolution} fits one of them in full.
   */
  default List<Solution> solutions() {
    return List.of();
  }

  /**
   * Returns the tests of whether the model suits the data, passed or failed, that the design
   * allows. There are none under a robust loss. Each call goes over the data again.
   */
  default List<Check> checks() {
    return List.of();
  }

  /** Returns what was proved of the optimum, if a proof was asked for. */
  default Optional<Proof> proof() {
    return Optional.empty();
  }

  /** Returns what the search found. */
  SearchResult search();

  /** Returns what the refiner made of it. */
  Stage refinement();

  /** Returns the fit laid out as R's summary of an nls object, without the warnings. */
  String summary();
}
