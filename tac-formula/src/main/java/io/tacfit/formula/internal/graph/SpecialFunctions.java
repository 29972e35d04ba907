package io.tacfit.formula.internal.graph;

import java.util.function.DoubleBinaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.IncompleteGamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Special functions for all arguments: NaN outside their domains, where the libraries throw. */
public final class SpecialFunctions {
  /** From here on, exp(-x) is zero. */
  private static final double UNDERFLOW = 746;

  /** The library refuses a shape of zero, and this one gives the same to the last digit. */
  private static final double NEARLY_ZERO = 1e-20;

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

  /** Returns a derivative by a positive shape, for which there is no closed form. */
  static double byShape(DoubleBinaryOperator function, double x, double shape) {
    return difference(function, x, shape, ORDER_STEP * Math.min(shape, Math.sqrt(shape)));
  }

  /** Likewise by a Bessel function's order, which may have either sign. */
  static double byOrder(DoubleBinaryOperator function, double x, double order) {
    return x == 0 ? 0 : difference(function, x, order, ORDER_STEP);
  }

  private static double difference(
      DoubleBinaryOperator function, double x, double order, double step) {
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

  /** Returns the exponential integral E1. */
  static double exponentialIntegral(double x) {
    if (!(x > 0 && x < UNDERFLOW)) {
      return x == 0 ? Double.POSITIVE_INFINITY : x > 0 ? 0 : Double.NaN;
    }
    return IncompleteGamma.Upper.value(NEARLY_ZERO, x);
  }

  /** Returns the regularised incomplete beta function, which is 0 below 0 and 1 above 1. */
  static double betaShare(double x, double p, double q) {
    if (!(p > 0 && q > 0 && p + q < 1e9) || Double.isNaN(x)) {
      return Double.NaN;
    }
    return x <= 0 ? 0 : x >= 1 ? 1 : RegularizedBeta.value(x, p, q);
  }

  static double betaDensity(double x, double p, double q) {
    return Double.isNaN(betaShare(0, p, q) + x)
        ? Double.NaN
        : (x <= 0 || x >= 1) ? 0 : RegularizedBeta.derivative(x, p, q);
  }
}
