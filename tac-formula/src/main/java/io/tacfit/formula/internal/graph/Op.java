package io.tacfit.formula.internal.graph;

import java.util.Locale;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The operations of an expression graph, and what each does to numbers. */
public enum Op {
  CONSTANT(0),
  PARAMETER(0),
  DATA(0),
  NEGATE(1),
  NOT(1),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POWER(2),
  LESS(2),
  LESS_OR_EQUAL(2),
  EQUAL(2),
  AND(2),
  OR(2),
  /** A product in which zero beats infinity and NaN, as the limit of a derivative does. */
  VANISHING_PRODUCT(2),
  /** The derivative of a power by its base, from the base, the exponent and the power. */
  POWER_SLOPE(3),
  /** A quotient whose numerator, if zero, beats NaN and a zero denominator. */
  VANISHING_QUOTIENT(2),
  DIGAMMA(1),
  // Derivatives of special functions by their first argument, and by their order or shape.
  SINC_SLOPE(1),
  PGAMMA_SLOPE(2),
  PGAMMA_BY_SHAPE(2),
  BESSELJ_SLOPE(2),
  BESSELJ_BY_ORDER(2),
  BESSELI_SLOPE(2),
  BESSELI_BY_ORDER(2),
  BESSELK_BY_ORDER(2),
  PBETA_SLOPE(3),
  PBETA_BY_FIRST_SHAPE(3),
  PBETA_BY_SECOND_SHAPE(3),
  /** Bessel's I without its exponential growth. */
  SCALED_I(2),
  SCALED_I_BY_ORDER(2),
  /** Bessel's K without its exponential decay. */
  SCALED_K(2),
  SCALED_K_BY_ORDER(2),
  FADDEEVA_IMAGINARY(2),
  /**
   * {@code a/(a^2 + b^2)}, the real part of a reciprocal. Kept whole, it lets what multiplies it be
   * seen as an amplitude.
   */
  OVER_SQUARES(2),
  /** The cosine and sine of a complex number's angle, which makes no wave along the data. */
  TURN_COS(1),
  TURN_SIN(1),
  /** A call of a supplied function, which has one argument or more. */
  CALL(1),
  // From here on, each is a function that formulas call by its name in lower case.
  EXP(1),
  EXPM1(1),
  LOG(1),
  LOG1P(1),
  LOG2(1),
  LOG10(1),
  SQRT(1),
  ABS(1),
  SIGN(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  SINH(1),
  COSH(1),
  TANH(1),
  ERF(1),
  ERFC(1),
  PNORM(1),
  DNORM(1),
  GAMMA(1),
  LGAMMA(1),
  FLOOR(1),
  CEILING(1),
  ROUND(1),
  ASINH(1),
  ACOSH(1),
  ATANH(1),
  ERFCX(1),
  SINC(1),
  LAMBERTW(1),
  QNORM(1),
  EXPINT(1),
  ATAN2(2),
  PGAMMA(2),
  BESSELJ(2),
  BESSELI(2),
  BESSELK(2),
  PBETA(3),
  /** The real part of the Faddeeva function of x + iy. */
  FADDEEVA(2),
  TAILED_GAUSSIAN(2),
  PMIN(2),
  PMAX(2),
  IFELSE(3);

  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }

  /** Returns about the nanoseconds that it takes on one row. */
  double cost() {
    return switch (this) {
      case CONSTANT, PARAMETER, DATA, NEGATE, ADD, SUBTRACT, MULTIPLY, VANISHING_PRODUCT, ABS ->
          0.3;
      case DIVIDE, SQRT -> 0.6;
      case EXP,
          POWER,
          POWER_SLOPE,
          NOT,
          LESS,
          LESS_OR_EQUAL,
          EQUAL,
          AND,
          OR,
          SIGN,
          PMIN,
          PMAX,
          IFELSE ->
          3;
      case FLOOR, CEILING, ROUND, VANISHING_QUOTIENT, OVER_SQUARES -> 3;
      case LOG, SIN, COS -> 8;
      case FADDEEVA, FADDEEVA_IMAGINARY, LAMBERTW -> 60;
      case PGAMMA, BESSELJ, BESSELI, SCALED_I, EXPINT -> 150;
      case BESSELK, SCALED_K, PBETA -> 600;
      default -> 25;
    };
  }

  /** Returns whether its value changes only by jumps. */
  public boolean isStaircase() {
    return this == FLOOR || this == CEILING || this == ROUND;
  }

  public boolean isFunction() {
    return compareTo(EXP) >= 0;
  }

  public String functionName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Applies the operation; arguments beyond its arity are ignored. Truth is 1, and NaN unknown. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case CONSTANT, PARAMETER, DATA, CALL ->
          throw new IllegalStateException(this + " needs its node");
      case NEGATE -> -a;
      case NOT -> truth(a == 0, a, a);
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> a == 1 ? 1 : Math.pow(a, b);
      case LESS -> truth(a < b, a, b);
      case LESS_OR_EQUAL -> truth(a <= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case AND -> a == 0 || b == 0 ? 0 : truth(true, a, b);
      case OR -> Math.abs(a) > 0 || Math.abs(b) > 0 ? 1 : truth(false, a, b);
      case VANISHING_PRODUCT -> a == 0 || b == 0 ? 0 : a * b;
      case POWER_SLOPE -> powerSlope(a, b, c);
      case OVER_SQUARES -> a == 0 && b != 0 ? 0 : 1 / (a + b * (b / a));
      case TURN_COS -> Math.cos(a);
      case TURN_SIN -> Math.sin(a);
      case DIGAMMA -> Digamma.value(a);
      case EXP -> Math.exp(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG1P -> Math.log1p(a);
      case LOG2 ->
          a > 0 && a == Math.scalb(1.0, Math.getExponent(a)) && a < Double.MAX_VALUE
              ? Math.getExponent(a)
              : Math.log(a) / Math.log(2);
      case LOG10 -> Math.log10(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ERF -> Erf.value(a);
      case ERFC -> Erfc.value(a);
      case PNORM -> Erfc.value(-a / Math.sqrt(2)) / 2;
      case DNORM -> Math.exp(-a * a / 2) / ROOT_TWO_PI;
      case GAMMA -> Gamma.value(a);
      case LGAMMA -> SpecialFunctions.logGamma(a);
      case VANISHING_QUOTIENT -> a == 0 ? 0 : a / b;
      case FLOOR -> Math.floor(a);
      case CEILING -> Math.ceil(a);
      case ROUND -> Math.rint(a);
      case ASINH -> SpecialFunctions.asinh(a);
      case ACOSH -> SpecialFunctions.acosh(a);
      case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
      case ERFCX -> Erfcx.value(a);
      case SINC -> SpecialFunctions.sinc(a);
      case SINC_SLOPE -> SpecialFunctions.sincSlope(a);
      case LAMBERTW -> SpecialFunctions.lambertW(a);
      case QNORM -> -Math.sqrt(2) * InverseErfc.value(2 * a);
      case ATAN2 -> Math.atan2(a, b);
      case PGAMMA -> SpecialFunctions.gammaShare(a, b);
      case PGAMMA_SLOPE -> SpecialFunctions.gammaDensity(a, b);
      case PGAMMA_BY_SHAPE -> SpecialFunctions.byShape(SpecialFunctions::gammaShare, a, b);
      case EXPINT -> SpecialFunctions.exponentialIntegral(a);
      case PBETA -> SpecialFunctions.betaShare(a, b, c);
      case PBETA_SLOPE -> SpecialFunctions.betaDensity(a, b, c);
      case PBETA_BY_FIRST_SHAPE ->
          SpecialFunctions.byShape((x, p) -> SpecialFunctions.betaShare(x, p, c), a, b);
      case PBETA_BY_SECOND_SHAPE ->
          SpecialFunctions.byShape((x, q) -> SpecialFunctions.betaShare(x, b, q), a, c);
      case BESSELJ -> Bessel.besselJ(a, b);
      case BESSELJ_SLOPE -> Bessel.besselSlope(Bessel::besselJ, -1, a, b);
      case BESSELJ_BY_ORDER -> SpecialFunctions.byOrder(Bessel::besselJ, a, b);
      case BESSELI -> Bessel.besselI(a, b);
      case BESSELI_SLOPE -> Bessel.besselSlope(Bessel::besselI, 1, a, b);
      case BESSELI_BY_ORDER -> SpecialFunctions.byOrder(Bessel::besselI, a, b);
      case BESSELK -> Bessel.besselK(a, b);
      case BESSELK_BY_ORDER -> SpecialFunctions.byOrder(Bessel::besselK, a, b);
      case SCALED_I -> Bessel.scaledI(a, b);
      case SCALED_I_BY_ORDER -> SpecialFunctions.byOrder(Bessel::scaledI, a, b);
      case SCALED_K -> Bessel.scaledK(a, b);
      case SCALED_K_BY_ORDER -> SpecialFunctions.byOrder(Bessel::scaledK, a, b);
      case FADDEEVA -> Faddeeva.real(a, b);
      case FADDEEVA_IMAGINARY -> Faddeeva.imaginary(a, b);
      case TAILED_GAUSSIAN -> SpecialFunctions.tailedGaussian(a, b);
      case PMIN -> Math.min(a, b);
      case PMAX -> Math.max(a, b);
      case IFELSE -> Double.isNaN(a) ? a : a != 0 ? b : c;
    };
  }

  static double powerSlope(double base, double exponent, double power) {
    if (base != 0 && Double.isFinite(base)) {
      return exponent * power / base;
    }
    return exponent == 0 ? 0 : exponent * Math.pow(base, exponent - 1);
  }

  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }
}
