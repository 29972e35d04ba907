package io.tacfit.formula.internal.axes;

/**
 * The scales of a gauge's finite values. The small ones are second smallest, so that one chance
 * near-coincidence does not stretch an axis.
 *
 * @param min the least value
 * @param max the greatest
 * @param nearZero the size of the values nearest to zero
 * @param nearMin the distance from the least value to its neighbours
 * @param nearMax the same for the greatest
 */
record Extent(double min, double max, double nearZero, double nearMin, double nearMax) {
  /** With very few values a decade, the second is too far from the first to stand for it. */
  private static final double FURTHEST_SECOND = 100;

  static Extent of(double[] values) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (value < min && value > Double.NEGATIVE_INFINITY) {
        min = value;
      }
      if (value > max && value < Double.POSITIVE_INFINITY) {
        max = value;
      }
    }
    if (!(min <= max) || (min == 0 && max == 0)) {
      return new Extent(0, 1, 1, 1, 1);
    }
    double size = Math.max(-min, max);
    double nearMin = nearest(values, min, size);
    return new Extent(
        min,
        max,
        min == 0 ? nearMin : nearest(values, 0, size),
        nearMin,
        nearest(values, max, size));
  }

  private static double nearest(double[] values, double point, double otherwise) {
    double first = Double.POSITIVE_INFINITY;
    double second = Double.POSITIVE_INFINITY;
    for (double value : values) {
      double distance = Math.abs(value - point);
      if (distance < second && distance > 0 && distance != first) {
        // Not Math.min and max, whose care for NaN makes each row wait for the last.
        if (distance < first) {
          second = first;
          first = distance;
        } else {
          second = distance;
        }
      }
    }
    return Double.isInfinite(first) ? otherwise : Math.min(second, FURTHEST_SECOND * first);
  }

  double size() {
    return Math.max(-min, max);
  }

  double span() {
    return max > min ? max - min : size();
  }
}
