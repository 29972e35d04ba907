package io.tacfit.core.spi;

import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.problem.BoundProblem;
import java.util.List;

/**
 * All that was said about a problem, for a search, a refiner or a report to read. Immutable and
 * thread-safe; every array returned is new, and has an entry for each row of the problem's data.
 */
public final class ProblemDetails {
  private final BoundProblem problem;

  private ProblemDetails(BoundProblem problem) {
    this.problem = problem;
  }

  /** Returns the details of a problem. */
  public static ProblemDetails of(Problem problem) {
    return new ProblemDetails(BoundProblem.from(problem));
  }

  /** Returns the free parameters, in the order of {@link Problem#parameters}. */
  public List<Unknown> unknowns() {
    return Unknown.listOf(problem.objective(), problem.objective().free());
  }

  /** Returns the response. */
  public double[] observed() {
    return problem.objective().sample().response().clone();
  }

  /** Returns what each residual is multiplied by: the square root of its weight. */
  public double[] rootWeights() {
    Sample sample = problem.objective().sample();
    return Indices.tabulate(sample.size(), sample::rootWeight);
  }

  /** Returns whether the rows have weights or standard deviations of their own. */
  public boolean isWeighted() {
    return problem.objective().sample().rootWeights() != null;
  }

  /** Returns whether the weights come from known standard deviations. */
  public boolean hasSigmas() {
    return problem.binding().sigmasKnown();
  }

  /**
   * Returns the most threads that a search or a refiner should use on the problem that a fitter
   * gave it.
   */
  public int threads() {
    return Parallel.available(problem.objective().execution().threads());
  }

  /** Returns how residuals are scored. */
  public Loss loss() {
    return problem.loss();
  }

  /** Returns the number of rows that were dropped for a missing value. */
  public int droppedRows() {
    return problem.binding().missing();
  }
}
