package io.tacfit.core.internal.solve;

import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.text.Words;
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
   */
  public record Goal(double offset, double creep, int iterations, double target) {
    /** As exact as doubles allow. */
    public static final Goal FINAL = new Goal(1e-9, 1e-11, 500, Double.POSITIVE_INFINITY);

    /** Close enough to compare sums of squares to eight digits. */
    public static Goal rough(int iterations, double target) {
      return new Goal(3e-5, 1e-8, iterations, target);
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
    NOT_FINITE(Stop.NOT_FINITE);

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
    /** Puts the ending of a descent to {@link Goal#FINAL} into words. */
    public String message() {
      return switch (ending) {
        case SMALL_OFFSET -> "the relative offset is below 1e-09";
        case EXACT -> "the residuals are at the level of rounding";
        case NO_GAIN, HOPELESS -> "no step lowers the sum of squares any further";
        case FLAT -> "the nonlinear parameters have no effect here: their derivatives are zero";
        case OUT_OF_ITERATIONS ->
            "the relative offset is still "
                + Words.number(offset, 2)
                + " after "
                + Words.count(iterations, "iteration");
        case NOT_FINITE -> "the model is not finite at the start";
      };
    }
  }

  private static final int CREEP_WINDOW = 6;
  private static final double LEAST_DAMPING = 1e-22;

  /** Gains below this share of the cost may be lost in the rounding of the columns. */
  private static final double UNMEASURABLE = 1e-9;

  private final Projection projection;
  private final int[] nonlinear;
  private final double[] largestNorms;
  private Point point;
  private double damping = 1e-4;
  private boolean steppedBlind;

  private Descent(Projection projection, int[] nonlinear, Point start) {
    this.projection = projection;
    this.nonlinear = nonlinear;
    largestNorms = new double[projection.objective().parameterCount()];
    point = start;
  }

  /** Descends over these nonlinear parameters, from a point of this projection. */
  public static Result run(Projection projection, int[] nonlinear, Point start, Goal goal) {
    return new Descent(projection, nonlinear, start).run(goal);
  }

  /** Descends over all free parameters as far as doubles allow. */
  public static Result polish(Projection projection, Point start) {
    int[] nonlinear = projection.objective().freeNonlinear();
    Result result = run(projection, nonlinear, start, Goal.FINAL);
    // On a kink or at the edge of the domain, one parameter blocks every step of all the others.
    for (int i = 0; nonlinear.length > 1 && i < Math.min(nonlinear.length, 12); i++) {
      if (result.ending() != Ending.NO_GAIN || result.offset() < 1e-4) {
        break;
      }
      int held = nonlinear[i];
      int[] others = Indices.filter(nonlinear, p -> p != held);
      Point freed = run(projection, others, result.point(), Goal.FINAL).point();
      if (freed.cost() < result.point().cost() * (1 - UNMEASURABLE)) {
        Result resumed = run(projection, nonlinear, freed, Goal.FINAL);
        int iterations = result.iterations() + resumed.iterations();
        result = new Result(resumed.point(), iterations, resumed.offset(), resumed.ending());
      }
    }
    return result;
  }

  private Result run(Goal goal) {
    Point previous = point;
    double previousOffset = Double.POSITIVE_INFINITY;
    double windowCost = point.cost();
    for (int iteration = 0; ; iteration++) {
      LocalModel model = point.isFinite() ? LocalModel.around(projection, point, nonlinear) : null;
      if (model == null) {
        return new Result(point, iteration, Double.NaN, Ending.NOT_FINITE);
      }
      double offset = model.promised == 0 ? 0 : Math.sqrt(model.promised / point.cost());
      if (steppedBlind && offset >= previousOffset) {
        return new Result(previous, iteration, previousOffset, Ending.NO_GAIN);
      }
      Ending ending = verdict(model, offset, iteration, goal);
      if (ending == null && iteration > 0 && iteration % CREEP_WINDOW == 0) {
        boolean creeping = !steppedBlind && windowCost - point.cost() < goal.creep() * windowCost;
        ending = creeping && offset > 0.5 * previousOffset && offset > 1e-5 ? Ending.NO_GAIN : null;
        windowCost = point.cost();
      }
      previous = point;
      previousOffset = offset;
      if (ending == null && !step(model)) {
        ending = Ending.NO_GAIN;
      }
      if (ending != null) {
        return new Result(point, iteration, offset, ending);
      }
    }
  }

  private @Nullable Ending verdict(LocalModel model, double offset, int iteration, Goal goal) {
    if (point.isExact()) {
      return Ending.EXACT;
    }
    if (model.flat) {
      return Ending.FLAT;
    }
    if (offset <= goal.offset()) {
      return Ending.SMALL_OFFSET;
    }
    if (iteration >= 3 && point.cost() - 50 * model.promised > goal.target()) {
      return Ending.HOPELESS;
    }
    return iteration >= goal.iterations() ? Ending.OUT_OF_ITERATIONS : null;
  }

  /** Raises the damping until a step is accepted; returns false if the step shrinks to nothing. */
  private boolean step(LocalModel model) {
    double[] scale = new double[model.moving.length];
    for (int j = 0; j < scale.length; j++) {
      // Remembering earlier sensitivity keeps a fading parameter from leaping off to a plateau.
      int parameter = model.moving[j];
      largestNorms[parameter] = Math.max(0.5 * largestNorms[parameter], model.triangle.norm(j));
      scale[j] = largestNorms[parameter];
    }
    double cost = point.cost();
    double unmeasurable = UNMEASURABLE * cost + point.noise();
    boolean blind = model.promised < unmeasurable;
    if (blind && !steppedBlind && damping <= 1e-4) {
      damping = Math.min(damping, 1e-14);
    }
    for (double growth = 4; damping < 1e100; growth *= 2) {
      double[] change = model.triangle.solveDamped(damping, scale);
      double[] theta = moved(model.moving, change, 1);
      double predicted = model.triangle.reduction(change);
      Point trial = projection.at(theta);
      double gain = cost - trial.cost();
      // No gradient leads back from where rounding dominates, so it is entered only by degrees.
      if ((gain > 0 || (blind && gain > -unmeasurable)) && !trial.isNoisierThan(point)) {
        steppedBlind = blind;
        accept(model, change, trial, blind ? 1 : gain / predicted);
        return true;
      }
      if (predicted >= 0 && predicted < 1e-15 * cost) {
        if (damping <= LEAST_DAMPING || growth > 4) {
          return false;
        }
        // The first step was too short to tell anything: the damping was too high, not too low.
        damping = LEAST_DAMPING;
      } else {
        damping = Math.max(damping * growth, growth > 8 ? 1e-9 : 0);
      }
    }
    return false;
  }

  private void accept(LocalModel model, double[] change, Point trial, double quality) {
    Point best = trial;
    if (quality > 1.4) {
      // The valley is flatter than the model says; a parabola through the three facts goes further.
      double stretch = 1 / Math.max(0.25, 2 - quality);
      Point further = projection.at(moved(model.moving, change, stretch));
      best = further.cost() < trial.cost() && !further.isNoisierThan(point) ? further : trial;
    }
    point = best;
    double factor = quality > 0.9 ? 0.05 : quality > 0.6 ? 0.4 : quality > 0.25 ? 1 : 3;
    damping = Math.max(LEAST_DAMPING, damping * factor);
  }

  /** Returns the point after a step, cut at the bounds; a cut is also written back to the step. */
  private double[] moved(int[] moving, double[] change, double stretch) {
    double[] theta = point.theta();
    for (int j = 0; j < moving.length; j++) {
      Constraint constraint = projection.objective().constraint(moving[j]);
      double wanted = theta[moving[j]] + stretch * change[j];
      double allowed = constraint.clamp(wanted);
      if (allowed != wanted) {
        change[j] = (allowed - theta[moving[j]]) / stretch;
      }
      theta[moving[j]] = allowed;
    }
    return theta;
  }
}
