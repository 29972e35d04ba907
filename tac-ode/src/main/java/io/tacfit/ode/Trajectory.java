package io.tacfit.ode;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows states and their sensitivities forward, with the stepper that suits how stiff they are.
 * It belongs to one thread.
 */
final class Trajectory {
  /** Stiffness is looked for every so many steps. */
  private static final int STEPS_BETWEEN_LOOKS = 6;

  /**
   * In units of its fastest rate, a system is stiff if its steps are this long, or its states take
   * so many to change, and there are so many to go.
   */
  private static final double STIFF_STEP = 1.5;

  private static final double STIFF_RATIO = 10;
  private static final double STIFF_SPAN = 150;

  /**
   * In the same units, a longer explicit step magnifies errors, and its stages can agree by chance.
   */
  private static final double STABLE_STEP = 3.5;

  /**
   * The share of the time that is skipped at a singular start is the tolerance to this power, which
   * serves down to t^-0.8.
   */
  private static final double SKIPPED = 5;

  /** The share of the time left within which a state that turns back at a jump is stuck there. */
  private static final double GLANCE = 1e-3;

  private final Front front;
  private final Precision precision;
  private final double end;
  private final Stepper explicit;
  private @Nullable Stepper implicit;
  private Stepper stepper;
  private double step = Double.POSITIVE_INFINITY;

  /**
   * A time by which the rates were seen to jump or turn a corner. Steps halve the way there, until
   * one straight step will do.
   */
  private double jumpBy = Double.NEGATIVE_INFINITY;

  /** The longest step that the stepper is stable for. */
  private double stable = Double.POSITIVE_INFINITY;

  private long allowance;
  private int steps;

  Trajectory(Front front, double end, Precision precision) {
    this.front = front;
    this.precision = precision;
    this.end = end;
    explicit = new Extrapolation(front, precision);
    stepper = explicit;
    allowance = precision.firstWork();
  }

  /**
   * A rate such as {@code k/sqrt(t)} is infinite at the start, and yet has an integral. This steps
   * just past such a start.
   *
   * @return false if what was skipped could matter
   */
  boolean begin() {
    if (front.arrive() || end == front.time) {
      return true;
    }
    double span = end - front.time;
    double[] later = new double[front.y.length];
    front.rates(end, front.y, later);
    step = Math.max(Math.ulp(front.time), span * Math.pow(precision.tolerance(), SKIPPED));
    front.time += step;
    return front.arrive()
        && IntStream.range(0, front.states)
            .allMatch(
                i ->
                    Math.abs(front.slopes[i]) * step
                        <= precision.tolerance()
                            * (Math.abs(front.y[i]) + Math.abs(later[i]) * span));
  }

  /**
   * Moves on to a time; returns false if the states blow up or stick at a jump, or the steps stall.
   */
  boolean advance(double target, double longestStep) {
    allowance += precision.workForStop();
    front.limit = target;
    while (front.time < target) {
      if (!front.arrive()
          || front.sticks(Math.min(step, GLANCE * (end - front.time)))
          || !takeStep(target, longestStep)) {
        return false;
      }
    }
    return true;
  }

  private boolean takeStep(double target, double longestStep) {
    double left = target - front.time;
    boolean strayed = false;
    while (front.work < allowance && front.time + step > front.time) {
      step = Math.min(step, longestStep);
      double length = step * 1.1 >= left ? left : left < 2 * step ? left / 2 : step;
      // A step that was merely too long may have strayed across, where the states will never go.
      boolean nearsJump =
          jumpBy > front.time && (strayed || front.crossesStraight(jumpBy - front.time));
      if (nearsJump && crossesJump()) {
        return true;
      }
      length = nearsJump ? Math.min(length, (jumpBy - front.time) / 2) : length;
      if (steps++ % STEPS_BETWEEN_LOOKS == 0) {
        chooseStepper(length, left);
      }
      length = length > stable ? length / Math.ceil(length / stable) : length;
      double until = length == left ? target : front.time + length;
      front.sides.crossed = false;
      double[] change = stepper.attempt(length);
      if (change == null ? front.sides.crossed : front.crosses(length, change)) {
        jumpBy = until;
        strayed = true;
        step = Double.isFinite(step) ? step : length;
        continue;
      }
      // A step that a row or a jump has cut short says nothing against the longer one.
      boolean easy =
          (stepper.growth >= Stepper.MOST_GROWTH || (nearsJump && change != null))
              && Double.isFinite(step);
      step = Math.max(length * stepper.growth, easy ? step : 0);
      if (change != null) {
        move(change, until);
        return true;
      }
    }
    return false;
  }

  /**
   * Narrows down where the jump is, and steps over it if it is so near that a straight step will
   * do.
   */
  private boolean crossesJump() {
    while (true) {
      double length = jumpBy - front.time;
      double[] across = front.straightAhead(length, precision.tolerance() / 10);
      if (across != null) {
        move(across, jumpBy);
        return true;
      }
      if (front.work >= allowance || !front.crossesStraight(length / 2)) {
        return false;
      }
      jumpBy = front.time + length / 2;
    }
  }

  private void move(double[] change, double until) {
    for (int i = 0; i < change.length; i++) {
      front.y[i] += change[i];
    }
    front.time = until;
  }

  private void chooseStepper(double length, double left) {
    double fastest = front.fastestRate();
    boolean heldBack =
        fastest * length > STIFF_STEP
            || (fastest > STIFF_RATIO * front.pace() && fastest * left > STIFF_RATIO);
    if (heldBack && fastest * (end - front.time) > STIFF_SPAN) {
      implicit = implicit == null ? new Radau(front, precision) : implicit;
      stepper = implicit;
      stable = Double.POSITIVE_INFINITY;
    } else {
      stepper = explicit;
      stable = STABLE_STEP / fastest;
    }
  }
}
