package io.tacfit.ode;

import org.jspecify.annotations.Nullable;

/** A rule for one step from a {@link CurrentPoint}. It belongs to one thread. */
abstract class Stepper {
  static final double SAFETY = 0.85;
  static final double MOST_GROWTH = 6;
  static final double MOST_SHRINKING = 0.1;

  /** After an attempt: the next step's length, as a multiple of that one's. */
  double growth;

  /**
   * Returns the change over a step, which keeps more digits than the states would; null if the step
   * is too long.
   */
  abstract double @Nullable [] attempt(double length);
}
