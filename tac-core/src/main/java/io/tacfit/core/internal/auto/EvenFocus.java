package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Sample;

/** Aims at all rows alike, whatever the response. */
record EvenFocus(Sample residuals) implements Focus {
  @Override
  public int row(double u) {
    return Math.min(residuals.size() - 1, (int) (u * residuals.size()));
  }

  @Override
  public double widening() {
    return 0;
  }

  @Override
  public void charge(double work) {}

  @Override
  public boolean wantsNaturalSigns() {
    return false;
  }
}
