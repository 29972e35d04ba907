package io.tacfit.core.spi;

import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.problem.BoundProblem;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that was said about a problem, for a search, a refiner or a report to read. Immutable and
 * thread-safe; every array returned is new, and has an entry for each row of the problem's data.
 */
public final class ProblemDetails {
  private final BoundProblem problem;

  private final Sample weighted;

  private ProblemDetails(BoundProblem problem, Sample weighted) {
    this.problem = problem;
    this.weighted = weighted;
  }

  /** Returns the details of a problem. */
  public static ProblemDetails of(Problem problem) {
    BoundProblem bound = BoundProblem.from(problem);
    return new ProblemDetails(bound, bound.objective().sample());
  }

  /**
   * Returns those of a fit's problem. Weights that follow the fit are the final ones, but for a
   * robust loss's.
   */
  public static ProblemDetails of(Fit fit) {
    return fit instanceof SolvedFit solved
        ? new ProblemDetails(solved.problem(), solved.optimum().scatter().withVariances())
        : of(fit.problem());
  }

  /** Returns the free parameters, in the order of {@link Problem#parameters}. */
  public List<Unknown> unknowns() {
    return Unknown.listOf(problem.objective(), problem.objective().free());
  }

  /** Returns the response, divided by the trials if there are any. */
  public double[] observed() {
    return problem.objective().sample().response().clone();
  }

  /** Returns what each residual is multiplied by: the square root of its weight. */
  public double[] rootWeights() {
    return Indices.tabulate(weighted.size(), weighted::rootWeight);
  }

  /** Returns whether the rows have weights or standard deviations of their own. */
  public boolean isWeighted() {
    return weighted.rootWeights() != null;
  }

  /** Returns whether the weights come from known standard deviations. */
  public boolean hasSigmas() {
    return problem.errors().sigmasKnown();
  }

  /** Returns the standard deviations given by {@link Problem#withSigmasOf}, by predictor. */
  public Map<String, double[]> predictorSigmas() {
    return problem.scatter().predictorSigmas();
  }

  /**
   * Returns the most threads that a search or a refiner should use on the problem that a fitter
   * gave it.
   */
  public int threads() {
    return Parallel.available(problem.objective().execution().threads());
  }

  /** Returns how residuals are scored. */
  public LossFunction loss() {
    return problem.scatter().loss();
  }

  /** Returns the name of each response, as {@link CurveDetails#responses} does. */
  public List<String> responses() {
    return problem.objective().schema().responses().names();
  }

  /** Returns all rows that the model was bound to; with several responses, once for each. */
  public Table source() {
    return problem.binding().source();
  }

  /** Returns the constraints among several parameters, as in {@code a - 2*b <= 0}. */
  public List<String> constraints() {
    return problem.objective().describeRelations(relation -> true);
  }

  /** Returns the column that the model's curves run along: the numeric one with the most values. */
  public Optional<String> axis() {
    return Optional.ofNullable(problem.objective().schema().axisOf(problem.data()));
  }

  /** Returns the family, unless the errors are normal. */
  public Optional<Family> family() {
    return Optional.ofNullable(problem.scatter().family());
  }

  /** Returns the number of rows that were dropped for a missing value. */
  public int droppedRows() {
    return problem.binding().missing();
  }
}
