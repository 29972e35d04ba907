package io.tacfit.core.internal.check;

import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Whether the scatter is more than the stated standard deviations, or the family, allow. */
final class ChiSquare extends LazyCheck {
  private static final double SIZEABLE_RATIO = 1.2;

  private final double sum;
  private final double degrees;

  /** The name of the family, if there is one. */
  private final @Nullable String family;

  ChiSquare(double sum, double degrees, @Nullable String family) {
    this.family = family;
    this.sum = sum;
    this.degrees = degrees;
  }

  @Override
  public String name() {
    return "chi-square";
  }

  @Override
  public double statistic() {
    return sum;
  }

  @Override
  public double pValue() {
    return Distributions.upperChiSquare(sum, degrees);
  }

  @Override
  boolean isSizeable() {
    return sum > SIZEABLE_RATIO * degrees;
  }

  @Override
  public String advice() {
    String times = Words.number(Math.sqrt(sum / degrees), 2);
    return family != null
        ? "the counts scatter "
            + times
            + " times as widely as the family allows (they are overdispersed), so the standard errors are that much too small. If the curve follows the data, use --family "
            + (family.equals("binomial") ? "quasibinomial" : "quasipoisson")
            + ", which corrects them"
        : "the rows scatter "
            + times
            + " times as widely as their stated sigmas, so the standard errors are that much too small. If the curve follows the data, give --weights in place of --sigma";
  }
}
