package io.tacfit.core.search;

import io.tacfit.core.Problem;
import io.tacfit.core.Proof;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.internal.optimum.ProvedOptimum;
import io.tacfit.core.internal.optimum.Prover;
import io.tacfit.core.internal.problem.BoundProblem;
import java.io.Serializable;

/**
 * Branch and bound over the nonlinear parameters. It needs the module tac-prove.
 *
 * <pre>{@code
 * Fit fit = new Fitter(new ProveSearch(), refiner).fit(problem);
 * boolean certain = fit.proof().orElseThrow().proved();
 * }</pre>
 *
 * <p>It converges when it has proved its optimum. Thread-safe.
 */
public final class ProveSearch implements Search, Serializable {
  private static final long serialVersionUID = 1;

  /** Creates the search that the command line calls {@code prove}. */
  public ProveSearch() {}

  /**
   * Tells at once, with no fit, whether a proof can be tried for a problem of this kind.
   *
   * @throws io.tacfit.core.InputException naming what stands in the way
   */
  public static void check(Problem problem) {
    Prover.load().check(BoundProblem.from(problem));
  }

  @Override
  public SearchResult search(Problem problem) {
    BoundProblem bound = BoundProblem.from(problem);
    return ProvedOptimum.asSearch(bound, ProvedOptimum.search(bound, Proof.DEFAULT_GAP));
  }
}
