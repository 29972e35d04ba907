package io.tacfit.core;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Numbers held in memory. */
final class NumberColumn implements Column {
  private final double[] values;

  NumberColumn(double[] values) {
    this.values = values;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public double number(int row) {
    return values[row];
  }

  @Override
  public @Nullable String text(int row) {
    double value = values[row];
    if (Double.isNaN(value)) {
      return null;
    }
    if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    return Double.isInfinite(value)
        ? Double.toString(value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toString();
  }
}
