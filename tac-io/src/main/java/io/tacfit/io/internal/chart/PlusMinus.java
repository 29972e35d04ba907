package io.tacfit.io.internal.chart;

import io.tacfit.core.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes an estimate and its error so that both end at the error's second digit. */
public final class PlusMinus {
  private static final int MOST_DIGITS = 12;

  private PlusMinus() {}

  /** Takes a finite estimate, and a finite error above zero. */
  public static String of(double estimate, double error) {
    BigDecimal spread = BigDecimal.valueOf(error).round(new MathContext(2));
    int decimals = 1 - exponent(spread);
    BigDecimal value = BigDecimal.valueOf(estimate).setScale(decimals, RoundingMode.HALF_UP);
    if (value.precision() > MOST_DIGITS) {
      // The error of an exact fit is only rounding, and so are the digits that would reach it.
      return Words.number(estimate, MOST_DIGITS) + " ± " + Words.number(error, 2);
    }
    spread = spread.setScale(decimals, RoundingMode.HALF_UP);
    int power = exponent(value.abs().max(spread));
    return power >= -4 && (power < 6 || decimals >= 0)
        ? pair(value, spread, 0)
        : String.format(Locale.ROOT, "(%s)e%+03d", pair(value, spread, power), power);
  }

  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private static String pair(BigDecimal value, BigDecimal spread, int power) {
    return value.scaleByPowerOfTen(-power).toPlainString()
        + " ± "
        + spread.scaleByPowerOfTen(-power).toPlainString();
  }
}
