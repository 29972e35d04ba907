package io.tacfit.core.spi;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Stage;
import io.tacfit.core.internal.auto.AxisMap;
import io.tacfit.core.internal.model.Deadline;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.problem.RefinerWithinBounds;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a search or a refiner works with: a problem as a function of its nonlinear parameters alone,
 * the linear ones being solved for within their bounds (variable projection).
 *
 * <pre>{@code
 * Search random = problem -> {
 *   Projector projector = Projector.of(problem);
 *   Random dice = new Random(1);
 *   Estimate best = Stream.generate(() -> dice.doubles(projector.nonlinear().size()).toArray())
 *       .limit(500)
 *       .map(unit -> projector.at(projector.place(unit)))
 *       .min(Comparator.comparingDouble(Estimate::ssr))
 *       .orElseThrow();
 *   Stage stage = projector.descend(projector.nonlinearValues(best)).named("random");
 *   return new SearchResult(stage, List.of(), projector.axes(), 500, 1, 1);
 * };
 * }</pre>
 *
 * <p>A projector keeps its buffers between calls, so it belongs to one thread; make one for each.
 * It never calls the model outside the bounds. Its evaluations are counted as the built-in
 * searches' are. Every evaluation throws {@link java.util.concurrent.CancellationException} if the
 * thread is interrupted or the fit's time is up (the fitter then takes the best point evaluated),
 * and {@link InputException} for an array of the wrong length.
 */
public final class Projector {
  private final BoundProblem problem;
  private final Objective objective;
  private final Projection projection;
  private @Nullable AxisMap axes;
  private double @Nullable [] best;
  private double least = Double.POSITIVE_INFINITY;

  private Projector(BoundProblem problem) {
    this.problem = problem;
    objective = problem.objective();
    projection = new Projection(objective);
  }

  /** Returns a projector for the calling thread. */
  public static Projector of(Problem problem) {
    return new Projector(BoundProblem.from(problem));
  }

  /** Returns the free nonlinear parameters. Every array of nonlinear values follows this order. */
  public List<Unknown> nonlinear() {
    return Unknown.listOf(objective, objective.freeNonlinear());
  }

  /** Returns the nonlinear ones of an estimate's values. */
  public double[] nonlinearValues(Estimate estimate) {
    return Indices.gather(problem.theta(estimate), objective.freeNonlinear());
  }

  /**
   * Maps a point of the unit cube to plausible nonlinear values within the bounds: on the user's
   * ranges, and elsewhere on the axes that the automatic search infers from the model and the data.
   * The same point always gives the same values. Along a range they rise with the coordinate; an
   * inferred axis has jumps.
   */
  public double[] place(double... unit) {
    checkLength(unit);
    double[] inside =
        Indices.tabulate(unit.length, i -> unit[i] > 0 ? Math.min(unit[i], 1 - 1e-12) : 0);
    if (axes == null) {
      axes = new AxisMap(objective);
    }
    return Indices.gather(axes.placeAll(inside), objective.freeNonlinear());
  }

  /** Says where each parameter has been placed so far, for a {@link SearchResult}. */
  public Map<String, String> axes() {
    return axes == null ? Map.of() : axes.describe();
  }

  /**
   * Returns the best estimate that has these nonlinear values, which are first moved within their
   * bounds. Its sum of squares is infinite where the model is not finite.
   */
  public Estimate at(double... nonlinear) {
    Point point = point(nonlinear);
    return point.isFinite()
        ? problem.estimateAt(point.theta(), projection.passes())
        : problem.estimateAt(point.theta(), Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the sum of squares to rank trials by. It is quicker than {@link #at}, and is rounded up
   * by what cancellation could hide, so that no trial wins by fitting its own rounding error.
   */
  public double ssr(double... nonlinear) {
    return point(nonlinear).cost();
  }

  /** Descends to the nearest optimum within the bounds, as the refiner {@code varpro} does. */
  public Stage descend(double... nonlinear) {
    return descend(nonlinear, Descent.Goal.FINAL.offset(), Descent.Goal.FINAL.iterations());
  }

  /** Descends until the relative offset is below a tolerance, or for at most so many iterations. */
  public Stage descend(double[] nonlinear, double tolerance, int maxIterations) {
    return descend(point(nonlinear), null, Descent.Goal.finalWith(tolerance, maxIterations));
  }

  /** The same from an estimate. What the built-in search has computed there is not done again. */
  public Stage descendFrom(Estimate start, double tolerance, int maxIterations) {
    Point known = problem.pointOf(start);
    return known == null
        ? descend(nonlinearValues(start), tolerance, maxIterations)
        : descend(known, start, Descent.Goal.finalWith(tolerance, maxIterations));
  }

  @SuppressWarnings("ReferenceEquality") // A descent that takes no step returns its start.
  private Stage descend(Point start, @Nullable Estimate atStart, Descent.Goal goal) {
    Descent.Result result = Descent.polish(projection, start, goal);
    return new Stage(
        "varpro",
        atStart != null && result.point() == start
            ? atStart
            : problem.optimumAt(result.point().theta(), projection.passes()),
        result.iterations(),
        result.offset(),
        result.ending().stop(),
        result.message(goal));
  }

  /**
   * Returns the estimate for values of all free parameters. Beyond a bound, the model goes on along
   * its tangent.
   */
  public Estimate estimate(double... values) {
    Estimate estimate = problem.estimateAt(problem.theta(values), projection.passes());
    note(problem.theta(values), estimate.ssr());
    return estimate;
  }

  /** Returns the Jacobian by all free parameters; nothing where the model is not finite. */
  public Optional<Linearization> linearize(double... values) {
    return Optional.ofNullable(
            projection.passes().denseFactor(problem.theta(values), objective.free()))
        .map(
            r -> {
              note(problem.theta(values), Math.pow(r.norm(values.length), 2));
              return new Linearization(r, projection.responseNorm());
            });
  }

  /**
   * Runs a refiner that knows nothing of bounds as a fitter does, so that it keeps to them and ends
   * no worse than its start. A refiner can use this to give those guarantees on its own.
   */
  public static Stage withinBounds(Problem problem, Estimate start, Refiner unbounded) {
    BoundProblem bound = BoundProblem.from(problem);
    return RefinerWithinBounds.refine(bound.with(bound.objective()), start, unbounded);
  }

  private Point point(double[] nonlinear) {
    checkLength(nonlinear);
    double[] theta = objective.origin();
    for (int i = 0; i < nonlinear.length; i++) {
      int p = objective.freeNonlinear()[i];
      theta[p] = objective.bounds(p).clamp(nonlinear[i]);
    }
    Point point = projection.at(theta);
    note(point.theta(), point.cost());
    return point;
  }

  /** Keeps the best point, with which the fitter goes on if the time is up. */
  private void note(double[] theta, double ssr) {
    if (ssr < least) {
      least = ssr;
      best = theta;
    }
    if (best != null && objective.execution().deadline().hasPassed()) {
      throw new Deadline.Passed(objective.clamped(best));
    }
  }

  private void checkLength(double[] nonlinear) {
    if (nonlinear.length != objective.freeNonlinear().length) {
      throw new InputException(
          Words.count(nonlinear.length, "value")
              + " given for the nonlinear parameters, which are "
              + Words.list(nonlinear().stream().map(Unknown::name).toList()));
    }
  }
}
