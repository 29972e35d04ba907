package io.tacfit.core.internal.fit;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Relation;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.problem.ActiveSet;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.problem.Starts;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.internal.weights.Scoring;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The steps of one fit. */
public final class Fitting {
  /** Below this, the squares of residuals that are a small share of the response underflow. */
  private static final double LEAST_SQUARES = 1e-290;

  /** Sums of squares of exact data differ by this share of the response's, by rounding alone. */
  private static final double ROUNDING = 1e-26;

  private Fitting() {}

  public static SolvedFit fit(
      BoundProblem given, Search search, Refiner refiner, Execution execution) {
    checkEnoughRows(given);
    checkMagnitude(given.objective().sample());
    BoundProblem problem = given.with(given.objective().executed(execution));
    Scoring scoring = Scoring.of(problem.errors(), problem.objective());
    Optimum solution =
        scoring == null
            ? refine(problem, search(problem, search), refiner, true)
            : new ReweightedFit(problem, scoring, refiner)
                .best(part -> search(BoundProblem.from(part), search));
    SeparableModel differenced = problem.objective().model().withoutGivenDerivatives().orElse(null);
    Warning wrong =
        differenced == null
            ? null
            : DerivativeCheck.at(solution.theta, solution.objective, differenced).orElse(null);
    if (differenced != null && wrong != null) {
      return fit(given.withModel(differenced, wrong), search, refiner, execution);
    }

    return new SolvedFit(given, solution);
  }

  /** Returns the fit at one of another's solutions, counted from 1. */
  public static SolvedFit atSolution(SolvedFit fit, int number, Refiner refiner) {
    if (number > fit.others.size()) {
      throw new InputException(
          "there is no solution "
              + number
              + ": the fit lists "
              + Words.count(fit.others.size(), "other solution"));
    }
    Optimum best = fit.solution();
    BoundProblem problem = fit.problem().with(best.objective);
    Optimum.Rival chosen = fit.others.get(number - 1);
    List<Optimum.Rival> rivals = new ArrayList<>(fit.others);
    rivals.set(number - 1, new Optimum.Rival(best.theta, best.cost(), Alternatives.BEST));
    BoundProblem given =
        fit.problem().with(fit.problem().objective().executed(best.objective.execution()));
    Scoring scoring = Scoring.of(given.errors(), given.objective());
    if (scoring != null) {
      ReweightedFit reweighted = new ReweightedFit(given, scoring, refiner);
      return new SolvedFit(
          fit.problem(), reweighted.withRivals(reweighted.from(best.search, chosen.theta), rivals));
    }
    Stage stage =
        ActiveSet.refine(
            problem, problem.optimumAt(chosen.theta, new Passes(best.objective)), refiner);
    return new SolvedFit(
        fit.problem(),
        new Optimum(
            best.objective,
            problem.theta(stage.estimate()),
            rivals,
            best.search,
            stage,
            isConverged(best.search.stage(), stage),
            null));
  }

  /** Runs a search, and takes neither its sums of squares nor its regard for bounds on trust. */
  private static SearchResult search(BoundProblem problem, Search search) {
    SearchResult found = search.search(problem);
    Stage stage = found.stage();
    Estimate best = withinBounds(problem, stage.estimate());
    if (!Double.isFinite(best.ssr())) {
      throw new NoFitException(
          "the model is not finite at the point that the search " + stage.name() + " returned");
    }
    boolean moved = !Arrays.equals(best.values(), stage.estimate().values());
    List<Estimate> rivals = new ArrayList<>();
    found.rivals().forEach(rival -> rivals.add(withinBounds(problem, rival)));
    rivals.removeIf(rival -> !Double.isFinite(rival.ssr()));
    return new SearchResult(
        new Stage(
            stage.name(),
            best,
            stage.iterations(),
            stage.tolerance(),
            moved ? Stop.STALLED : stage.stop(),
            moved ? "it ended outside the bounds, and was moved onto them" : stage.message()),
        rivals,
        found.axes(),
        found.points(),
        found.candidates(),
        found.agreed());
  }

  private static Estimate withinBounds(BoundProblem problem, Estimate estimate) {
    Objective objective = problem.objective();
    double[] theta = problem.theta(estimate);
    if (objective.allows(theta)) {
      return problem.verified(estimate);
    }
    Projection projection = new Projection(objective);
    return problem.estimateAt(projection.at(objective.clamped(theta)).theta(), projection.passes());
  }

  private static void checkEnoughRows(BoundProblem problem) {
    int rows = problem.objective().rows();
    int parameters =
        problem.objective().free().length
            - (int) problem.objective().relations().stream().filter(Relation::isEquation).count();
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
        sample.squares() < LEAST_SQUARES && Arrays.stream(sample.response()).anyMatch(y -> y != 0);
    if (tiny || Double.isInfinite(sample.squares())) {
      throw new InputException(
          "the weighted response is too "
              + (tiny ? "small" : "large")
              + " for its sum of squares to fit in a double; rescale it on the formula's left side, as in y*1e"
              + (tiny ? "" : "-")
              + "150 ~ ...");
    }
  }

  static Optimum refine(
      BoundProblem problem, SearchResult found, Refiner refiner, boolean rivalsMayWin) {
    List<Stage> stages = new ArrayList<>();
    Stage best = ActiveSet.refine(problem, found.stage().estimate(), refiner);
    for (Estimate rival : found.rivals()) {
      Stage stage = ActiveSet.refine(problem, rival, refiner);
      // A tie goes to the search's own choice, which is the tidier of equals.
      boolean better =
          rivalsMayWin
              && stage.estimate().ssr()
                  < best.estimate().ssr() * (1 - Point.UNCHANGED)
                      - ROUNDING * problem.objective().sample().squares();
      stages.add(better ? best : stage);
      best = better ? stage : best;
    }
    best =
        BoundProblem.isEndOfDescent(found.stage().estimate())
            ? withPrincipalPhases(problem, best)
            : best;
    List<Optimum.Rival> rivals = new ArrayList<>();
    fromStarts(problem, found, best).ifPresent(rivals::add);
    for (Stage stage : stages) {
      if (isConverged(found.stage(), stage)) {
        rivals.add(
            new Optimum.Rival(
                problem.theta(stage.estimate()), stage.estimate().ssr(), Alternatives.UNSORTED));
      }
    }
    // What follows, and whatever is later done with the fit, is not the search's or the refiner's
    // work.
    return new Optimum(
        problem.objective().executed(problem.objective().execution().withMeter(null)),
        problem.theta(best.estimate()),
        rivals,
        found,
        best,
        isConverged(found.stage(), best),
        null);
  }

  /** Far from the origin of x, the last digits of a frequency move its phase by many turns. */
  private static Stage withPrincipalPhases(BoundProblem problem, Stage stage) {
    Objective objective = problem.objective();
    Axes axes = objective.model().axes(objective);
    Estimate estimate = stage.estimate();
    for (int p : axes.oscillates() ? objective.freeNonlinear() : new int[0]) {
      double[] theta = problem.theta(estimate);
      double[] turned = axes.turned(theta, p, 0);
      if (turned[p] != theta[p]
          && objective.constraint(p).allows(turned[p])
          && !objective.constraint(p).isOutsideRange(turned[p])) {
        Projection projection = new Projection(objective);
        Point there = projection.at(turned);
        estimate =
            there.ties(projection.at(theta), Point.UNCHANGED)
                ? problem.optimumAt(there.theta(), projection.passes())
                : estimate;
      }
    }
    return new Stage(
        stage.name(),
        estimate,
        stage.iterations(),
        stage.tolerance(),
        stage.stop(),
        stage.message());
  }

  /**
   * Returns the optimum that the user's starts lead to, the other values starting from the best.
   */
  private static Optional<Optimum.Rival> fromStarts(
      BoundProblem problem, SearchResult found, Stage best) {
    Objective objective = problem.objective();
    if (found.stage().stop() == Stop.NOT_RUN
        || best.stop() == Stop.NOT_RUN
        || !Indices.any(objective.freeNonlinear(), p -> objective.constraint(p).hasStart())) {
      return Optional.empty();
    }
    Projection projection =
        new Projection(objective.executed(objective.execution().withMeter(null)));
    Descent.Result end =
        Descent.polish(
            projection,
            projection.at(Starts.complete(problem.theta(best.estimate()), projection)),
            Descent.Goal.FINAL);
    return end.ending().stop() == Stop.CONVERGED
        ? Optional.of(new Optimum.Rival(end.point().theta(), end.point().ssr(), Alternatives.START))
        : Optional.empty();
  }

  /** Where derivatives say nothing, as at a jump, the verdict of a search that descended stands. */
  private static boolean isConverged(Stage search, Stage refinement) {
    boolean silent =
        refinement.stop() == Stop.NOT_RUN
            || (refinement.stop() == Stop.SINGULAR
                && BoundProblem.isEndOfDescent(search.estimate()));
    return (silent ? search : refinement).stop() == Stop.CONVERGED;
  }
}
