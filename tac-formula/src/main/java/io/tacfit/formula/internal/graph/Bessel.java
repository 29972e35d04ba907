package io.tacfit.formula.internal.graph;

import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.special.BesselJ;

/** Bessel functions of any real order: NaN where they are not real. */
final class Bessel {
  /** From here on, Hankel's expansions reach full precision unless the order is large too. */
  private static final double LARGE = 40;

  private static final double EPSILON = 1e-17;
  private static final int MOST_TERMS = 10_000;
  private static final int HIGHEST_ORDER = 1000;
  private static final double HUGE = 1e100;

  private Bessel() {}

  static double besselJ(double x, double order) {
    if (isReflected(x, order)) {
      return reflected(Bessel::besselJ, x, order, order < 0 != x < 0);
    }
    if (x > LARGE + order * order) {
      // Subtracting the shift from a large x would round away its last digits.
      double shift = (order / 2 + 0.25) % 2 * Math.PI;
      double cos = Math.cos(x) * Math.cos(shift) + Math.sin(x) * Math.sin(shift);
      double sin = Math.sin(x) * Math.cos(shift) - Math.cos(x) * Math.sin(shift);
      return Math.sqrt(2 / (Math.PI * x))
          * (hankel(x, order, 1, 0, -1, 0) * cos - hankel(x, order, 0, 1, 0, -1) * sin);
    }
    if (x * x < 4 * (Math.abs(order) + 1)) {
      return series(x, order, -1, 0);
    }
    try {
      return Math.abs(order) > HIGHEST_ORDER
          ? Double.NaN
          : order < 0 ? downwards(x, order) : BesselJ.value(order, x);
    } catch (MathIllegalArgumentException | ConvergenceException e) {
      return Double.NaN;
    }
  }

  /** The library has no negative orders, and the recurrence is stable towards them. */
  private static double downwards(double x, double order) {
    double steps = Math.ceil(-order);
    double above = besselJ(x, order + steps + 1);
    double value = besselJ(x, order + steps);
    for (int k = (int) steps; k > 0; k--) {
      double below = 2 * (order + k) / x * value - above;
      above = value;
      value = below;
    }
    return value;
  }

  static double besselI(double x, double order) {
    if (isReflected(x, order)) {
      return reflected(Bessel::besselI, x, order, x < 0);
    }
    return x > LARGE + order * order ? Math.exp(x) * scaledI(x, order) : series(x, order, 1, 0);
  }

  /** Returns I times exp(-|x|), which does not overflow. */
  static double scaledI(double x, double order) {
    if (isReflected(x, order)) {
      return reflected(Bessel::scaledI, x, order, x < 0);
    }
    return x > LARGE + order * order
        ? hankel(x, order, 1, -1, 1, -1) / Math.sqrt(2 * Math.PI * x)
        : series(x, order, 1, -x);
  }

  static double besselK(double x, double order) {
    return Math.exp(-x) * scaledK(x, order);
  }

  /**
   * Returns K times exp(x). That is the integral of exp(x - x cosh t) cosh(order t) over positive
   * t, for which the trapezoid rule converges geometrically.
   */
  static double scaledK(double x, double order) {
    if (!(x > 0 && Math.abs(order) <= HIGHEST_ORDER)) {
      return x == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    if (x > LARGE + order * order) {
      return Math.sqrt(Math.PI / (2 * x)) * hankel(x, order, 1, 1, 1, 1);
    }
    double step = Math.min(0.2, 0.5 / Math.sqrt(x + Math.abs(order)));
    double sum = 0.5;
    double term = 1;
    for (int k = 1; term > EPSILON * sum; k++) {
      double t = k * step;
      double half = Math.sinh(t / 2);
      double decay = -2 * x * half * half;
      term = (Math.exp(decay + order * t) + Math.exp(decay - order * t)) / 2;
      sum += term;
    }
    return step * sum;
  }

  private static boolean isReflected(double x, double order) {
    return !(x >= 0 && (order >= 0 || Math.abs(order % 1) > 0));
  }

  /** Only a whole order has real values below zero, where an odd one may change the sign. */
  private static double reflected(
      DoubleBinaryOperator function, double x, double order, boolean flips) {
    if (order != Math.rint(order) || Double.isNaN(x)) {
      return Double.NaN;
    }
    return (flips && order % 2 != 0 ? -1 : 1)
        * function.applyAsDouble(Math.abs(x), Math.abs(order));
  }

  /** Returns a Bessel function's derivative by x, given the sign in its recurrence. */
  static double besselSlope(DoubleBinaryOperator function, int sign, double x, double order) {
    return x == 0 && order == Math.rint(order)
        ? (function.applyAsDouble(0, order - 1) + sign * function.applyAsDouble(0, order + 1)) / 2
        : order / x * function.applyAsDouble(x, order)
            + sign * function.applyAsDouble(x, order + 1);
  }

  /** Returns the power series times exp(shift). */
  private static double series(double x, double order, int sign, double shift) {
    double logScale =
        shift + (order == 0 ? 0 : order * Math.log(x / 2) - SpecialFunctions.logGamma(order + 1));
    // Below zero, the gamma function changes sign at each whole number.
    double term = (order < -1 && Math.floor(order) % 2 == 0) ? -1 : 1;
    double sum = term;
    for (int k = 1; k < 1 - order || Math.abs(term) > EPSILON * Math.abs(sum); k++) {
      if (k == MOST_TERMS) {
        return Double.NaN;
      }
      term *= sign * x * x / (4 * k * (k + order));
      sum += term;
      if (Math.abs(sum) > HUGE) {
        term /= HUGE;
        sum /= HUGE;
        logScale += Math.log(HUGE);
      }
    }
    double root = Math.exp(logScale / 2);
    return sum * root * root;
  }

  /** Sums the terms of Hankel's expansion, with signs that repeat in fours. */
  private static double hankel(double x, double order, int... signs) {
    double term = 1;
    double sum = signs[0];
    for (int k = 1; k < LARGE && Math.abs(term) > EPSILON; k++) {
      term *= (4 * order * order - (2.0 * k - 1) * (2 * k - 1)) / (8 * k * x);
      sum += signs[k % 4] * term;
    }
    return sum;
  }
}
