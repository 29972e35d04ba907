package io.tacfit.core.search;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.internal.auto.Automatic;
import io.tacfit.core.internal.problem.BoundProblem;

/**
 * The search that needs no ranges and no starts. It infers an axis for each nonlinear parameter
 * from the formula and the data, screens points on those axes, and follows several downhill until
 * independent ones agree.
 *
 * <pre>{@code
 * Fit fit = new Fitter(AutoSearch.standard().withEffort(4), refiner).fit(problem);
 * }</pre>
 *
 * <p>Ranges and starts are used where the problem has them. It is deterministic, but a heuristic:
 * it cannot prove that its optimum is the global one. Immutable and thread-safe.
 */
public final class AutoSearch implements Search {
  private final int effort;

  private AutoSearch(int effort) {
    this.effort = effort;
  }

  /** Returns the search at effort 1. */
  public static AutoSearch standard() {
    return new AutoSearch(1);
  }

  /**
   * Multiplies how long the search goes on without finding anything better.
   *
   * @throws InputException if the effort is not from 1 to 1000
   */
  public AutoSearch withEffort(int factor) {
    if (factor < 1 || factor > 1000) {
      throw new InputException("the effort must be from 1 to 1000, not " + factor);
    }
    return new AutoSearch(factor);
  }

  @Override
  public SearchResult search(Problem problem) {
    return Automatic.search(BoundProblem.from(problem), effort);
  }
}
