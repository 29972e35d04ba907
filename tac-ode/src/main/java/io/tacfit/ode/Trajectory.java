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

  private final CurrentPoint current;
  private final JumpProbe probe;
  private final Linearization linearization;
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

  Trajectory(CurrentPoint current, double end, Precision precision) {
    this.current = current;
    this.precision = precision;
    this.end = end;
    probe = new JumpProbe(current);
    linearization = new Linearization(current);
    explicit = new Extrapolation(current, precision);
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
    if (arrive() || end == current.time) {
      return true;
    }
    double span = end - current.time;
    double[] later = new double[current.y.length];
    current.rates(end, current.y, later);
    step = Math.max(Math.ulp(current.time), span * Math.pow(precision.tolerance(), SKIPPED));
    current.time += step;
    return arrive()
        && IntStream.range(0, current.states)
            .allMatch(
                i ->
                    Math.abs(current.slopes[i]) * step
                        <= precision.tolerance()
                            * (Math.abs(current.y[i]) + Math.abs(later[i]) * span));
  }

  /**
   * Moves on to a time; returns false if the states blow up or stick at a jump, or the steps stall.
   */
  boolean advance(double target, double longestStep) {
    allowance += precision.workForStop();
    current.limit = target;
    while (current.time < target) {
      if (!arrive()
          || probe.sticks(Math.min(step, GLANCE * (end - current.time)))
          || !takeStep(target, longestStep)) {
        return false;
      }
    }
    return true;
  }

  private boolean arrive() {
    linearization.forget();
    return current.arrive();
  }

  private boolean takeStep(double target, double longestStep) {
    double left = target - current.time;
    boolean strayed = false;
    while (current.work < allowance && current.time + step > current.time) {
      step = Math.min(step, longestStep);
      double length = step * 1.1 >= left ? left : left < 2 * step ? left / 2 : step;
      // A step that was merely too long may have strayed across, where the states will never go.
      boolean nearsJump =
          jumpBy > current.time && (strayed || probe.crossesStraight(jumpBy - current.time));
      if (nearsJump && crossesJump()) {
        return true;
      }
      length = nearsJump ? Math.min(length, (jumpBy - current.time) / 2) : length;
      if (steps++ % STEPS_BETWEEN_LOOKS == 0) {
        chooseStepper(length, left);
      }
      length = length > stable ? length / Math.ceil(length / stable) : length;
      double until = length == left ? target : current.time + length;
      current.crossings.crossed = false;
      double[] change = stepper.attempt(length);
      if (change == null ? current.crossings.crossed : probe.crosses(length, change)) {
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
      double length = jumpBy - current.time;
      double[] across = probe.straightAhead(length, precision.tolerance() / 10);
      if (across != null) {
        move(across, jumpBy);
        return true;
      }
      if (current.work >= allowance || !probe.crossesStraight(length / 2)) {
        return false;
      }
      jumpBy = current.time + length / 2;
    }
  }

  private void move(double[] change, double until) {
    for (int i = 0; i < change.length; i++) {
      current.y[i] += change[i];
    }
    current.time = until;
  }

  private void chooseStepper(double length, double left) {
    double fastest = linearization.fastestRate();
    boolean heldBack =
        fastest * length > STIFF_STEP
            || (fastest > STIFF_RATIO * linearization.pace() && fastest * left > STIFF_RATIO);
    if (heldBack && fastest * (end - current.time) > STIFF_SPAN) {
      implicit = implicit == null ? new Radau(current, linearization, precision) : implicit;
      stepper = implicit;
      // An implicit step damps whatever is fast, even if it grows, and its error does not show
      // that.
      stable = STABLE_STEP / linearization.fastestGrowth(STABLE_STEP / left);
    } else {
      stepper = explicit;
      stable = STABLE_STEP / fastest;
    }
  }
}
