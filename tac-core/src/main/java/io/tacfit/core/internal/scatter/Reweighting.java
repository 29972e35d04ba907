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
 * valleys and within its bounds, which a line between two points would leave. Near a plain optimum
 * of a likelihood, Newton's steps get there sooner, and each costs a fraction of such a solution.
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

  /** Newton's step is taken if it leaves under this share of the pull; so many may fail to. */
  private static final double PULL_LEFT = 0.6;

  private static final int MOST_MISSES = 3;

  /** Where reweighting ended, and whether it met its tolerance. */
  public record End(Weighing weighing, boolean settled) {}

  private final Objective objective;
  private Weighing here;
  private double stride = 1;
  private double newtonStride = 1;
  private int misses;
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
      double offset = run.misses < MOST_MISSES ? run.newtonStep(tolerance) : Double.NaN;
      if (Double.isNaN(offset)) {
        run.misses++;
        offset = run.step(tolerance);
      }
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

  /** Takes Newton's step if it does as foreseen, and returns its offset; or else returns NaN. */
  private double newtonStep(double tolerance) {
    int[] free = objective.free();
    double[] step = objective.relations().isEmpty() ? here.newtonStep(free) : null;
    if (step == null) {
      return Double.NaN;
    }
    double[] theta = here.theta.clone();
    for (int j = 0; j < free.length; j++) {
      theta[free[j]] += newtonStride * step[j];
    }
    if (!objective.allows(theta)) {
      return Double.NaN;
    }
    Weighing next = here.at(theta);
    double[] change = Vectors.minus(next.fitted, here.fitted);
    double offset = offset(change) / newtonStride;
    double before = here.pull(change);
    double after = next.pull(change);
    boolean foreseen =
        Math.abs(after) < PULL_LEFT * before
            && (next.cost <= here.cost || before < UNMEASURABLE * here.cost);
    if (!foreseen && !(offset <= tolerance)) {
      newtonStride = 1;
      return Double.NaN;
    }
    newtonStride *= foreseen ? before / (before - after) : 1;
    here = next;
    return offset;
  }

  /** Returns the length of a change of the fitted values, as a share of the residuals. */
  private double offset(double[] change) {
    Sample sample = here.sample;
    double moved = Math.max(0, sample.withResponse(change).squares() - ROUNDING * sample.squares());
    return moved == 0
        ? 0
        : Math.sqrt(moved / here.pull(Vectors.minus(sample.response(), here.fitted)));
  }

  /**
   * Tries a step, and returns its length as a share of the residuals; infinity if it was rejected.
   */
  private double step(double tolerance) {
    Sample sample = here.sample;
    double[] fitted = here.fitted;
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
    double offset = offset(change) / stride;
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
