package io.tacfit.core.search;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.internal.auto.AutomaticSearch;
import io.tacfit.core.internal.auto.Plan;
import io.tacfit.core.internal.problem.BoundProblem;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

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
public final class AutoSearch implements Search, Serializable {
  private static final long serialVersionUID = 1;

  private final int effort;

  @SuppressWarnings("serial") // It travels only if the refiner can.
  private final @Nullable Refiner descent;

  private AutoSearch(int effort, @Nullable Refiner descent) {
    this.effort = effort;
    this.descent = descent;
  }

  /** Returns the search at effort 1. */
  public static AutoSearch standard() {
    return new AutoSearch(1, null);
  }

  /**
   * Makes every local descent with a refiner, which is also given parts of the model and, for long
   * data, fewer rows. The search's own descent is that of {@code varpro}, except that it gives up
   * on a start which clearly cannot win; a refiner runs to its own tolerance, and so takes longer.
   */
  public AutoSearch withDescent(Refiner refiner) {
    return new AutoSearch(effort, refiner);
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
    return new AutoSearch(factor, descent);
  }

  @Override
  public SearchResult search(Problem problem) {
    return AutomaticSearch.search(BoundProblem.from(problem), Plan.standard(effort, descent));
  }
}
