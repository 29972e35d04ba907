package io.tacfit.core.internal.check;

import io.tacfit.core.internal.numeric.Distributions;

/** Whether the scatter is more than the stated standard deviations allow. */
final class ChiSquare extends LazyCheck {
  private static final double SIZEABLE_RATIO = 1.2;

  private final double sum;
  private final int degrees;

  ChiSquare(double sum, int degrees) {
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
    return "the scatter exceeds the stated sigmas; try another model, or --weights if they are only relative";
  }
}
