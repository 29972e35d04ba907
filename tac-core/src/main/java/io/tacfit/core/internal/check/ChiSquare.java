package io.tacfit.core.internal.check;

import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.text.Words;

/** Whether the scatter is more than the stated standard deviations, or the family, allow. */
final class ChiSquare extends LazyCheck {
  private static final double SIZEABLE_RATIO = 1.2;

  private final double sum;
  private final double degrees;
  private final boolean counted;

  ChiSquare(double sum, double degrees, boolean counted) {
    this.counted = counted;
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
    return counted
        ? "the data are overdispersed, with "
            + Words.number(sum / degrees, 3)
            + " times the family's variance, so the standard errors are too small; try another model, or --family quasipoisson or quasibinomial"
        : "the scatter exceeds the stated sigmas; try another model, or --weights if they are only relative";
  }
}
