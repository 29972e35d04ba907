package io.tacfit.prove.arithmetic;

/** A number that is not negative, to a fixed power other than zero. */
record Power(double exponent) implements Smooth {
  @Override
  public double at(double x) {
    return exponent == -1 ? 1 / Math.abs(x) : Math.pow(Math.abs(x), exponent);
  }

  @Override
  public double accuracy() {
    return JAVA_ACCURACY;
  }

  @Override
  public Range domain() {
    return Range.POSITIVE;
  }

  @Override
  public Range image(Range x) {
    return x.isZero() && exponent > 0 ? Range.ZERO : between(x).meet(Range.POSITIVE);
  }

  @Override
  public double thirdTerm(double from, double to, double length) {
    double steepest = exponent < 3 ? from : to;
    return from > 0
        ? Math.abs(exponent * (exponent - 1) * (exponent - 2))
            * Elementary.cube(length / steepest)
            * Math.max(at(steepest), Double.MIN_NORMAL)
        : Double.NaN;
  }

  /** Returns a power of either sign, which a negative number has only if the exponent is whole. */
  static Enclosure of(Enclosure base, double exponent) {
    if (exponent == 0 || exponent == 1) {
      return exponent == 0 ? Enclosure.ONE : base;
    }
    if (exponent == 2) {
      return base.squared();
    }
    Power power = new Power(exponent);
    if (exponent != Math.rint(exponent) || base.range().low() > 0) {
      return base.mapped(power);
    }
    if (exponent % 2 == 0) {
      return exponent > 0 ? of(base.squared(), exponent / 2) : base.abs().mapped(power);
    }
    if (exponent > 0) {
      return of(base, exponent - 1).times(base);
    }
    Range range = base.range();
    return range.isZero() || (range.low() < 0 && range.high() > 0)
        ? Enclosure.of(Range.ALL)
        : range.high() > 0 ? base.mapped(power) : base.negated().mapped(power).negated();
  }
}
