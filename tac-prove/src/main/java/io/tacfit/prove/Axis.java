package io.tacfit.prove;

import io.tacfit.prove.arithmetic.Range;

/**
 * The values of one nonlinear parameter that a proof covers, and how they are halved.
 *
 * @param small the size below which values are spread evenly, and above which by decades; infinite
 *     for a place, to which zero is a value like any other
 * @param zeroIsOptional whether sizes below that are covered only if it can be done
 */
record Axis(Range range, double small, boolean zeroIsOptional) {
  /** Returns whether all of a part of the range may be left out, if it cannot be ruled out. */
  boolean isOptional(Range side) {
    return zeroIsOptional && side.magnitude() <= small;
  }

  boolean covers(Axis other) {
    return range.hull(other.range).equals(range)
        && (!zeroIsOptional || (other.zeroIsOptional && small <= other.small));
  }

  /** Returns where to cut a part of the range. Many formulas are singular at zero. */
  double cut(Range side) {
    if (Double.isInfinite(small) || !side.contains(0)) {
      return middle(side);
    }
    if (side.low() < 0 && side.high() > 0) {
      return 0;
    }
    return side.magnitude() > small ? Math.copySign(small, side.low() + side.high()) : middle(side);
  }

  /** Returns a typical value in a part of the range. */
  double middle(Range side) {
    double low = side.low();
    double high = side.high();
    if (Double.isInfinite(small)) {
      return side.clamp(low / 2 + high / 2);
    }
    if (-low > high) {
      return -middle(side.negated());
    }
    double from = Math.max(low, 0);
    // Below the small values, each cut leaves twice as many decades behind.
    double floor =
        from > 0
            ? from
            : Math.max(
                Double.MIN_VALUE,
                Math.min(high > small ? small : high * (high / small) * (high / small), high / 4));
    return side.clamp(high > 2 * floor ? Math.sqrt(floor) * Math.sqrt(high) : from / 2 + high / 2);
  }
}
