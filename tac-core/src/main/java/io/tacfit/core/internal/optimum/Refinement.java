package io.tacfit.core.internal.optimum;

import io.tacfit.core.Estimate;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Deadline;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.problem.RefinerWithinBounds;
import io.tacfit.core.internal.problem.Starts;
import io.tacfit.core.internal.scatter.FittedScatter;
import io.tacfit.core.internal.scatter.WeightRule;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a search and a refiner, which may be anyone's, and keeps the optima that they reach. */
public final class Refinement {
  /** Sums of squares of exact data differ by this share of the response's, by rounding alone. */
  static final double ROUNDING = 1e-26;

  private static final String CUT_SHORT = "the time was up";

  private Refinement() {}

  /** Returns the best optimum that a chain finds. */
  public static Optimum best(BoundProblem problem, Chain chain) {
    Optimum best =
        problem.scatter().sumsSquares()
            ? PositiveFit.added(problem, best(problem, chain.search(), chain.refiner()), chain)
            : MinimaxFit.best(problem, chain);
    return best.executed(best.objective().execution().afterwards());
  }

  static Optimum best(BoundProblem problem, Search search, Refiner refiner) {
    return problem.scatter() instanceof WeightRule rule
        ? new ReweightedFit(problem, rule, refiner)
            .best(part -> search(BoundProblem.from(part), search))
        : refine(problem, search(problem, search), refiner, true);
  }

  /** Returns the optimum at one of another's rivals, of which that other is then one. */
  public static Optimum atRival(BoundProblem given, Optimum best, int index, Refiner refiner) {
    List<Rival> rivals = new ArrayList<>(best.rivals());
    Rival chosen = rivals.set(index, new Rival(best.theta(), best.cost(), Rival.Kind.BEST));
    Objective objective = given.objective().executed(best.objective().execution());
    BoundProblem problem =
        given.with(chosen.kind() == Rival.Kind.POSITIVE ? objective.positive() : objective);
    Optimum there = from(problem, best.search(), chosen.theta(), refiner);
    return problem.scatter() instanceof WeightRule rule
        ? new ReweightedFit(given.with(objective), rule, refiner).withRivals(there, rivals)
        : there.withRivals(rivals);
  }

  /** Returns the optimum that a point leads to, as the result of a search that has been made. */
  static Optimum from(BoundProblem problem, SearchResult found, double[] start, Refiner refiner) {
    if (problem.scatter() instanceof WeightRule rule) {
      return new ReweightedFit(problem, rule, refiner).from(found, start);
    }
    Objective objective = problem.objective();
    Stage stage = refined(problem, problem.optimumAt(start, new Passes(objective)), refiner);
    return new Optimum(
        objective, found, stage, List.of(), new FittedScatter(objective, objective.sample()));
  }

  /** Returns a search's account of itself with other estimates. */
  public static SearchResult restated(SearchResult found, Stage stage, List<Estimate> rivals) {
    return new SearchResult(
        stage, rivals, found.axes(), found.points(), found.candidates(), found.agreed());
  }

  /** Runs a search, and takes neither its sums of squares nor its regard for bounds on trust. */
  static SearchResult search(BoundProblem problem, Search search) {
    SearchResult found;
    try {
      found = search.search(problem);
    } catch (Deadline.Passed passed) {
      Stage stopped =
          new Stage(
              "stopped",
              problem.estimateAt(passed.best, new Passes(problem.objective())),
              0,
              Double.NaN,
              Stop.TIME_LIMIT,
              CUT_SHORT);
      found = new SearchResult(stopped, List.of(), Map.of(), 0, 0, 0);
    }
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
    Stage inside = stage.withEstimate(best);
    return restated(
        found,
        moved
            ? inside.stopped(Stop.STALLED, "it ended outside the bounds, and was moved onto them")
            : inside,
        rivals);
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

  static Optimum refine(
      BoundProblem problem, SearchResult found, Refiner refiner, boolean rivalsMayWin) {
    List<Stage> stages = new ArrayList<>();
    Stage best = refined(problem, found.stage().estimate(), refiner);
    for (Estimate rival : found.rivals()) {
      Stage stage = refined(problem, rival, refiner);
      // A tie goes to the search's own choice, which is the tidier of equals.
      boolean better =
          rivalsMayWin
              && !problem.objective().collapses(problem.theta(stage.estimate()))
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
    List<Rival> rivals = new ArrayList<>();
    fromStarts(problem, found, best).ifPresent(rivals::add);
    for (Stage stage : stages) {
      if (isConverged(found.stage(), stage)) {
        rivals.add(
            new Rival(
                problem.theta(stage.estimate()), stage.estimate().ssr(), Rival.Kind.UNSORTED));
      }
    }
    if (stages.stream().anyMatch(stage -> stage.stop() == Stop.TIME_LIMIT)) {
      best = best.stopped(Stop.TIME_LIMIT, CUT_SHORT);
    }
    return new Optimum(
        problem.objective(),
        found,
        best,
        rivals,
        new FittedScatter(problem.objective(), problem.objective().sample()));
  }

  /** Refines, unless the time is up. */
  private static Stage refined(BoundProblem problem, Estimate start, Refiner refiner) {
    Stage skipped = new Stage("none", start, 0, Double.NaN, Stop.TIME_LIMIT, CUT_SHORT);
    try {
      return problem.objective().execution().deadline().hasPassed()
          ? skipped
          : RefinerWithinBounds.refine(problem, start, refiner);
    } catch (Deadline.Passed passed) {
      Estimate reached =
          withinBounds(problem, problem.estimateAt(passed.best, new Passes(problem.objective())));
      return reached.ssr() < start.ssr() ? skipped.withEstimate(reached) : skipped;
    }
  }

  /** Far from the origin of x, the last digits of a frequency move its phase by many turns. */
  private static Stage withPrincipalPhases(BoundProblem problem, Stage stage) {
    Objective objective = problem.objective();
    Axes axes = objective.axes();
    Estimate estimate = stage.estimate();
    for (int p : axes.has(Axes.Shape.WAVE) ? objective.freeNonlinear() : new int[0]) {
      double[] theta = problem.theta(estimate);
      double[] turned = axes.turned(theta, p, 0);
      if (turned[p] != theta[p]
          && objective.bounds(p).allows(turned[p])
          && !objective.bounds(p).isOutsideRange(turned[p])) {
        Projection projection = new Projection(objective);
        Point there = projection.at(turned);
        estimate =
            there.ties(projection.at(theta), Point.UNCHANGED)
                ? problem.optimumAt(there.theta(), projection.passes())
                : estimate;
      }
    }
    return stage.withEstimate(estimate);
  }

  /**
   * Returns the optimum that the user's starts lead to, the other values starting from the best.
   */
  private static Optional<Rival> fromStarts(BoundProblem problem, SearchResult found, Stage best) {
    Objective objective = problem.objective();
    if (found.stage().stop() == Stop.NOT_RUN
        || best.stop() == Stop.NOT_RUN
        || !Indices.any(objective.freeNonlinear(), p -> objective.bounds(p).hasStart())) {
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
        ? Optional.of(new Rival(end.point().theta(), end.point().ssr(), Rival.Kind.START))
        : Optional.empty();
  }

  /** Where derivatives say nothing, as at a jump, the verdict of a search that descended stands. */
  static boolean isConverged(Stage search, Stage refinement) {
    boolean silent =
        refinement.stop() == Stop.NOT_RUN
            || (refinement.stop() == Stop.SINGULAR
                && BoundProblem.isEndOfDescent(search.estimate()));
    return (silent ? search : refinement).stop() == Stop.CONVERGED;
  }
}
