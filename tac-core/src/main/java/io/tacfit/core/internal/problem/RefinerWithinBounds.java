package io.tacfit.core.internal.problem;

import io.tacfit.core.Estimate;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;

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
  private final boolean[] held;
  private double[] theta;

  private RefinerWithinBounds(BoundProblem problem, Estimate start) {
    this.problem = problem;
    objective = problem.objective();
    passes = new Passes(objective);
    theta = problem.theta(start);
    held = new boolean[theta.length];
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
        ? restated(stage, start, stage.iterations(), stage.stop(), stage.message())
        : restated(stage, start, stage.iterations(), Stop.STALLED, "it ended above its start");
  }

  /** A relation cannot be met by holding a parameter, so the built-in descent takes over. */
  private static Stage withinRelations(BoundProblem problem, Estimate start, Stage stage) {
    Projection projection = new Projection(problem.objective());
    Point own = projection.at(problem.objective().clamped(problem.theta(stage.estimate())));
    Point given = projection.at(problem.theta(start));
    Descent.Result end =
        Descent.polish(projection, own.cost() < given.cost() ? own : given, Descent.Goal.FINAL);
    return restated(
        stage,
        problem.optimumAt(end.point().theta(), projection.passes()),
        stage.iterations() + end.iterations(),
        end.ending().stop(),
        "it left the constraints, so varpro went on within them: "
            + end.message(Descent.Goal.FINAL));
  }

  private static Stage verified(BoundProblem problem, Estimate start, Stage stage) {
    Estimate estimate = problem.verified(stage.estimate());
    for (double value : estimate.values()) {
      if (!Double.isFinite(value)) {
        return restated(
            stage,
            start,
            stage.iterations(),
            Stop.STALLED,
            "it ended at a value that is not finite");
      }
    }
    return restated(stage, estimate, stage.iterations(), stage.stop(), stage.message());
  }

  private Stage run(Refiner refiner, Estimate start, Stage first) {
    Estimate best = start;
    Stage stage = first;
    BoundProblem reduced = problem;
    int iterations = 0;
    for (int exchange = 0; exchange < 10 + 4 * theta.length; exchange++) {
      iterations += stage.iterations();
      if (advance(reduced.theta(stage.estimate()))) {
        Estimate reached = problem.estimateAt(theta, passes);
        best = reached.ssr() < best.ssr() ? reached : best;
        if (!release()) {
          if (reached.ssr() <= best.ssr() * (1 + Point.UNCHANGED)) {
            return restated(stage, best, iterations, stage.stop(), stage.message());
          }
          break;
        }
      }
      reduced = problem.with(objective.holding(Indices.where(held.length, p -> held[p]), theta));
      Estimate from = reduced.estimateAt(theta, passes);
      stage =
          reduced.objective().free().length == 0
              ? restated(stage, from, 0, Stop.CONVERGED, "every parameter is at a bound")
              : refiner.refine(reduced, from);
    }
    return restated(stage, best, iterations, Stop.STALLED, "it did not settle within the bounds");
  }

  /** Moves towards a point as far as the bounds allow; returns whether it got there. */
  private boolean advance(double[] target) {
    double share = 1;
    int blocking = -1;
    for (int p : objective.free()) {
      Bounds bounds = objective.bounds(p);
      double allowed = (bounds.clamp(target[p]) - theta[p]) / (target[p] - theta[p]);
      if (!bounds.allows(target[p]) && allowed <= share) {
        share = allowed;
        blocking = p;
      }
    }
    if (blocking < 0) {
      theta = target;
      return true;
    }
    double[] moved = theta.clone();
    for (int p : objective.free()) {
      double value = p == blocking ? target[p] : theta[p] + share * (target[p] - theta[p]);
      moved[p] = objective.bounds(p).clamp(value);
    }
    theta = moved;
    held[blocking] = true;
    return false;
  }

  /** Frees the held parameter that is pulled inwards hardest; returns false if there is none. */
  private boolean release() {
    int[] atBounds = Indices.where(held.length, p -> held[p]);
    Triangle r = passes.factor(theta, atBounds);
    if (r == null) {
      return false;
    }
    double[] pulls = new double[atBounds.length];
    Arrays.setAll(pulls, j -> r.gradient(j) / (r.norm(j) * r.norm(atBounds.length)));
    int best = -1;
    double strongest = LEAST_PULL;
    for (int j = 0; j < pulls.length; j++) {
      int p = atBounds[j];
      double inwards = theta[p] == objective.bounds(p).lower() ? pulls[j] : -pulls[j];
      if (inwards > strongest) {
        strongest = inwards;
        best = p;
      }
    }
    if (best >= 0) {
      held[best] = false;
    }
    return best >= 0;
  }

  private static Stage restated(
      Stage stage, Estimate estimate, int iterations, Stop stop, String message) {
    return new Stage(stage.name(), estimate, iterations, stage.tolerance(), stop, message);
  }
}
