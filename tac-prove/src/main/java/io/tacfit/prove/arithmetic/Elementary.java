package io.tacfit.prove.arithmetic;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/** The functions from which all others that can be enclosed are built. */
public enum Elementary implements Smooth {
  EXP,
  LOG,
  SIN,
  COS,
  ATAN,
  ASIN,
  ERF,
  ERFC;

  /**
   * Commons Numbers takes these from Boost, which states errors of a few units in the last place.
   */
  private static final double ERF_ACCURACY = 0x1p-46;

  /** Up to this angle, a count of turns is computed to within {@link #TURN_MARGIN}. */
  private static final double WIDEST_ANGLE = 1e9;

  private static final double TURN_MARGIN = 1e-6;

  @Override
  public double at(double x) {
    return switch (this) {
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case ATAN -> Math.atan(x);
      case ASIN -> Math.asin(x);
      case ERF -> Erf.value(x);
      case ERFC -> Erfc.value(x);
    };
  }

  @Override
  public double accuracy() {
    return this == ERF || this == ERFC ? ERF_ACCURACY : JAVA_ACCURACY;
  }

  @Override
  public Range domain() {
    return this == LOG ? Range.POSITIVE : this == ASIN ? Range.within(1) : Range.ALL;
  }

  @Override
  public Range image(Range x) {
    return switch (this) {
      case EXP, ERFC -> between(x).meet(Range.POSITIVE);
      case LOG, ATAN, ASIN, ERF -> between(x);
      case SIN -> wave(x, 0.25);
      case COS -> wave(x, 0);
    };
  }

  /** Takes the share of a turn at which the wave has its crest. */
  private Range wave(Range x, double crest) {
    if (x.magnitude() > WIDEST_ANGLE) {
      return Range.within(1);
    }
    Range ends = between(x);
    return new Range(passes(x, crest + 0.5) ? -1 : ends.low(), passes(x, crest) ? 1 : ends.high());
  }

  private static boolean passes(Range angle, double share) {
    return Math.ceil(angle.low() / (2 * Math.PI) - share - TURN_MARGIN)
        <= angle.high() / (2 * Math.PI) - share + TURN_MARGIN;
  }

  @Override
  public double thirdTerm(double from, double to, double length) {
    double near = new Range(from, to).least();
    double far = new Range(from, to).magnitude();
    return switch (this) {
      case EXP -> cube(length) * Math.exp(to);
      case LOG -> from > 0 ? 2 * cube(length / from) : Double.NaN;
      case SIN, COS -> cube(length);
      // |6x^2 - 2|/(1 + x^2)^3 is at most 2, and at most 6/x^4.
      case ATAN -> near < 1.32 ? 2 * cube(length) : 6 * cube(length / near) / near;
      case ASIN -> cube(length) * (1 + 2 * far * far) / Math.pow((1 - far) * (1 + far), 2.5);
      // That is 2/sqrt(pi) times |4x^2 - 2| exp(-x^2).
      case ERF, ERFC -> cube(length) * 1.13 * Math.max(2, 4 * far * far) * Math.exp(-near * near);
    };
  }

  static double cube(double x) {
    return x * x * x;
  }
}
