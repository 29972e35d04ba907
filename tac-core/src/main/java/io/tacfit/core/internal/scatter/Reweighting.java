package io.tacfit.core.internal.scatter;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.List;

/**
 * Iteratively reweighted least squares. Each step solves the problem that a rule stands for, with
 * its residuals scaled by a stride. That shortens or lengthens the step along the model's own
 * valleys and within its bounds, which a line between two points would leave.
 */
public final class Reweighting {
  /**
   * The relative offsets that are near enough for a search, and for the digits that are printed.
   */
  public static final double ROUGH = 1e-4;

  public static final double FINE = 1e-8;

  /** Steps that stop shrinking below this offset are the noise of rounding, or of differences. */
  private static final double NOISY = 1e-5;

  /** A stage on the way to a rule need only come near its optimum. */
  private static final double STAGE = 1e-2;

  /**
   * With no cost to go by, a median can flip between two rows for ever. So after this many
   * overshoots, strides stay short.
   */
  private static final int MOST_OVERSHOOTS = 20;

  private static final int MOST_ITERATIONS = 500;

  /** The weights will change again, so each descent is short and need not creep. */
  private static final int DESCENT_ITERATIONS = 10;

  private static final double CREEP = 1e-10;
  private static final double SHORTEST_STRIDE = 1e-5;
  private static final double LONGEST_STRIDE = 4;

  /** A gain below this share of the cost is lost in its rounding. */
  private static final double UNMEASURABLE = 1e-9;

  /** A change below this share of the response's squares is its rounding. */
  private static final double ROUNDING = 1e-28;

  /** Where reweighting ended, and whether it met its tolerance. */
  public record End(Weighing weighing, boolean settled) {}

  private final Objective objective;
  private Weighing here;
  private double stride = 1;
  private int overshoots;
  private double lastOffset = Double.POSITIVE_INFINITY;

  private Reweighting(Objective objective, Weighing start) {
    this.objective = objective;
    here = start;
  }

  /** Reweights over an objective's free parameters, within its bounds and relations. */
  public static End settle(Objective objective, Weighing start, double tolerance) {
    Reweighting run = new Reweighting(objective, start);
    for (int iteration = 0;
        iteration < MOST_ITERATIONS
            && run.stride > SHORTEST_STRIDE
            && !objective.execution().deadline().hasPassed();
        iteration++) {

      double offset = run.step(tolerance);
      Weighing sharper = offset <= Math.max(STAGE, tolerance) ? run.here.sharper() : null;
      if (sharper != null) {
        run.here = sharper;
        run.stride = 1;
        run.lastOffset = Double.POSITIVE_INFINITY;
      } else if (offset <= tolerance) {
        return new End(run.here, true);
      }
    }
    return new End(sharpest(run.here), false);
  }

  /** Returns the rule itself at the point of one of its stages. */
  public static Weighing sharpest(Weighing stage) {
    Weighing sharper = stage.sharper();
    return sharper == null ? stage : sharpest(sharper);
  }

  /**
   * Tries a step, and returns its length as a share of the residuals; infinity if it was rejected.
   */
  private double step(double tolerance) {
    Sample sample = here.sample;
    double[] fitted = here.fitted;
    double[] residuals = Vectors.minus(sample.response(), fitted);
    Sample scaled =
        stride == 1
            ? sample
            : sample.withResponse(Vectors.towards(fitted, sample.response(), stride));
    Projection projection = new Projection(objective.on(scaled));
    Descent.Goal goal =
        new Descent.Goal(tolerance, CREEP, DESCENT_ITERATIONS, Double.POSITIVE_INFINITY, List.of());
    Point point =
        Descent.run(projection, objective.freeNonlinear(), projection.at(here.theta), goal).point();
    if (!point.isFinite()) {
      stride = 0;
      return Double.POSITIVE_INFINITY;
    }
    double[] change = Vectors.minus(projection.passes().fitted(point.theta()), fitted);
    double moved = Math.max(0, sample.withResponse(change).squares() - ROUNDING * sample.squares());
    double offset = moved == 0 ? 0 : Math.sqrt(moved / here.pull(residuals)) / stride;
    if (offset < NOISY && offset >= lastOffset) {
      return 0;
    }
    lastOffset = offset;
    Weighing next = here.at(point.theta());
    double before = here.pull(change);
    double after = next.pull(change);
    boolean measurable = here.minimisesCost() && before > UNMEASURABLE * here.cost;
    boolean accepted =
        offset <= tolerance || (measurable ? next.cost <= here.cost : after > -before);
    // The pull falls along the step, and the next stride is the one at which it would have
    // vanished.
    double ratio = after < before ? before / (before - after) : Double.POSITIVE_INFINITY;
    stride *= Math.max(0.1, Math.min(accepted ? 2 : 0.5, ratio));
    overshoots += after < 0 && !here.minimisesCost() ? 1 : 0;
    stride =
        Math.min(
            stride,
            overshoots < MOST_OVERSHOOTS ? LONGEST_STRIDE : MOST_OVERSHOOTS / 2.0 / overshoots);
    here = accepted ? next : here;
    return accepted ? offset : offset < NOISY && before <= 0 ? 0 : Double.POSITIVE_INFINITY;
  }
}
