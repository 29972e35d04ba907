package io.tacfit.formula.internal.axes;

import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The strongest frequencies in a series at any spacing. Spreading the rows over an even grid lets
 * one FFT stand in for a dense scan of every frequency up to the limit.
 */
final class Periodogram {
  private static final int PEAKS = 8;

  private Periodogram() {}

  /** Returns angular frequencies, the most promising first. */
  static double[] peaks(double[] positions, double[] values, Spacing spacing) {
    double step = Math.PI / spacing.limit() / (spacing.lattice() ? 1 : 2);
    int cells = (int) (spacing.span() / step) + 3;
    int padding = cells > 1 << 16 ? 1 : 4;
    double[][] grid = new double[2][2 * Integer.highestOneBit(padding * cells - 1)];
    double mean = Arrays.stream(values).average().orElse(0);
    for (int row = 0; row < values.length; row++) {
      double at = (positions[row] - spacing.first()) / step;
      if (Double.isFinite(at)) {
        int cell = (int) at;
        grid[0][cell] += (values[row] - mean) * (cell + 1 - at);
        grid[0][cell + 1] += (values[row] - mean) * (at - cell);
      }
    }
    FastFourierTransformer.transformInPlace(grid, DftNormalization.STANDARD, TransformType.FORWARD);
    double resolution = 2 * Math.PI / (grid[0].length * step);
    int last = (int) Math.min(grid[0].length / 2.0, spacing.limit() / resolution + 0.5);
    double[] power =
        Indices.tabulate(last + 2, k -> grid[0][k] * grid[0][k] + grid[1][k] * grid[1][k]);
    int[] maxima =
        Indices.where(last + 1, k -> k > 0 && power[k] > power[k - 1] && power[k] >= power[k + 1]);

    // A trend leaks into the low frequencies, so a peak also counts by how it stands out locally.
    double[] octaves = new double[Integer.SIZE];
    for (int k = 1; k <= last; k++) {
      octaves[Integer.numberOfLeadingZeros(k)] += power[k] / Integer.highestOneBit(k);
    }
    int[] strongest = top(maxima, Indices.gather(power, maxima));
    int[] sharpest =
        top(
            maxima,
            Indices.tabulate(
                maxima.length,
                i -> power[maxima[i]] / octaves[Integer.numberOfLeadingZeros(maxima[i])]));
    Set<Integer> picked = new LinkedHashSet<>();
    for (int i = 0; i < strongest.length; i++) {
      picked.add(strongest[i]);
      if (i % 2 == 1) {
        picked.add(sharpest[i / 2]);
      }
    }
    return picked.stream().mapToDouble(k -> resolution * (k + vertex(power, k))).toArray();
  }

  private static int[] top(int[] items, double[] scores) {
    int[] best = new int[Math.min(PEAKS, items.length)];
    for (int rank = 0; rank < best.length; rank++) {
      int at = 0;
      for (int i = 1; i < scores.length; i++) {
        at = scores[i] > scores[at] ? i : at;
      }
      best[rank] = items[at];
      scores[at] = Double.NEGATIVE_INFINITY;
    }
    return best;
  }

  /** Returns the offset of the parabola's top through three neighbouring amplitudes. */
  private static double vertex(double[] power, int k) {
    double left = Math.sqrt(power[k - 1]);
    double right = Math.sqrt(power[k + 1]);
    return (right - left) / (2 * (2 * Math.sqrt(power[k]) - left - right));
  }
}
