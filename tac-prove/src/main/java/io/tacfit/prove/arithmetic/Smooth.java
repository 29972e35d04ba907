package io.tacfit.prove.arithmetic;

/** A library function, with what it takes to enclose it. */
public interface Smooth {
  /** The Java specification allows its elementary functions one unit in the last place. */
  double JAVA_ACCURACY = 0x1p-51;

  double at(double x);

  /** Returns the most by which {@link #at} is off, as a share of its value, but for underflow. */
  double accuracy();

  /** Returns where it has a value. */
  Range domain();

  /** Returns all its values over a part of its domain. */
  Range image(Range x);

  /**
   * Returns the cube of a length times the greatest absolute third derivative between two points,
   * to within 0.1%. It is infinite or NaN if there is none.
   */
  double thirdTerm(double from, double to, double length);

  /** Returns a range around its exact value. */
  default Range around(double x) {
    double value = Range.within(Double.MAX_VALUE).clamp(at(x));
    return Range.of(value).plus(Range.within(accuracy() * Math.abs(value) + Double.MIN_NORMAL));
  }

  /** Returns the image of a range over which it only rises, or only falls. */
  default Range between(Range x) {
    return around(x.low()).hull(around(x.high()));
  }
}
