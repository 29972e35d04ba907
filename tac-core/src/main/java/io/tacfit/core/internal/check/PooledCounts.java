package io.tacfit.core.internal.check;

import io.tacfit.core.Check;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import org.jspecify.annotations.Nullable;

/**
 * Pearson's chi-square for counts. One count where 0.01 is expected would swamp it, so rows with
 * similar fitted values are pooled until each cell has enough variance.
 */
final class PooledCounts {
  private static final double LEAST_VARIANCE = 2;

  private final double[] excesses;
  private final double[] variances;
  private final Residuals residuals;

  /** Takes the rows as given, whose weights turn a proportion into a count. */
  PooledCounts(Residuals residuals, Sample given) {
    this.residuals = residuals;
    excesses = new double[given.size()];
    variances = new double[given.size()];
    for (int row = 0; row < excesses.length; row++) {
      double spread = given.rootWeight(row) * given.rootWeight(row) / residuals.rootWeight(row);
      excesses[row] = residuals.weighted[row] * spread;
      variances[row] = spread * spread;
    }
  }

  boolean areAllLarge() {
    return !Indices.any(variances.length, row -> variances[row] < LEAST_VARIANCE);
  }

  /** Returns null if there are no more cells than parameters. */
  @Nullable Check chiSquare(String family) {
    int cells = 0;
    double sum = 0;
    double excess = 0;
    double variance = 0;
    int[] order = Indices.order(residuals.fitted);
    for (int i = 0; i < order.length; i++) {
      int row = order[i];
      // A large row stands alone, and what was pooled before it goes on to the next small one.
      boolean alone = variances[row] >= LEAST_VARIANCE;
      excess += alone ? 0 : excesses[row];
      variance += alone ? 0 : variances[row];
      if (alone) {
        sum += residuals.weighted[row] * residuals.weighted[row];
        cells++;
      }
      // Rows with one fitted value have no order, so they share a cell.
      boolean tied =
          i + 1 < order.length && residuals.fitted[order[i + 1]] == residuals.fitted[row];
      if (variance >= LEAST_VARIANCE && !tied) {
        sum += excess * excess / variance;
        cells++;
        excess = 0;
        variance = 0;
      }
    }
    // What is left over counts as a cell of full size, which can only lessen its part.
    sum += excess * excess / LEAST_VARIANCE;
    double degrees = cells + variance / LEAST_VARIANCE - (variances.length - residuals.degrees);
    return degrees >= 1 ? new ChiSquare(sum, degrees, family) : null;
  }
}
