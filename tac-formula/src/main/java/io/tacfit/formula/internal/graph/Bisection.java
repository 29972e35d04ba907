package io.tacfit.formula.internal.graph;

import java.util.function.DoubleUnaryOperator;

/**
 * Narrows down a change of sign. Unlike a library's root finder, it stays on a known side of the
 * change, which may be a pole, and takes NaN for the other side.
 */
public final class Bisection {
  private Bisection() {}

  /**
   * Returns a point just short of where a function that is positive at one end stops being so, on
   * the way to the other. The ends may come in either order.
   */
  public static double lastPositive(
      DoubleUnaryOperator function, double positive, double other, int halvings) {
    double inside = positive;
    double outside = other;
    for (int i = 0; i < halvings; i++) {
      double middle = (inside + outside) / 2;
      if (function.applyAsDouble(middle) > 0) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }
}
