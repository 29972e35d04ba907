package io.tacfit.core;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Labels held in memory. Those that spell a plain decimal number can be read as one. */
final class TextColumn implements Column {
  private final List<@Nullable String> labels;

  TextColumn(List<@Nullable String> labels) {
    this.labels = labels;
  }

  @Override
  public int size() {
    return labels.size();
  }

  @Override
  public double number(int row) {
    String label = labels.get(row);
    try {
      return label == null ? Double.NaN : new BigDecimal(label).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException("\"" + label + "\" is not a number", e);
    }
  }

  @Override
  public @Nullable String text(int row) {
    return labels.get(row);
  }
}
