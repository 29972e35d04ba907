package io.tacfit.core.internal.problem;

import io.tacfit.core.Estimate;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.ActiveBounds;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;

/**
 * Gets the constrained optimum from a refiner that knows nothing of bounds. A parameter that the
 * refiner carries past a bound is held there and the rest are refined again; one that the residuals
 * pull back inside is released. It ends when no bound is broken and none pulls inwards.
 */
public final class RefinerWithinBounds {
  /** A cosine between a derivative and the residuals that is more than a refiner's inexactness. */
  private static final double LEAST_PULL = 1e-7;

  private final BoundProblem problem;
  private final Objective objective;
  private final Passes passes;

  private final ActiveBounds active;

  private RefinerWithinBounds(BoundProblem problem, Estimate start) {
    this.problem = problem;
    objective = problem.objective();
    passes = new Passes(objective);
    int[] all = Indices.range(objective.parameterCount());
    active =
        new ActiveBounds(
            problem.theta(start), objective.lowerBounds(all), objective.upperBounds(all));
  }

  /** Refines within the bounds, and never returns a point worse than the start. */
  public static Stage refine(BoundProblem problem, Estimate start, Refiner given) {
    Refiner refiner =
        (part, from) -> verified(BoundProblem.from(part), from, given.refine(part, from));
    Stage stage = refiner.refine(problem, start);
    if (!problem.objective().allows(problem.theta(stage.estimate()))) {
      return problem.objective().relations().isEmpty()
          ? new RefinerWithinBounds(problem, start).run(refiner, start, stage)
          : withinRelations(problem, start, stage);
    }
    if (stage.estimate().ssr() <= start.ssr()) {
      return stage;
    }
    return stage.estimate().ssr() <= start.ssr() * (1 + Point.UNCHANGED)
        ? stage.withEstimate(start)
        : stage.withEstimate(start).stopped(Stop.STALLED, "it ended above its start");
  }

  /** A relation cannot be met by holding a parameter, so the built-in descent takes over. */
  private static Stage withinRelations(BoundProblem problem, Estimate start, Stage stage) {
    Projection projection = new Projection(problem.objective());
    Point own = projection.at(problem.objective().clamped(problem.theta(stage.estimate())));
    Point given = projection.at(problem.theta(start));
    Descent.Result end =
        Descent.polish(projection, own.cost() < given.cost() ? own : given, Descent.Goal.FINAL);
    return after(
            stage.iterations() + end.iterations(),
            stage,
            problem.optimumAt(end.point().theta(), projection.passes()))
        .stopped(
            end.ending().stop(),
            "it left the constraints, so varpro went on within them: "
                + end.message(Descent.Goal.FINAL));
  }

  private static Stage verified(BoundProblem problem, Estimate start, Stage stage) {
    Estimate estimate = problem.verified(stage.estimate());
    double[] values = estimate.values();
    return Indices.any(values.length, j -> !Double.isFinite(values[j]))
        ? stage.withEstimate(start).stopped(Stop.STALLED, "it ended at a value that is not finite")
        : stage.withEstimate(estimate);
  }

  private Stage run(Refiner refiner, Estimate start, Stage first) {
    double[] theta = active.x;
    Estimate best = start;
    Stage stage = first;
    BoundProblem reduced = problem;
    int iterations = 0;
    for (int exchange = 0; exchange < 10 + 4 * theta.length; exchange++) {
      iterations += stage.iterations();
      if (active.advance(reduced.theta(stage.estimate()))) {
        Estimate reached = problem.estimateAt(theta, passes);
        best = reached.ssr() < best.ssr() ? reached : best;
        if (!release()) {
          if (reached.ssr() <= best.ssr() * (1 + Point.UNCHANGED)) {
            return after(iterations, stage, best);
          }
          break;
        }
      }
      reduced = problem.with(objective.holding(held(), theta));
      Estimate from = reduced.estimateAt(theta, passes);
      stage =
          reduced.objective().free().length == 0
              ? after(0, stage, from).stopped(Stop.CONVERGED, "every parameter is at a bound")
              : refiner.refine(reduced, from);
    }
    return after(iterations, stage, best)
        .stopped(Stop.STALLED, "it did not settle within the bounds");
  }

  private boolean release() {
    int[] held = held();
    Triangle r = passes.denseFactor(active.x, held);
    if (r == null) {
      return false;
    }
    double[] pulls =
        Indices.scatter(
            Indices.tabulate(held.length, j -> r.gradient(j) / (r.norm(j) * r.norm(held.length))),
            held,
            new double[active.x.length]);
    return active.release(p -> pulls[p], LEAST_PULL);
  }

  private int[] held() {
    return Indices.where(active.held.length, p -> active.held[p]);
  }

  /** Returns a stage that ended at an estimate, after so many iterations in all. */
  private static Stage after(int iterations, Stage last, Estimate estimate) {
    return new Stage(
        last.name(), estimate, iterations, last.tolerance(), last.stop(), last.message());
  }
}
