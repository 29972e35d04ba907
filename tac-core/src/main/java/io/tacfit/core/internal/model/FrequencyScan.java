package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The sum of squares that a wave explains beyond the mean, at evenly spaced frequencies, on rows at
 * any spacing: the weighted Lomb-Scargle periodogram with a floating mean. Its sums come from
 * non-uniform FFTs, one band at a time, so any frequency costs the same and memory stays small.
 */
public final class FrequencyScan {
  /** Steps in the width of a peak, which is one cycle over the span; a parabola does the rest. */
  public static final int STEPS_PER_CYCLE = 5;

  /** About the nanoseconds that one frequency takes. */
  public static final double COST = 120;

  private static final int FEWEST_CELLS = 2048;

  /** A sine or cosine that varies by less than this over the rows is within the sums' error. */
  private static final double LEAST_VARIANCE = 0.02;

  private final double[] positions;
  private final double[] weights;
  private final double[] values;
  private final double totalWeight;
  private final double total;
  private final double step;
  private final int cells;

  /**
   * Takes weighted residuals as the response of a sample. Rows with no finite position are left
   * out.
   */
  public FrequencyScan(double[] allPositions, Sample residuals, Spacing spacing) {
    int[] rows = Indices.where(allPositions.length, row -> Double.isFinite(allPositions[row]));
    positions = Indices.tabulate(rows.length, i -> allPositions[rows[i]] - spacing.first());
    double[] roots = Indices.tabulate(rows.length, i -> residuals.rootWeight(rows[i]));
    double[] left = Indices.gather(residuals.response(), rows);
    totalWeight = Kernels.SCALAR.squares(roots, rows.length);
    double mean = Kernels.SCALAR.dot(roots, left, rows.length) / totalWeight;
    weights = Indices.tabulate(rows.length, i -> roots[i] * roots[i] / totalWeight);
    values =
        Indices.tabulate(rows.length, i -> roots[i] * (left[i] - mean * roots[i]) / totalWeight);
    total =
        IntStream.range(0, rows.length)
            .mapToDouble(i -> Math.pow(left[i] - mean * roots[i], 2))
            .sum();
    step = 2 * Math.PI / (STEPS_PER_CYCLE * spacing.span());
    cells = Math.max(FEWEST_CELLS, 8 * Integer.highestOneBit(rows.length));
  }

  /** Returns the sum of squares about the mean, which is all there is to explain. */
  public double total() {
    return total;
  }

  /** Returns the distance between the angular frequencies of a scan. */
  public double step() {
    return step;
  }

  /** Returns the explained sums of squares at so many frequencies from one on. */
  public double[] explained(double from, int count) {
    double[] explained = new double[count];
    // Only the middle half of a transform is free enough of its own aliases.
    int band = cells / 2;
    double[] gains = Indices.tabulate(band, k -> gain(k - band / 2));
    for (int first = 0; first < count; first += band) {
      Parallel.checkCancelled();
      double centre = from + step * (first + band / 2.0);
      double[][] data = transform(values, 1, centre);
      double[][] once = transform(weights, 1, centre);
      double[][] twice = transform(weights, 2, centre);
      for (int k = 0; k < Math.min(band, count - first); k++) {
        int at = (k - band / 2) & (cells - 1);
        double g = gains[k];
        explained[first + k] =
            totalWeight
                * explained(
                    g * data[0][at],
                    g * data[1][at],
                    g * once[0][at],
                    g * once[1][at],
                    g * twice[0][at],
                    g * twice[1][at]);
      }
    }
    return explained;
  }

  /** Solves the normal equations of a cosine and a sine, each less its mean. */
  private static double explained(double yc, double ys, double c, double s, double c2, double s2) {
    double cc = (1 + c2) / 2 - c * c;
    double ss = (1 - c2) / 2 - s * s;
    double cs = s2 / 2 - c * s;
    double least = (cc + ss) / 2 - Math.sqrt((cc - ss) * (cc - ss) / 4 + cs * cs);
    double ridge = Math.max(0, LEAST_VARIANCE - least);
    return ((ss + ridge) * yc * yc + (cc + ridge) * ys * ys - 2 * cs * yc * ys)
        / ((cc + ridge) * (ss + ridge) - cs * cs);
  }

  /** Undoes the damping of a frequency by the spline. */
  private double gain(int k) {
    double angle = Math.PI * k / cells;
    return k == 0 ? 1 : Math.pow(angle / Math.sin(angle), 4);
  }

  /**
   * Returns sums of amounts times a harmonic of each frequency around a centre, spread by cubic
   * splines.
   */
  private double[][] transform(double[] amounts, int harmonic, double centre) {
    double[][] grid = new double[2][cells];
    double[] spline = new double[4];
    for (int row = 0; row < positions.length; row++) {
      double angle = harmonic * centre * positions[row];
      double real = amounts[row] * Math.cos(angle);
      double imaginary = -amounts[row] * Math.sin(angle);
      double place = harmonic * positions[row] * step * cells / (2 * Math.PI);
      int cell = (int) place;
      double f = place - cell;
      spline[0] = (1 - f) * (1 - f) * (1 - f) / 6;
      spline[1] = (4 - 6 * f * f + 3 * f * f * f) / 6;
      spline[3] = f * f * f / 6;
      spline[2] = 1 - spline[0] - spline[1] - spline[3];
      for (int j = 0; j < spline.length; j++) {
        grid[0][(cell + j - 1) & (cells - 1)] += real * spline[j];
        grid[1][(cell + j - 1) & (cells - 1)] += imaginary * spline[j];
      }
    }
    FastFourierTransformer.transformInPlace(grid, DftNormalization.STANDARD, TransformType.FORWARD);
    return grid;
  }
}
