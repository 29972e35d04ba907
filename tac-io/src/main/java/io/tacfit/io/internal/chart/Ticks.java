package io.tacfit.io.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Round numbers for an axis, and their labels. Decimal arithmetic keeps 0.3 from being 0.30…04. */
final class Ticks {
  static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /**
   * A mark on an axis.
   *
   * @param position from 0 to 1
   * @param label empty for a minor tick
   */
  record Tick(double position, String label) {}

  private Ticks() {}

  /** Returns about so many evenly spaced ticks, labelled by their distance from an origin. */
  static List<Tick> even(Span span, BigDecimal origin, int count, DoubleUnaryOperator position) {
    double rough = span.width() / count;
    int exponent = (int) Math.floor(Math.log10(rough));
    double lead = rough / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(lead < 1.5 ? 1 : lead < 3.3 ? 2 : lead < 7.5 ? 5 : 10, -exponent)
            .stripTrailingZeros();
    BigDecimal low = BigDecimal.valueOf(span.low()).subtract(origin);
    BigDecimal high = BigDecimal.valueOf(span.high()).subtract(origin);
    int size = exponent(low.abs().max(high.abs()).max(step));
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal value = low.divide(step, 0, RoundingMode.CEILING).multiply(step);
        value.compareTo(high) <= 0;
        value = value.add(step)) {
      String label = size < -3 || size > 5 ? scientific(value, size) : plain(value);
      ticks.add(new Tick(position.applyAsDouble(value.add(origin).doubleValue()), label));
    }
    return ticks;
  }

  /** Returns the roundest number near a span that is narrow for its size, and otherwise zero. */
  static BigDecimal origin(Span span) {
    double size = Math.max(Math.abs(span.low()), Math.abs(span.high()));
    if (size < (size >= 1e6 || size < 1e-3 ? 300 : 1e4) * span.width()) {
      return BigDecimal.ZERO;
    }
    BigDecimal middle = BigDecimal.valueOf(span.low() + span.width() / 2);
    for (int digits = 1; ; digits++) {
      BigDecimal round = middle.round(new MathContext(digits, RoundingMode.FLOOR));
      if (round.doubleValue() >= span.low() - span.width()) {
        return round.stripTrailingZeros();
      }
    }
  }

  /** Returns ticks for sizes from low to high, of one sign, with at most about so many labels. */
  static List<Tick> decades(Span sizes, int sign, int count, DoubleUnaryOperator position) {
    double decades = Math.log10(sizes.high()) - Math.log10(sizes.low());
    int stride = (int) Math.max(1, Math.ceil(decades / count));
    boolean plain = sizes.low() > 1e-4 && sizes.high() < 1e5;
    boolean fine = decades < 2 && count >= 3 * decades;
    List<Tick> ticks = new ArrayList<>();
    for (int e = (int) Math.floor(Math.log10(sizes.low())); e <= Math.log10(sizes.high()); e++) {
      for (int digit = 1; digit <= (stride == 1 && decades < 8 ? 9 : 1); digit++) {
        BigDecimal value = BigDecimal.valueOf((long) sign * digit, -e);
        double size = Math.abs(value.doubleValue());
        if (size >= sizes.low() && size <= sizes.high()) {
          boolean major = digit == 1 ? e % stride == 0 : fine && (digit == 2 || digit == 5);
          String label = !major ? "" : plain ? plain(value) : power(value);
          ticks.add(new Tick(position.applyAsDouble(value.doubleValue()), label));
        }
      }
    }
    return ticks;
  }

  /** Returns a number in full, unless that would take many zeros. */
  static String exact(BigDecimal value) {
    return exponent(value) < -5 || exponent(value) > 12 ? scientific(value) : plain(value);
  }

  private static String plain(BigDecimal value) {
    return (value.signum() == 0 ? "0" : value.toPlainString()).replace('-', '−');
  }

  private static String power(BigDecimal value) {
    return exponent(value) == 0 ? plain(value) : scientific(value).replace("1×", "");
  }

  private static String scientific(BigDecimal value) {
    return scientific(value, exponent(value));
  }

  private static String scientific(BigDecimal value, int exponent) {
    if (value.signum() == 0) {
      return "0";
    }
    StringBuilder text =
        new StringBuilder(plain(value.scaleByPowerOfTen(-exponent).stripTrailingZeros()));
    text.append("×10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
    return text.toString();
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }
}
