package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A value for every parameter, with the linear ones solved for, and how well it fits. Immutable.
 */
public final class Point {
  /** Costs that differ by this share belong to one curve, computed in two ways. */
  public static final double UNCHANGED = 1e-8;

  private static final double EPSILON = Math.ulp(1.0);

  /**
   * Terms, and the angles within them, up to this many times the response leave it twelve digits.
   */
  private static final double MODEST = 1e4;

  private static final double BESIDE = 1e-3;

  private final double[] theta;
  private final int[] solved;
  private final double residualNorm;
  private final double cancellation;
  private final double roundingNorm;

  private final boolean exact;

  /** The factor last taken here. A descent ends on one, and what follows asks for it again. */
  private @Nullable Linearized linearized;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Linearized(Objective objective, int[] parameters, Factor factor) {}

  /**
   * Takes over the arrays.
   *
   * @param termSizes the sum of the lengths of the solved terms, and of what cancels within them
   * @param targetSize the length of what they were fitted to, and of the response
   */
  Point(double[] theta, int[] solved, double residualNorm, double termSizes, double targetSize) {
    this.theta = theta;
    this.solved = solved;
    this.residualNorm = residualNorm;
    cancellation = EPSILON * termSizes;
    roundingNorm = 4 * EPSILON * (termSizes + targetSize);

    exact = residualNorm <= roundingNorm && termSizes <= MODEST * targetSize;
  }

  /** Returns a point whose cost is known, and need not be a sum of squares. */
  public static Point costing(double[] theta, double cost) {
    return new Point(theta, new int[0], Math.sqrt(cost), 0, 0);
  }

  static Point notFinite(double[] theta) {
    return new Point(theta, new int[0], Double.POSITIVE_INFINITY, 0, 0);
  }

  /** Returns a copy of the values. */
  public double[] theta() {
    return Arrays.copyOf(theta, theta.length);
  }

  public double value(int parameter) {
    return theta[parameter];
  }

  /** Returns what {@link Passes#factor} does here. */
  @SuppressWarnings("ReferenceEquality") // Only the very same objective is sure to agree.
  @Nullable Factor factor(Passes passes, int[] parameters) {
    Objective objective = passes.objective();
    Linearized known = linearized;
    if (known != null
        && known.objective == objective
        && Arrays.equals(known.parameters, parameters)) {
      return known.factor;
    }
    Factor factor = passes.factor(theta, parameters);
    // With levels a factor is large, and many points are kept.
    if (factor instanceof Triangle) {
      linearized = new Linearized(objective, parameters, factor);
    }
    return factor;
  }

  /** Returns the linear parameters that were solved for, not held at a bound or left out. */
  public int[] solved() {
    return solved;
  }

  /**
   * Returns the sum of squares, rounded up by what cancellation among the terms could hide. So huge
   * coefficients of opposite sign never win by fitting their own rounding error.
   */
  public double cost() {
    return (residualNorm + cancellation) * (residualNorm + cancellation);
  }

  /** Returns the sum of squares as it was computed. */
  public double ssr() {
    return residualNorm * residualNorm;
  }

  public boolean isFinite() {
    return cost() < Double.POSITIVE_INFINITY;
  }

  /** Returns the change in cost that rounding alone could make. */
  public double noise() {
    return roundingNorm * (2 * residualNorm + roundingNorm);
  }

  /** Returns whether the residuals are nothing but rounding error of the response itself. */
  public boolean isExact() {
    return exact;
  }

  /** Returns whether rounding shows in the cost here, and much more than at another point. */
  public boolean isNoisierThan(Point from) {
    return cancellation > 1e-8 * residualNorm && cancellation > 4 * from.cancellation && !exact;
  }

  /** Returns whether every value agrees with another point's as far as rough descents do. */
  public boolean isBeside(Point other) {
    for (int p = 0; p < theta.length; p++) {
      if (Math.abs(theta[p] - other.theta[p]) > BESIDE * Math.abs(theta[p])) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the costs agree to a relative tolerance, or to rounding. */
  public boolean ties(Point other, double tolerance) {
    return Math.abs(cost() - other.cost())
        <= tolerance * Math.min(cost(), other.cost()) + 4 * Math.min(noise(), other.noise());
  }
}
