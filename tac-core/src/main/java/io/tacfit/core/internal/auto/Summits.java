package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;

/** The peaks of a series, or its dips if those are the deeper. */
final class Summits {
  private final double[] smooth;

  Summits(double[] values) {
    int n = values.length;
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double sign = sorted[n - 1] - sorted[n / 2] >= sorted[n / 2] - sorted[0] ? 1 : -1;
    smooth =
        Indices.tabulate(
            n,
            i ->
                sign
                    * (values[Math.max(0, i - 1)]
                        + 2 * values[i]
                        + values[Math.min(n - 1, i + 1)]
                        - 4 * sorted[n / 2]));
  }

  /** Returns the rows of at most so many, by how far each rises above the way to a higher one. */
  int[] rows(int most) {
    int[] tops =
        Indices.where(
            smooth.length - 1,
            i -> i > 0 && smooth[i] > smooth[i - 1] && smooth[i] >= smooth[i + 1]);
    return Indices.least(
        tops,
        Indices.tabulate(
            tops.length, i -> Math.max(saddle(tops[i], -1), saddle(tops[i], 1)) - smooth[tops[i]]),
        most);
  }

  private double saddle(int top, int direction) {
    double lowest = smooth[top];
    for (int i = top; i >= 0 && i < smooth.length && smooth[i] <= smooth[top]; i += direction) {
      lowest = Math.min(lowest, smooth[i]);
    }
    return lowest;
  }

  /** Returns the series with everything zero but the upper three quarters of one peak. */
  double[] alone(int top) {
    double[] alone = new double[smooth.length];
    for (int direction = -1; direction <= 1; direction += 2) {
      for (int i = top;
          i >= 0 && i < smooth.length && smooth[i] > smooth[top] / 4;
          i += direction) {
        alone[i] = smooth[i];
      }
    }
    return alone;
  }
}
