package io.tacfit.prove.arithmetic;

import org.jspecify.annotations.Nullable;

/**
 * A quantity held as a mantissa times the exponential of an exponent. A term can span hundreds of
 * decades over a box while its shape hardly changes; held so, its size is divided out before it is
 * enclosed. Immutable.
 */
public final class Scaled {
  public static final Scaled NONE = of(Enclosure.NONE);
  public static final Scaled ZERO = of(Enclosure.ZERO);
  public static final Scaled ONE = of(Enclosure.ONE);

  /** A higher power changes a quantity's size far more than its shape. */
  private static final double STEEP = 4;

  private final Enclosure mantissa;
  private final Enclosure exponent;

  /** A race to set it computes it twice, and no harm. */
  private @Nullable Enclosure plain;

  private Scaled(Enclosure mantissa, Enclosure exponent) {
    this.mantissa = exponent.isEmpty() ? Enclosure.NONE : mantissa;
    this.exponent = exponent.isEmpty() ? Enclosure.ZERO : exponent;
  }

  public static Scaled of(Enclosure value) {
    return new Scaled(value, Enclosure.ZERO);
  }

  public static Scaled of(double value) {
    return of(Enclosure.of(value));
  }

  public static Scaled of(Range range) {
    return of(Enclosure.of(range));
  }

  public static Scaled exp(Enclosure exponent) {
    return new Scaled(Enclosure.ONE, exponent);
  }

  public Enclosure exponent() {
    return exponent;
  }

  public Enclosure mantissa() {
    return mantissa;
  }

  public boolean isEmpty() {
    return mantissa.isEmpty();
  }

  public boolean isZero() {
    return mantissa.range().isZero();
  }

  /** Returns the quantity itself. */
  public Enclosure plain() {
    Enclosure known = plain;
    if (known == null) {
      known = times(mantissa, exponent);
      plain = known;
    }
    return known;
  }

  public Range range() {
    return plain().range();
  }

  /** Returns the quantity times the exponential of something. */
  public Enclosure shifted(Enclosure shift) {
    return shift.range().isZero() ? plain() : times(mantissa, exponent.plus(shift));
  }

  private static Enclosure times(Enclosure mantissa, Enclosure exponent) {
    return exponent.range().isZero() ? mantissa : mantissa.times(exponent.mapped(Elementary.EXP));
  }

  /** Returns a number that the logarithm of its absolute value is not below. */
  public double leastLog() {
    double least = mantissa.range().least();
    return least == 0 || isEmpty()
        ? Double.NEGATIVE_INFINITY
        : Range.sumDown(
            least == 1 ? 0 : Elementary.LOG.around(least).low(), exponent.range().low());
  }

  /** Returns a number that it is not above. */
  public double greatestLog() {
    return -Range.sumDown(
        -Elementary.LOG.around(mantissa.range().magnitude()).high(), -exponent.range().high());
  }

  public Scaled negated() {
    return new Scaled(mantissa.negated(), exponent);
  }

  public Scaled abs() {
    return new Scaled(mantissa.abs(), exponent);
  }

  public Scaled times(Scaled other) {
    return new Scaled(mantissa.times(other.mantissa), exponent.plus(other.exponent));
  }

  public Scaled reciprocal() {
    return power(-1);
  }

  public Scaled power(double power) {
    Range sizes = mantissa.range();
    if (Math.abs(power) > STEEP
        && sizes.least() > 0
        && (sizes.low() > 0 || power == Math.rint(power))) {
      Scaled size = exp(abs().log().times(Enclosure.of(power)));
      return sizes.low() < 0 && power % 2 != 0 ? size.negated() : size;
    }
    // A negative mantissa has no root, but times the exponential of minus infinity it is zero.
    return mantissa.range().low() < 0 && !exponent.isBounded() && power != Math.rint(power)
        ? of(Power.of(plain(), power))
        : new Scaled(Power.of(mantissa, power), exponent.times(Enclosure.of(power)));
  }

  /** Returns this to a power that need not be fixed. */
  public Scaled power(Enclosure power) {
    Scaled ofFinite = finitePower(power);
    double low = mantissa.range().low();
    // Minus infinity has every power, as in (e/dose)^b with a negative e and a dose of zero.
    if (low == Double.NEGATIVE_INFINITY
        || (low < 0 && exponent.range().high() == Double.POSITIVE_INFINITY)) {
      return of(ofFinite.range().hull(of(Double.POSITIVE_INFINITY).finitePower(power).range()));
    }
    return ofFinite;
  }

  private Scaled finitePower(Enclosure power) {
    Range powers = power.range();
    if (powers.width() == 0) {
      return power(powers.low());
    }
    Scaled ofPositive = exp(log().times(power));
    double whole = Math.ceil(powers.low());
    if (mantissa.range().low() >= 0 || whole > powers.high()) {
      return ofPositive;
    }
    // A negative number has a value at the whole powers, and those are fits like any other.
    if (whole + 1 > powers.high() && ofPositive.isEmpty()) {
      return power(whole);
    }
    return of(Range.within(exp(abs().log().times(power)).range().magnitude()));
  }

  public Enclosure log() {
    return mantissa.range().low() < 0 && !exponent.isBounded()
        ? plain().mapped(Elementary.LOG)
        : mantissa.range().equals(Range.ONE)
            ? exponent
            : mantissa.mapped(Elementary.LOG).plus(exponent);
  }

  /** The sum takes the exponent of the part that surely dominates, or else the steadier one. */
  public Scaled plus(Scaled other) {
    if (exponent.range().isZero() && other.exponent.range().isZero()) {
      return of(mantissa.plus(other.mantissa));
    }
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    boolean leads = exponent.range().width() <= other.exponent.range().width();
    Scaled steady = leads ? this : other;
    Scaled unsteady = leads ? other : this;
    if (unsteady.leastLog() > steady.greatestLog() + 1
        && unsteady.exponent.range().low() > -Double.MAX_VALUE) {
      return unsteady.taking(steady);
    }
    return steady.exponent.isBounded() ? steady.taking(unsteady) : of(plain().plus(other.plain()));
  }

  private Scaled taking(Scaled other) {
    return new Scaled(mantissa.plus(other.shifted(exponent.negated())), exponent);
  }
}
