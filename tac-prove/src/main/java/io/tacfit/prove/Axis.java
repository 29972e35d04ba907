package io.tacfit.prove;

import io.tacfit.prove.arithmetic.Range;

/**
 * The values of one nonlinear parameter that a proof covers, and how they are halved.
 *
 * @param small the size below which values are spread evenly, and above which by decades; infinite
 *     for a place, to which zero is a value like any other
 */
record Axis(Range range, double small) {
  /** Returns where to cut a part of the range. Many formulas are singular at zero. */
  double cut(Range side) {
    return Double.isFinite(small) && side.low() < 0 && side.high() > 0 ? 0 : middle(side);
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
    double floor = from > 0 ? from : Math.min(small, high / 4);
    return side.clamp(high > 2 * floor ? Math.sqrt(floor) * Math.sqrt(high) : from / 2 + high / 2);
  }
}
