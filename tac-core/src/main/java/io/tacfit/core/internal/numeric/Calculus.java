package io.tacfit.core.internal.numeric;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;

/**
 * Slopes and roots of functions of one number. A model's own derivatives come from {@code
 * Differences}.
 */
public final class Calculus {
  private static final int MOST_EVALUATIONS = 300;

  private Calculus() {}

  /** Returns the slope by a central difference. */
  public static double slope(DoubleUnaryOperator function, double x, double step) {
    return (function.applyAsDouble(x + step) - function.applyAsDouble(x - step))
        / ((x + step) - (x - step));
  }

  /**
   * Returns where a function changes sign between two values, to a relative accuracy; NaN if it
   * does not, or is undefined on the way. That may be a pole or a jump, so check the value there.
   */
  public static double root(
      DoubleUnaryOperator function, double one, double other, double accuracy) {
    try {
      return new BrentSolver(accuracy, Double.MIN_NORMAL, 0)
          .solve(
              MOST_EVALUATIONS,
              function::applyAsDouble,
              Math.min(one, other),
              Math.max(one, other));
    } catch (TooManyEvaluationsException | NoBracketingException undefinedBetween) {
      return Double.NaN;
    }
  }
}
