package io.tacfit.core.inference;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.solve.Point;
import java.util.function.Predicate;

/** The best fits with one quantity held at each of its values, for a profile to walk along. */
interface Track {
  /** Returns the quantity at a point. */
  double valueAt(double[] theta);

  double error();

  /** Returns what a change of the quantity is measured against; never zero. */
  double size();

  /** Returns whether the curve is linear in it, so that no step can jump a pole. */
  default boolean isLinear() {
    return false;
  }

  /** Returns whether zero may part two branches of it. */
  boolean isSize();

  /** Returns whether a value is so far out that a refit which fails there tells nothing. */
  default boolean isBeyondReach(double value) {
    return false;
  }

  default Bounds bounds() {
    return Bounds.NONE;
  }

  /** Returns values that lie past a nearby corner of the profile. */
  default double[] nudges(double[] theta, double value) {
    return new double[0];
  }

  /**
   * Returns the best point with a value, given the last two on the track.
   *
   * @param doubtful whether a point is so poor that it matters if it is a mere local optimum
   */
  Point refit(double value, double[] before, double[] last, Predicate<Point> doubtful);
}
