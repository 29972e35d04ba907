package io.tacfit.core.internal.check;

import io.tacfit.core.internal.numeric.Distributions;
import org.jspecify.annotations.Nullable;

/** The F test for lack of fit: the scatter of replicates' means against that within them. */
final class Replicates extends LazyCheck {
  private static final double SIZEABLE_RATIO = 1.5;

  private final double ratio;
  private final int lackDegrees;
  private final int pureDegrees;

  private Replicates(double ratio, int lackDegrees, int pureDegrees) {
    this.ratio = ratio;
    this.lackDegrees = lackDegrees;
    this.pureDegrees = pureDegrees;
  }

  /** Returns null if there are no replicates, they are mere copies, or the model fits any means. */
  static @Nullable Replicates of(Residuals residuals, RowOrder order) {
    int pureDegrees = order.rows.length - order.points;
    int lackDegrees = residuals.degrees - pureDegrees;
    if (pureDegrees == 0 || lackDegrees <= 0) {
      return null;
    }
    double pure = 0;
    double weight = 0;
    double mean = 0;
    for (int i = 0, point = 0; i < order.rows.length; i++) {
      double root = residuals.rootWeight(order.rows[i]);
      double value = residuals.weighted[order.rows[i]] / root;
      boolean first = i == order.starts[point];
      point += first ? 1 : 0;
      double before = first ? 0 : weight;
      weight = before + root * root;
      double step = before == 0 ? 0 : value - mean;
      mean = before == 0 ? value : mean + step * root * root / weight;
      pure += step * step * before * root * root / weight;
    }
    double lack = Math.max(0, residuals.squares - pure);
    return pure > 0
        ? new Replicates(lack / lackDegrees / (pure / pureDegrees), lackDegrees, pureDegrees)
        : null;
  }

  @Override
  public String name() {
    return "replicates";
  }

  @Override
  public double statistic() {
    return ratio;
  }

  @Override
  public double pValue() {
    return Distributions.upperF(ratio, lackDegrees, pureDegrees);
  }

  @Override
  boolean isSizeable() {
    return ratio > SIZEABLE_RATIO;
  }

  @Override
  public String advice() {
    return "the curve misses the replicates by more than they scatter; try another model, or one more term";
  }
}
