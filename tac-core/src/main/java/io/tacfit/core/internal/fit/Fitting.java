package io.tacfit.core.internal.fit;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.problem.ActiveSet;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The steps of one fit. */
public final class Fitting {
  private Fitting() {}

  public static SolvedFit fit(
      BoundProblem given, Search search, Refiner refiner, Execution execution) {
    checkEnoughRows(given);
    checkMagnitude(given.objective().sample());
    BoundProblem problem = given.with(given.objective().executed(execution));
    if (problem.loss() == Loss.SQUARES) {
      return new SolvedFit(given, refine(problem, search.search(problem), refiner), null);
    }
    RobustSearch.Result robust = RobustSearch.run(problem, search);
    return new SolvedFit(
        given, refine(robust.weighted(), robust.search(), refiner), robust.weights());
  }

  private static void checkEnoughRows(BoundProblem problem) {
    int rows = problem.objective().rows();
    int parameters = problem.objective().free().length;
    if (rows < Math.max(1, parameters)) {
      int dropped = problem.binding().source().size() - rows;
      throw new InputException(
          "fewer rows than parameters: "
              + Words.count(rows, "row")
              + (dropped == 0 ? "" : " (and " + dropped + " with a missing value or zero weight)")
              + " for "
              + Words.count(parameters, "parameter")
              + ", "
              + Words.list(problem.parameters()));
    }
  }

  private static void checkMagnitude(Sample sample) {
    boolean tiny =
        sample.squares() < 1e-290 && Arrays.stream(sample.response()).anyMatch(y -> y != 0);
    if (tiny || Double.isInfinite(sample.squares())) {
      throw new InputException(
          "the weighted response is too "
              + (tiny ? "small" : "large")
              + " for its sum of squares to fit in a double; rescale it on the formula's left side, as in y*1e"
              + (tiny ? "" : "-")
              + "150 ~ ...");
    }
  }

  private static Solution refine(BoundProblem problem, SearchResult found, Refiner refiner) {
    List<Stage> stages = new ArrayList<>();
    Stage best = ActiveSet.refine(problem, found.stage().estimate(), refiner);
    for (Estimate rival : found.rivals()) {
      Stage stage = ActiveSet.refine(problem, rival, refiner);
      // A tie goes to the search's own choice, which is the tidier of equals.
      boolean better = stage.estimate().ssr() < best.estimate().ssr() * (1 - 1e-8);
      stages.add(better ? best : stage);
      best = better ? stage : best;
    }
    List<double[]> rivals = new ArrayList<>();
    for (Stage stage : stages) {
      if (isConverged(found.stage(), stage)) {
        rivals.add(problem.theta(stage.estimate()));
      }
    }
    return new Solution(
        problem.objective(),
        problem.theta(best.estimate()),
        rivals,
        found,
        best,
        isConverged(found.stage(), best));
  }

  /** Where derivatives say nothing, as at a jump, the automatic search's verdict stands. */
  private static boolean isConverged(Stage search, Stage refinement) {
    boolean silent =
        refinement.stop() == Stop.NOT_RUN
            || (refinement.stop() == Stop.SINGULAR && search.name().equals("auto"));
    return (silent ? search : refinement).stop() == Stop.CONVERGED;
  }
}
