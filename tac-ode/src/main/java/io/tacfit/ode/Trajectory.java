package io.tacfit.ode;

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

  private final Front front;
  private final Precision precision;
  private final double end;
  private final Stepper explicit;
  private @Nullable Stepper implicit;
  private Stepper stepper;
  private double step = Double.POSITIVE_INFINITY;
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

  /** Moves on to a time; returns false if the states blow up or the steps stall on the way. */
  boolean advance(double target, double longestStep) {
    allowance += precision.workForStop();
    front.limit = target;
    while (front.time < target) {
      if (!front.arrive() || !takeStep(target, longestStep)) {
        return false;
      }
    }
    return true;
  }

  private boolean takeStep(double target, double longestStep) {
    double left = target - front.time;
    while (front.work < allowance && front.time + step > front.time) {
      step = Math.min(step, longestStep);
      double length = step * 1.1 >= left ? left : left < 2 * step ? left / 2 : step;
      if (++steps % STEPS_BETWEEN_LOOKS == 0) {
        chooseStepper(length, left);
      }
      double[] change = stepper.attempt(length);
      // A step that a row has cut short says nothing against the longer one.
      boolean easy = stepper.growth >= Stepper.MOST_GROWTH && Double.isFinite(step);
      step = Math.max(length * stepper.growth, easy ? step : 0);
      if (change != null) {
        for (int i = 0; i < change.length; i++) {
          front.y[i] += change[i];
        }
        front.time = length == left ? target : front.time + length;
        return true;
      }
    }
    return false;
  }

  private void chooseStepper(double length, double left) {
    double fastest = front.fastestRate();
    boolean heldBack =
        fastest * length > STIFF_STEP
            || (fastest > STIFF_RATIO * front.pace() && fastest * left > STIFF_RATIO);
    if (heldBack && fastest * (end - front.time) > STIFF_SPAN) {
      implicit = implicit == null ? new Radau(front, precision) : implicit;
      stepper = implicit;
    } else {
      stepper = explicit;
    }
  }
}
