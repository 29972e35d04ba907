package io.tacfit.core.internal.auto;

import io.tacfit.core.Estimate;
import io.tacfit.core.NoFitException;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;

/** The automatic search from end to end: explore, then finish the best basins on all rows. */
public final class Automatic {
  private Automatic() {}

  public static SearchResult search(BoundProblem problem, int effort) {
    Objective objective = problem.objective();
    Projection projection = new Projection(objective);
    Findings findings =
        objective.model() instanceof IndexedModel indexed
            ? new IndexedSearch(projection, indexed, effort).run()
            : Strategy.explore(projection, effort);
    List<Descent.Result> finished = new ArrayList<>();
    for (Point candidate : findings.candidates()) {
      Descent.Result result = Descent.polish(projection, candidate);
      if (result.point().isFinite()) {
        boolean best = !finished.isEmpty() && Basins.beats(result.point(), finished.get(0).point());
        finished.add(best ? 0 : finished.size(), result);
      }
    }
    if (finished.isEmpty()) {
      throw new NoFitException(
          "the model is not finite at any of the "
              + findings.points()
              + " points tried. Look for a row that the formula cannot take, as in a log or a division"
              + " at 0, or give ranges (--range)");
    }
    Descent.Result best = finished.remove(0);
    List<Estimate> rivals = new ArrayList<>();
    for (Descent.Result rival : finished) {
      if (rival.ending().stop() == Stop.CONVERGED
          && !rival.point().ties(best.point(), Basins.SAME)) {
        rivals.add(problem.estimateAt(rival.point().theta(), projection.passes()));
      }
    }
    // Zero derivatives are no failure here: the search got there without them.
    boolean unfinished = best.ending() == Descent.Ending.OUT_OF_ITERATIONS;
    Stage stage =
        new Stage(
            "auto",
            problem.estimateAt(best.point().theta(), projection.passes()),
            findings.rounds(),
            best.offset(),
            unfinished ? Stop.ITERATION_LIMIT : Stop.CONVERGED,
            unfinished ? best.message() : findings.reason());
    return new SearchResult(
        stage, rivals, findings.axes(), findings.points(), findings.descents(), findings.agreed());
  }
}
