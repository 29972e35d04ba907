package io.tacfit.prove.arithmetic;

/**
 * A closed interval, whose ends may be infinite. Every operation rounds outwards, so its result
 * holds the exact result for any numbers in its operands. An exact zero and a known sign are kept.
 */
public record Range(double low, double high) {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  public static final Range NONE = new Range(OPEN, -OPEN);
  public static final Range ALL = new Range(-OPEN, OPEN);
  public static final Range ZERO = new Range(0, 0);
  public static final Range ONE = new Range(1, 1);
  public static final Range POSITIVE = new Range(0, OPEN);

  /** Returns one number, or nothing for NaN. */
  public static Range of(double value) {
    return Double.isNaN(value) ? NONE : new Range(value, value);
  }

  public static Range within(double size) {
    return new Range(-size, size);
  }

  public boolean isEmpty() {
    return !(low <= high);
  }

  public boolean isZero() {
    return low == 0 && high == 0;
  }

  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  /** Returns the greatest absolute value. */
  public double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  /** Returns the least absolute value. */
  public double least() {
    return low > 0 ? low : high < 0 ? -high : 0;
  }

  /** Returns about the width, which is infinite if either end is. */
  public double width() {
    return low == high && Double.isInfinite(low) ? OPEN : high - low;
  }

  /** Returns the nearest number in it. */
  public double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  public Range negated() {
    return new Range(-high, -low);
  }

  public Range abs() {
    return isEmpty() ? NONE : new Range(least(), magnitude());
  }

  public Range hull(Range other) {
    return isEmpty()
        ? other
        : other.isEmpty() ? this : new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  public Range meet(Range other) {
    return new Range(Math.max(low, other.low), Math.min(high, other.high));
  }

  public Range plus(Range other) {
    return isEmpty() || other.isEmpty()
        ? NONE
        : new Range(sumDown(low, other.low), -sumDown(-high, -other.high));
  }

  public Range minus(Range other) {
    return plus(other.negated());
  }

  public Range times(Range other) {
    if (isEmpty() || other.isEmpty()) {
      return NONE;
    }
    double a = product(low, other.low);
    double b = product(low, other.high);
    double c = product(high, other.low);
    double d = product(high, other.high);
    double least = Math.min(Math.min(a, b), Math.min(c, d));
    double most = Math.max(Math.max(a, b), Math.max(c, d));
    return new Range(least == 0 ? 0 : Math.nextDown(least), most == 0 ? 0 : Math.nextUp(most));
  }

  public Range squared() {
    Range size = abs();
    return size.times(size);
  }

  /** At an end of zero, the reciprocal is its limit from within. */
  public Range reciprocal() {
    if (isEmpty()) {
      return NONE;
    }
    if (low >= 0 && high > 0) {
      return new Range(Math.max(0, Math.nextDown(1 / high)), Math.nextUp(1 / Math.abs(low)));
    }
    return high <= 0 && low < 0 ? negated().reciprocal().negated() : ALL;
  }

  public Range over(Range other) {
    return times(other.reciprocal());
  }

  /** Returns the roots of those of its numbers that have one. */
  public Range sqrt() {
    return high < 0
        ? NONE
        : new Range(low <= 0 ? 0 : Math.nextDown(Math.sqrt(low)), Math.nextUp(Math.sqrt(high)));
  }

  /** A sum is exact if it is zero, or if one of its parts is. */
  static double sumDown(double a, double b) {
    double sum = a + b;
    return Double.isNaN(sum) ? -OPEN : (sum == 0 || a == 0 || b == 0) ? sum : Math.nextDown(sum);
  }

  /** It is zero only if a factor is. */
  private static double product(double a, double b) {
    double product = a * b;
    return a == 0 || b == 0 ? 0 : product == 0 ? Math.copySign(Double.MIN_VALUE, product) : product;
  }
}
