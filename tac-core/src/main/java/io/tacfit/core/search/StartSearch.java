package io.tacfit.core.search;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.problem.Starts;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * No search at all: hands the problem's starting values to the refiner, as other fitters do.
 *
 * <pre>{@code
 * Fit fit = new Fitter(new StartSearch(), refiner).fit(problem.withStart("k", 0.1));
 * }</pre>
 *
 * <p>Every nonlinear parameter needs a start; a linear one without is solved for. Thread-safe.
 */
public final class StartSearch implements Search, Serializable {
  private static final long serialVersionUID = 1;

  /** Creates the search that the command line calls {@code none}. */
  public StartSearch() {}

  @Override
  public SearchResult search(Problem problem) {
    BoundProblem bound = BoundProblem.from(problem);
    Objective objective = bound.objective();
    List<String> lacking = new ArrayList<>();
    for (int parameter : objective.freeNonlinear()) {
      if (!objective.bounds(parameter).hasStart()) {
        lacking.add(objective.name(parameter));
      }
    }
    if (!lacking.isEmpty()) {
      throw new InputException(
          "without a search, a start (--start) is needed for " + Words.list(lacking));
    }
    Projection projection = new Projection(objective);
    Estimate start =
        bound.estimateAt(Starts.complete(objective.origin(), projection), projection.passes());
    if (!Double.isFinite(start.ssr())) {
      throw new NoFitException("the model is not finite at the starting values");
    }
    Stage stage =
        new Stage("none", start, 0, Double.NaN, Stop.NOT_RUN, "the starts were taken as given");
    return new SearchResult(stage, List.of(), Map.of(), 1, 1, 1);
  }
}
