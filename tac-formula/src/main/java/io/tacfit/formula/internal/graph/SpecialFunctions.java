package io.tacfit.formula.internal.graph;

import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Special functions for all arguments: NaN outside their domains, where the libraries throw. */
public final class SpecialFunctions {
  /** From here on, Hankel's expansions reach full precision unless the order is large too. */
  private static final double LARGE = 40;

  private static final double EPSILON = 1e-17;
  private static final int MOST_TERMS = 10_000;

  /** Balances the error of a five-point difference against rounding, at about 1e-12 each. */
  private static final double ORDER_STEP = 1e-3;

  private SpecialFunctions() {}

  static double logGamma(double x) {
    if (x > 0) {
      return LogGamma.value(x);
    }
    double fraction = x - Math.rint(x);
    return fraction == 0
        ? Double.POSITIVE_INFINITY
        : Math.log(Math.PI / Math.abs(Math.sin(Math.PI * fraction))) - LogGamma.value(1 - x);
  }

  static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(
        size > 1e150
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size))),
        x);
  }

  static double acosh(double x) {
    return x > 1e150 ? asinh(x) : x >= 1 ? asinh(Math.sqrt((x - 1) * (x + 1))) : Double.NaN;
  }

  static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(x) / x;
  }

  static double sincSlope(double x) {
    double square = x * x;
    return square < 1e-3
        ? x * (-1 / 3.0 + square * (1 / 30.0 - square * (1 / 840.0 - square / 45360)))
        : (Math.cos(x) - sinc(x)) / x;
  }

  /**
   * Returns the regularised lower incomplete gamma function, which is 0 below 0 as a distribution
   * is.
   */
  static double gammaShare(double x, double shape) {
    if (!(shape > 0 && shape < 1e9) || Double.isNaN(x)) {
      return Double.NaN;
    }
    return x <= 0 ? 0 : Double.isInfinite(x) ? 1 : RegularizedGamma.P.value(shape, x);
  }

  static double gammaDensity(double x, double shape) {
    return Double.isNaN(gammaShare(0, shape) + x)
        ? Double.NaN
        : x <= 0 || Double.isInfinite(x) ? 0 : RegularizedGamma.P.derivative(shape, x);
  }

  /** Returns a derivative by an order or a shape, for which there is no closed form. */
  static double byOrder(DoubleBinaryOperator function, double x, double order) {
    double step = ORDER_STEP * Math.min(order, Math.sqrt(order));
    if (order == 0) {
      return (function.applyAsDouble(x, 1e-7) - function.applyAsDouble(x, 0)) / 1e-7;
    }
    return (8 * (function.applyAsDouble(x, order + step) - function.applyAsDouble(x, order - step))
            - (function.applyAsDouble(x, order + 2 * step)
                - function.applyAsDouble(x, order - 2 * step)))
        / (12 * step);
  }

  /** Returns a Gaussian of height 1 and width 1, convolved with a decay of this rate and area 1. */
  public static double tailedGaussian(double z, double rate) {
    double lead = (rate - z) / Math.sqrt(2);
    double shape =
        lead > 0
            ? Math.exp(-z * z / 2) * Erfcx.value(lead)
            : Math.exp(rate * (rate / 2 - z)) * Erfc.value(lead);
    return rate > 0 ? rate * Math.sqrt(Math.PI / 2) * shape : Double.NaN;
  }

  /**
   * Returns the principal branch, by Fritsch's iteration on the logarithm, which cannot overflow.
   */
  static double lambertW(double x) {
    double beyond = Math.E * x + 1;
    if (!(beyond > 0) || x == 0 || Double.isInfinite(x)) {
      return beyond > -1e-15 ? (beyond <= 0 ? -1 : x) : Double.NaN;
    }
    double root = Math.sqrt(2 * beyond);
    double log = Math.log1p(x);
    double w =
        x < -0.25
            ? -1 + root * (1 - root / 3 + 11 * root * root / 72)
            : log * (1 - Math.log1p(log) / (2 + log));
    for (int i = 0; i < 3 && root > 1e-4; i++) {
      double miss = Math.log(x / w) - w;
      double q = 2 * (1 + w) * (1 + w + 2 * miss / 3);
      w *= 1 + miss / (1 + w) * (q - miss) / (q - 2 * miss);
    }
    return w;
  }

  static double besselJ(double x, double order) {
    if (!(x >= 0 && order >= 0)) {
      return reflected(SpecialFunctions::besselJ, x, order, order < 0 != x < 0);
    }
    if (x > LARGE + order * order) {
      // Subtracting the shift from a large x would round away its last digits.
      double shift = (order / 2 + 0.25) % 2 * Math.PI;
      double cos = Math.cos(x) * Math.cos(shift) + Math.sin(x) * Math.sin(shift);
      double sin = Math.sin(x) * Math.cos(shift) - Math.cos(x) * Math.sin(shift);
      return Math.sqrt(2 / (Math.PI * x))
          * (hankel(x, order, 1, 0, -1, 0) * cos - hankel(x, order, 0, 1, 0, -1) * sin);
    }
    if (x * x < 4 * (order + 1)) {
      return series(x, order, -1);
    }
    try {
      return order > 1000 ? Double.NaN : BesselJ.value(order, x);
    } catch (MathIllegalArgumentException | ConvergenceException e) {
      return Double.NaN;
    }
  }

  static double besselI(double x, double order) {
    if (!(x >= 0 && order >= 0)) {
      return reflected(SpecialFunctions::besselI, x, order, x < 0);
    }
    return x > LARGE + order * order
        ? Math.exp(x) / Math.sqrt(2 * Math.PI * x) * hankel(x, order, 1, -1, 1, -1)
        : series(x, order, 1);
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

  private static double series(double x, double order, int sign) {
    double term = order == 0 ? 1 : Math.exp(order * Math.log(x / 2) - LogGamma.value(order + 1));
    double sum = term;
    for (int k = 1; k < MOST_TERMS && Math.abs(term) > EPSILON * Math.abs(sum); k++) {
      term *= sign * x * x / (4 * k * (k + order));
      sum += term;
    }
    return sum;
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
