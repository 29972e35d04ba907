package io.tacfit.core.internal.optimum;

import io.tacfit.core.Estimate;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.Reweighting;
import io.tacfit.core.internal.scatter.Weighing;
import io.tacfit.core.internal.scatter.WeightRule;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The last steps of a fit whose weights follow it: settle them, refine, and rank the other optima.
 */
final class ReweightedFit {
  /** Rivals whose costs agree to this share, and whose values nearly do, are one. */
  private static final double SAME_COST = 1e-6;

  /** A rival that costs this share less is the better fit. */
  private static final double CLEARLY_LOWER = 1e-4;

  private final BoundProblem problem;
  private final WeightRule rule;
  private final Refiner refiner;

  ReweightedFit(BoundProblem problem, WeightRule rule, Refiner refiner) {
    this.problem = problem;
    this.rule = rule;
    this.refiner = refiner;
  }

  /** Returns the optimum that a search leads to. */
  Optimum best(Search search) {
    List<ReweightedSearch.Candidate> candidates = ReweightedSearch.run(problem, search, rule);
    Optimum optimum = from(candidates.get(0).found(), candidates.get(0).weighing().theta);
    if (!rule.hasLikelihood()) {
      return optimum;
    }
    List<Rival> rivals = new ArrayList<>(optimum.rivals());
    List<Point> seen = new ArrayList<>();
    for (ReweightedSearch.Candidate other : candidates) {
      Point point = Point.costing(other.weighing().theta, other.weighing().cost);
      if (other.end().settled()
          && seen.stream()
              .noneMatch(known -> known.ties(point, SAME_COST) && known.isBeside(point))) {
        if (!seen.isEmpty()) {
          rivals.add(new Rival(point.theta(), point.cost(), Rival.Kind.UNSORTED));
        }
        seen.add(point);
      }
    }
    Optimum ranked = withRivals(optimum, rivals);
    // The user's starts are followed only now, and may lead lower.
    Rival lowest =
        ranked.rivals().stream().min(Comparator.comparingDouble(rival -> rival.ssr())).orElse(null);
    if (lowest == null || !(lowest.ssr() < optimum.cost() * (1 - CLEARLY_LOWER))) {
      return ranked;
    }
    rivals.add(new Rival(optimum.theta(), optimum.cost(), Rival.Kind.UNSORTED));
    rivals.replaceAll(rival -> rival.as(Rival.Kind.UNSORTED, false));
    return withRivals(from(candidates.get(0).found(), lowest.theta()), rivals);
  }

  /** Returns an optimum with these rivals, each settled and measured as the optimum itself is. */
  Optimum withRivals(Optimum optimum, List<Rival> rivals) {
    List<Rival> measured = new ArrayList<>();
    for (Rival rival : rivals) {
      if (rival.kind() == Rival.Kind.POSITIVE && rule.hasLikelihood()) {
        measured.add(rival);
      } else if (!rule.hasLikelihood()) {
        measured.add(
            new Rival(
                rival.theta(), new Passes(optimum.objective()).ssr(rival.theta()), rival.kind()));
      } else {
        Weighing end = settled(rival.theta()).weighing();
        double own = ((Weighing) optimum.scatter()).cost;
        if (end.flaw(problem.data()).isEmpty() && Double.isFinite(end.cost)) {
          measured.add(
              new Rival(
                  end.theta, own > 0 ? end.cost * (optimum.cost() / own) : end.cost, rival.kind()));
        }
      }
    }
    return optimum.withRivals(measured);
  }

  /**
   * Returns the optimum that a point leads to. Its weights are its own, so no rival can win under
   * them.
   */
  Optimum from(SearchResult found, double[] start) {
    Reweighting.End end = settled(start);
    Weighing weighing = end.weighing();
    weighing
        .flaw(problem.data())
        .ifPresent(
            flaw -> {
              throw new NoFitException(flaw);
            });
    BoundProblem weighted = problem.with(problem.objective().on(weighing.sample));
    Passes passes = new Passes(weighted.objective());
    Stage stage = found.stage();
    String unsettled = "the " + (rule.hasLikelihood() ? "" : "robust ") + "weights did not settle";
    Stage reweighted =
        stage
            .withEstimate(
                BoundProblem.isEndOfDescent(stage.estimate())
                    ? weighted.optimumAt(weighing.theta, passes)
                    : weighted.estimateAt(weighing.theta, passes))
            .stopped(
                end.settled() ? stage.stop() : Stop.ITERATION_LIMIT,
                stage.message() + "; " + (end.settled() ? "then reweighted" : unsettled));
    List<Estimate> rivals =
        !rule.hasLikelihood()
            ? found.rivals().stream().map(weighted::verified).toList()
            : List.of();
    Optimum optimum =
        Refinement.refine(weighted, Refinement.restated(found, reweighted, rivals), refiner, false)
            .weighedBy(weighing);
    return end.settled() || optimum.wasCutShort()
        ? optimum
        : optimum.failed(Stop.ITERATION_LIMIT, unsettled);
  }

  private Reweighting.End settled(double[] start) {
    return Reweighting.settle(
        problem.objective(), rule.at(new Passes(problem.objective()), start), Reweighting.FINE);
  }
}
