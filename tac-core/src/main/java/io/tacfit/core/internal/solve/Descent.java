package io.tacfit.core.internal.solve;

import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.SimulationWork;
import io.tacfit.core.text.Words;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Levenberg-Marquardt on the projected sum of squares, within bounds. A trial that cannot be
 * evaluated is a rejected step. Convergence is judged by the relative offset: the square root of
 * the share of the cost that a Gauss-Newton step could still remove.
 */
public final class Descent {
  /**
   * When to stop.
   *
   * @param offset the relative offset that counts as converged
   * @param creep the relative gain over several iterations that counts as none
   * @param iterations the most iterations
   * @param target a cost; the descent gives up once it clearly cannot get below it
   * @param known optima that need not be found a second time
   * @param abandoned whether the result is no longer wanted
   */
  public record Goal(
      double offset,
      double creep,
      int iterations,
      double target,
      List<Bowl> known,
      BooleanSupplier abandoned) {
    public Goal(double offset, double creep, int iterations, double target, List<Bowl> known) {
      this(offset, creep, iterations, target, known, () -> false);
    }

    public Goal unless(BooleanSupplier unwanted) {
      return new Goal(offset, creep, iterations, target, known, unwanted);
    }

    /** As exact as doubles allow. */
    public static final Goal FINAL =
        new Goal(1e-9, 1e-11, 500, Double.POSITIVE_INFINITY, List.of());

    /** Returns the final goal with another test of convergence and another cap. */
    public static Goal finalWith(double offset, int iterations) {
      return new Goal(offset, FINAL.creep, iterations, FINAL.target, List.of());
    }

    /** Close enough to compare sums of squares to eight digits. */
    public static Goal rough(int iterations, double target) {
      return new Goal(3e-5, 1e-8, iterations, target, List.of());
    }

    /**
     * Returns this goal for a descent over all free parameters, which ends in any of these bowls.
     */
    public Goal endingIn(List<Bowl> bowls) {
      return new Goal(offset, creep, iterations, target, bowls);
    }
  }

  /** How a descent ended. */
  public enum Ending {
    SMALL_OFFSET(Stop.CONVERGED),
    EXACT(Stop.CONVERGED),
    NO_GAIN(Stop.CONVERGED),
    FLAT(Stop.SINGULAR),
    HOPELESS(Stop.STALLED),
    OUT_OF_ITERATIONS(Stop.ITERATION_LIMIT),
    NOT_FINITE(Stop.NOT_FINITE),
    OUT_OF_TIME(Stop.TIME_LIMIT);

    private final Stop stop;

    Ending(Stop stop) {
      this.stop = stop;
    }

    public Stop stop() {
      return stop;
    }
  }

  /** Where a descent ended, and the relative offset there. */
  public record Result(Point point, int iterations, double offset, Ending ending) {
    /** Puts the ending of a descent to a goal into words. */
    public String message(Goal goal) {
      return switch (ending) {
        case SMALL_OFFSET -> "the relative offset is below " + Words.number(goal.offset(), 3);
        case EXACT -> "the residuals are at the level of rounding";
        case NO_GAIN, HOPELESS -> "no step lowers the sum of squares any further";
        case FLAT -> "the nonlinear parameters have no effect here: their derivatives are zero";
        case OUT_OF_ITERATIONS ->
            "the relative offset is still "
                + Words.number(offset, 2)
                + " after "
                + Words.count(iterations, "iteration");
        case OUT_OF_TIME -> "the time was up";
        case NOT_FINITE -> "the model is not finite at the start";
      };
    }
  }

  /** The iterations over which progress is judged. */
  private static final int CREEP_WINDOW = 6;

  /**
   * So many iterations that together gain less than this share are in a valley with no end, and as
   * good as at it.
   */
  private static final int LONG_WINDOW = 200;

  private static final double LONG_CREEP = 1e-6;

  /** Below this offset, slow progress is convergence and not a crawl along a valley. */
  private static final double NEARLY_THERE = 1e-5;

  /** Gains below this share of the cost may be lost in the rounding of the columns. */
  private static final double UNMEASURABLE = 1e-9;

  /** A predicted gain below this share of the cost comes from a step that changes nothing. */
  private static final double NO_STEP = 1e-15;

  /** After a few iterations, a descent seldom gains more than so many times what is promised. */
  private static final int FAIR_TRIAL = 3;

  private static final double OPTIMISM = 50;

  /** A step that gains this many times its promise is stretched, by at most so much. */
  private static final double WORTH_STRETCHING = 1.4;

  private static final double MOST_STRETCH = 4;

  /**
   * Stopping with a larger offset means that something is in the way; so many culprits are tried.
   */
  private static final double BLOCKED = 1e-4;

  private static final int MOST_HELD = 12;

  /**
   * A parameter that moves by factors goes about a decade at most, beyond which its derivative says
   * nothing.
   */
  private static final double MOST_LOG_FACTOR = 2;

  /** A few tenths of a second. */
  private static final double NOTICEABLE_WORK = 1e8;

  private final double simulatedBefore = SimulationWork.total();
  private final Projection projection;
  private final int[] nonlinear;
  private final Goal goal;
  private final Damping damping;
  private Point point;
  private Point previous;
  private double previousOffset = Double.POSITIVE_INFINITY;
  private double costAtWindow;
  private double costAtLongWindow = Double.POSITIVE_INFINITY;

  /** Whether the last step was taken on the local model's word, its gain being unmeasurable. */
  private boolean steppedBlind;

  private Descent(Projection projection, int[] nonlinear, Point start, Goal goal) {
    this.projection = projection;
    this.nonlinear = nonlinear;
    this.goal = goal;
    damping = new Damping(projection.objective().parameterCount());
    point = start;
    previous = start;
    costAtWindow = start.cost();
  }

  /** Descends over these nonlinear parameters, from a point of this projection. */
  public static Result run(Projection projection, int[] nonlinear, Point start, Goal goal) {
    return new Descent(projection, nonlinear, start, goal).run();
  }

  /** Descends over all free parameters, far enough to compare sums of squares. */
  public static Result roughly(Projection projection, double[] theta, int iterations) {
    return run(
        projection,
        projection.objective().freeNonlinear(),
        projection.at(theta),
        Goal.rough(iterations, Double.POSITIVE_INFINITY));
  }

  /** Descends over all free parameters, and goes on past one that blocks the others. */
  public static Result polish(Projection projection, Point start, Goal goal) {
    int[] nonlinear = projection.objective().freeNonlinear();
    Result result = run(projection, nonlinear, start, goal);
    // Among many levels, a few tries would only find a culprit that they share.
    int[] culprits =
        nonlinear.length > MOST_HELD && projection.objective().model() instanceof IndexedModel model
            ? Indices.filter(nonlinear, p -> model.blockOf(p) < 0)
            : nonlinear;
    // On a kink or at the edge of the domain, one parameter blocks every step of all the others.

    for (int i = 0; nonlinear.length > 1 && i < Math.min(culprits.length, MOST_HELD); i++) {
      if (result.ending() != Ending.NO_GAIN || result.offset() < BLOCKED) {
        break;
      }
      int held = culprits[i];
      Point freed = run(projection, Indices.without(nonlinear, held), result.point(), goal).point();
      if (freed.cost() < result.point().cost() * (1 - UNMEASURABLE)) {
        Result resumed = run(projection, nonlinear, freed, goal);
        int iterations = result.iterations() + resumed.iterations();
        result = new Result(resumed.point(), iterations, resumed.offset(), resumed.ending());
      }
    }
    return result;
  }

  private Result run() {
    for (int iteration = 0; ; iteration++) {
      for (Bowl bowl : goal.known()) {
        if (bowl.contains(point)) {
          return new Result(bowl.bottom(), iteration, 0, Ending.SMALL_OFFSET);
        }
      }
      if (point.isFinite()
          && (goal.abandoned().getAsBoolean()
              || projection.objective().execution().deadline().hasPassed())) {
        return new Result(point, iteration, Double.NaN, Ending.OUT_OF_TIME);
      }
      LocalModel model = point.isFinite() ? LocalModel.around(projection, point, nonlinear) : null;
      if (model == null) {
        return new Result(point, iteration, Double.NaN, Ending.NOT_FINITE);
      }
      double offset = model.promised() == 0 ? 0 : Math.sqrt(model.promised() / point.cost());
      if (blindStepFailed(offset)) {
        return new Result(previous, iteration, previousOffset, Ending.NO_GAIN);
      }
      Ending ending = verdict(model, offset, iteration);
      if (ending != null) {
        return new Result(point, iteration, offset, ending);
      }
      if (isCreeping(offset, iteration) || !takeStep(model, offset)) {
        return new Result(point, iteration, offset, Ending.NO_GAIN);
      }
    }
  }

  private boolean blindStepFailed(double offset) {
    return steppedBlind && offset >= previousOffset;
  }

  private @Nullable Ending verdict(LocalModel model, double offset, int iteration) {
    if (point.isExact()) {
      return Ending.EXACT;
    }
    if (model.flat()) {
      return Ending.FLAT;
    }
    if (offset <= goal.offset()) {
      return Ending.SMALL_OFFSET;
    }
    if (iteration >= FAIR_TRIAL && point.cost() - OPTIMISM * model.promised() > goal.target()) {
      return Ending.HOPELESS;
    }
    return iteration >= goal.iterations() || isTooCostly(offset) ? Ending.OUT_OF_ITERATIONS : null;
  }

  /** A wild simulation can cost in a few iterations what was foreseen for all, and get nowhere. */
  private boolean isTooCostly(double offset) {
    double simulated = SimulationWork.total() - simulatedBefore;
    return simulated > NOTICEABLE_WORK
        && offset > previousOffset / 2
        && simulated
            > goal.iterations() * Work.ofIteration(projection.objective(), nonlinear.length);
  }

  /**
   * Returns whether a window has just ended in which neither the cost nor the offset really fell.
   */
  private boolean isCreeping(double offset, int iteration) {
    if (iteration % LONG_WINDOW == 0) {
      if (costAtLongWindow - point.cost() < LONG_CREEP * point.cost()) {
        return true;
      }
      costAtLongWindow = point.cost();
    }
    if (iteration == 0 || iteration % CREEP_WINDOW != 0) {
      return false;
    }
    boolean level = !steppedBlind && costAtWindow - point.cost() < goal.creep() * costAtWindow;
    costAtWindow = point.cost();
    return level && offset > previousOffset / 2 && offset > NEARLY_THERE;
  }

  /** Raises the damping until a step is accepted; returns false if the step shrinks to nothing. */
  private boolean takeStep(LocalModel model, double offset) {
    previous = point;
    previousOffset = offset;
    double unmeasurable = UNMEASURABLE * point.cost() + point.noise();
    boolean blind = model.promised() < unmeasurable;
    damping.beginStep(model, sizes(model.moving()));
    if (blind && !steppedBlind) {
      damping.relaxForLastDigits();
    }
    while (!damping.isExhausted()) {
      double[] change = representable(model, damping.change(model));
      Point trial = projection.at(moved(model.moving(), change, 1), point.cost() + unmeasurable);
      double predicted = model.steps().reduction(change);
      double gain = point.cost() - trial.cost();
      // No gradient leads back from where rounding dominates, so it is entered only by degrees.
      if (gain > (blind ? -unmeasurable : 0) && !trial.isNoisierThan(point)) {
        double quality = blind ? 1 : gain / predicted;
        point = quality > WORTH_STRETCHING ? stretched(model, change, trial, quality) : trial;
        unwind();
        steppedBlind = blind;
        damping.stepAccepted(quality);
        return true;
      }
      if (!(predicted >= 0 && predicted < NO_STEP * point.cost())) {
        damping.stepRejected();
      } else if (!damping.retryUndamped()) {
        return false;
      }
    }
    return false;
  }

  /**
   * A value such as 0.999999999999 moves in coarse steps, and the others have to make up for its
   * rounding.
   */
  private double[] representable(LocalModel model, double[] change) {
    for (int j = 0; j < change.length && change.length > 1; j++) {
      double value = point.value(model.moving()[j]);
      double possible = (value + change[j]) - value;
      double spoilt = (possible - change[j]) * model.steps().norm(j);
      if (spoilt * spoilt > UNMEASURABLE * point.cost() + point.noise()) {
        return damping.change(model, j, possible);
      }
    }
    return change;
  }

  /** A phase lives on a circle; left to run, it would lose its digits and the sine with it. */
  private void unwind() {
    Objective objective = projection.objective();
    double[] theta = point.theta();
    double[] unwound = objective.model().hints().unwound(theta, objective.sample());
    boolean changed = false;
    for (int p : nonlinear) {
      if (unwound[p] != theta[p] && objective.bounds(p).allows(unwound[p])) {
        theta[p] = unwound[p];
        changed = true;
      }
    }
    Point same = changed ? projection.at(theta) : point;
    point = same.cost() <= point.cost() + point.noise() ? same : point;
  }

  /** The valley is flatter than the model says; a parabola through the three facts goes further. */
  private Point stretched(LocalModel model, double[] change, Point trial, double quality) {
    Point further =
        projection.at(
            moved(model.moving(), change, 1 / Math.max(1 / MOST_STRETCH, 2 - quality)),
            trial.cost());
    return further.cost() < trial.cost() && !further.isNoisierThan(point) ? further : trial;
  }

  private double[] sizes(int[] moving) {
    double[] sizes = new double[moving.length];
    for (int j = 0; j < sizes.length; j++) {
      sizes[j] =
          projection.objective().traits().movedByFactors().test(moving[j])
              ? Math.abs(point.value(moving[j]))
              : 0;
    }
    return sizes;
  }

  /** Returns the point after a step, cut at the bounds; a cut is also written back to the step. */
  private double[] moved(int[] moving, double[] change, double stretch) {
    double[] theta = point.theta();
    for (int j = 0; j < moving.length; j++) {
      Bounds bounds = projection.objective().bounds(moving[j]);
      if (theta[moving[j]] != 0
          && projection.objective().traits().movedByFactors().test(moving[j])) {
        double logFactor =
            Math.max(
                -MOST_LOG_FACTOR,
                Math.min(MOST_LOG_FACTOR, stretch * change[j] / theta[moving[j]]));
        double scaled = bounds.clamp(theta[moving[j]] * Math.exp(logFactor));
        change[j] =
            theta[moving[j]] * (scaled == 0 ? -1 : Math.log(scaled / theta[moving[j]])) / stretch;
        theta[moving[j]] = scaled;
        continue;
      }
      double wanted = theta[moving[j]] + stretch * change[j];
      double allowed = bounds.clamp(wanted);
      if (allowed != wanted) {
        change[j] = (allowed - theta[moving[j]]) / stretch;
      }
      theta[moving[j]] = allowed;
    }
    return theta;
  }
}
