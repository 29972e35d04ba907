package io.tacfit.core.internal.auto;

import io.tacfit.core.Estimate;
import io.tacfit.core.NoFitException;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The automatic search from end to end: explore, then finish the best basins on all rows. */
public final class AutomaticSearch {
  /** Values of either sign and of any size, at none of which a usual formula is singular. */
  private static final double[] UNREMARKABLE = {0.37, -0.37, 1e-9, 1e9};

  private AutomaticSearch() {}

  public static SearchResult search(BoundProblem problem, Plan plan) {
    return problem.found().isEmpty()
        ? search(problem, plan, List.of())
        : searchPositive(problem, plan);
  }

  /** Searches a problem whose sizes are kept positive, from what a free search has found too. */
  private static SearchResult searchPositive(BoundProblem problem, Plan plan) {
    Objective objective = problem.objective();
    int[] sizes = objective.signs().expectedIn(objective);
    List<double[]> seeds = new ArrayList<>();
    for (double[] theta : problem.found()) {
      seeds.add(objective.clamped(theta));
      double[] mirrored =
          Indices.scatter(
              Arrays.stream(Indices.gather(theta, sizes)).map(Math::abs).toArray(),
              sizes,
              theta.clone());
      seeds.add(objective.clamped(mirrored));
    }
    return search(problem, plan.positive(), seeds);
  }

  private static SearchResult search(BoundProblem problem, Plan plan, List<double[]> seeds) {
    Objective objective = problem.objective();
    Projection projection = new Projection(objective);
    Findings findings =
        projection.keepsRelations()
            ? RelatedSearch.run(
                projection, plan, explore(new Projection(objective.unrelated()), plan, seeds))
            : explore(projection, plan, seeds);
    List<Descent.Result> finished = new ArrayList<>();
    int affordable =
        (int)
            Math.min(
                // A simulation's rival may be stiff, and cost many times what the budget expects.
                objective.traits().runsForward()
                    ? Tuning.APPROACH_ITERATIONS
                    : Descent.Goal.FINAL.iterations(),
                new Budget(plan.effort(), 0).iterationsFor(Tuning.FINISHING_SHARE, objective));
    for (Point found : findings.candidates()) {
      Point candidate = found;
      if (!finished.isEmpty() && affordable < Descent.Goal.FINAL.iterations()) {
        // On a large problem, a rival that is still on the move is not worth following to its end.
        Descent.Result trial =
            plan.descent()
                .run(
                    projection,
                    objective.freeNonlinear(),
                    found,
                    Descent.Goal.rough(
                        Math.max(Tuning.FEWEST_FINISHING, affordable), Double.POSITIVE_INFINITY));
        if (trial.ending() == Descent.Ending.OUT_OF_ITERATIONS
            && !Basins.beats(trial.point(), finished.get(0).point())) {
          continue;
        }
        candidate = trial.point();
      }
      Descent.Result result = plan.descent().finish(projection, candidate);
      if (result.point().isFinite()
          && (finished.isEmpty() || !objective.collapses(result.point().theta()))) {
        boolean best = !finished.isEmpty() && Basins.beats(result.point(), finished.get(0).point());
        finished.add(best ? 0 : finished.size(), result);
      }
    }
    if (finished.isEmpty()) {
      throw new NoFitException(whyNoFit(problem, projection));
    }
    Descent.Result best = finished.remove(0);

    List<Estimate> rivals = new ArrayList<>();
    for (Descent.Result rival : finished) {
      // Refiners compare plain sums of squares, in which a rival could win by its rounding error.
      if (rival.ending() != Descent.Ending.OUT_OF_ITERATIONS
          && !rival.point().isBeside(best.point())
          && (rival.point().ssr() >= best.point().ssr()
              || !rival.point().isNoisierThan(best.point()))) {
        rivals.add(problem.optimumAt(rival.point(), projection.passes()));
      }
    }
    // Zero derivatives are no failure here: the search got there without them.
    boolean unfinished = best.ending() == Descent.Ending.OUT_OF_ITERATIONS;
    boolean late = objective.execution().deadline().hasPassed();
    Stage stage =
        new Stage(
            "auto",
            problem.optimumAt(best.point(), projection.passes()),
            findings.rounds(),
            best.offset(),
            late ? Stop.TIME_LIMIT : unfinished ? Stop.ITERATION_LIMIT : Stop.CONVERGED,
            late
                ? "the time was up"
                : unfinished
                    ? "the last descent had not converged after "
                        + Words.count(best.iterations(), "iteration")
                    : findings.reason());
    return new SearchResult(
        stage,
        rivals,
        findings.axes().get(),
        findings.points(),
        findings.descents(),
        findings.agreed());
  }

  private static Findings explore(Projection projection, Plan plan, List<double[]> seeds) {
    return projection.objective().model() instanceof IndexedModel indexed
        ? new IndexedSearch(projection, indexed, plan).run(seeds)
        : Strategy.explore(projection, plan, seeds);
  }

  /** Names a row that fails at a few unremarkable points where others do not, if there is one. */
  private static String whyNoFit(BoundProblem problem, Projection projection) {
    Objective objective = problem.objective();
    boolean[] everFinite = new boolean[objective.rows()];
    for (double size : UNREMARKABLE) {
      double[] values = Indices.tabulate(objective.free().length, i -> size * (1 + 0.1 * i));
      double[] fitted = projection.passes().fitted(objective.expand(values));
      for (int row = 0; row < fitted.length; row++) {
        everFinite[row] |= Double.isFinite(fitted[row]);
      }
    }
    int[] failing = Indices.where(everFinite.length, row -> !everFinite[row]);
    if (objective.traits().runsForward()) {
      return "the model could not be followed through all rows, at least not where it fits best. Look for a rate that is infinite or undefined at the"
          + " start, the log of a state at zero, many cycles between two rows, or a state that blows up or sticks at a switch (for y > 0, write y/(y + 1e-6))"
          + (failing.length > 0 ? "; it first fails on " + problem.data().place(failing[0]) : "");
    }
    return "the model is not finite at any point tried"
        + (failing.length > 0 && failing.length < everFinite.length
            ? "; it fails on "
                + problem.data().place(failing[0])
                + ", as a log or a division does at 0. Leave such rows out (--where)"
            : ". Look for a log or a root of a negative number, or give ranges (--range)");
  }
}
