package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Triangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The strongest frequencies in a series at any spacing. Spreading the rows over an even grid lets
 * one FFT stand in for a dense scan of every frequency up to the limit.
 */
public final class Periodogram {
  private static final int PEAKS = 8;
  private static final int MOST_CELLS = 1 << 16;
  private static final int BANDS = 3;
  private static final int FRINGES = 600;

  private record Peak(double frequency, double power) {}

  private final double[] positions;
  private final double[] values;
  private final Spacing spacing;

  private Periodogram(double[] positions, double[] values, Spacing spacing) {
    this.positions = positions;
    this.values = values;
    this.spacing = spacing;
  }

  /** Returns angular frequencies, the most promising first. */
  public static double[] peaks(double[] positions, double[] values, Spacing spacing) {
    Periodogram periodogram = new Periodogram(positions, values, spacing);
    double step = Math.PI / spacing.limit() / (spacing.lattice() ? 1 : 2);
    double cells = spacing.span() / step + 3;
    boolean sparse = cells > Math.max(MOST_CELLS, 8.0 * values.length);
    int size =
        sparse
            ? 4 * MOST_CELLS
            : 2 * Integer.highestOneBit((cells > MOST_CELLS ? 1 : 4) * (int) cells - 1);
    List<Peak> found = periodogram.scan(0, spacing.limit(), step, size, Periodogram::pick);
    return (sparse ? periodogram.zoom(found) : found)
        .stream().mapToDouble(Peak::frequency).toArray();
  }

  /**
   * Bursts far apart need more cells than there is room for, so the first scan wrapped them around
   * and saw only where the bursts' broad peaks are. This one resolves the fringes within those.
   */
  private List<Peak> zoom(List<Peak> coarse) {
    double step = spacing.span() / (2 * MOST_CELLS);
    double band = Math.PI / step / 2;
    List<Peak> centres = new ArrayList<>();
    List<Peak> fine = new ArrayList<>();
    for (Peak peak : coarse) {
      if (centres.size() < BANDS
          && centres.stream().allMatch(c -> Math.abs(c.frequency() - peak.frequency()) > band)) {
        centres.add(peak);
        fine.addAll(
            scan(
                Math.max(0, peak.frequency() - band),
                2 * band,
                step / 2,
                16 * MOST_CELLS,
                (power, maxima) -> maxima));
      }
    }
    // Fringes differ by less than the spectrum's own bias, so least squares ranks the highest.
    Comparator<Peak> highestFirst = Comparator.comparingDouble(peak -> -peak.power());
    return fine.stream()
        .sorted(highestFirst)
        .limit(FRINGES)
        .map(peak -> new Peak(peak.frequency(), explained(peak.frequency())))
        .sorted(highestFirst)
        .limit(PEAKS)
        .toList();
  }

  /** Returns the sum of squares that a wave explains beyond the mean, on a few thousand rows. */
  private double explained(double frequency) {
    Triangle fit = new Triangle(3);
    for (int row = 0; row < values.length; row += 1 + values.length / 3000) {
      double angle = frequency * (positions[row] - spacing.first());
      if (Double.isFinite(angle)) {
        fit.addRow(new double[] {1, Math.sin(angle), Math.cos(angle), values[row]});
      }
    }
    return fit.after(1).explained();
  }

  /** Returns the peaks in a band, from a grid of this step and size. */
  private List<Peak> scan(
      double from, double width, double step, int size, BiFunction<double[], int[], int[]> choose) {
    double[][] grid = new double[2][size];
    double mean = Arrays.stream(values).average().orElse(0);
    for (int row = 0; row < values.length; row++) {
      double position = positions[row] - spacing.first();
      if (Double.isFinite(position)) {
        long cell = (long) (position / step);
        double share = position / step - cell;
        for (int part = 0; part < (from == 0 ? 1 : 2); part++) {
          double value =
              (values[row] - mean)
                  * (from == 0
                      ? 1
                      : part == 0 ? Math.cos(from * position) : -Math.sin(from * position));
          grid[part][(int) (cell % size)] += value * (1 - share);
          grid[part][(int) ((cell + 1) % size)] += value * share;
        }
      }
    }
    FastFourierTransformer.transformInPlace(grid, DftNormalization.STANDARD, TransformType.FORWARD);
    double resolution = 2 * Math.PI / (size * step);
    int last = (int) Math.min(size / 2.0, width / resolution + 0.5);
    double[] power =
        Indices.tabulate(last + 2, k -> grid[0][k] * grid[0][k] + grid[1][k] * grid[1][k]);
    int[] maxima =
        Indices.where(last + 1, k -> k > 0 && power[k] > power[k - 1] && power[k] >= power[k + 1]);
    return Arrays.stream(choose.apply(power, maxima))
        .mapToObj(k -> vertex(power, k, from, resolution))
        .toList();
  }

  private static int[] pick(double[] power, int[] maxima) {

    // A trend leaks into the low frequencies, so a peak also counts by how it stands out locally.
    double[] octaves = new double[Integer.SIZE];
    for (int k = 1; k < power.length - 1; k++) {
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
    return picked.stream().mapToInt(Integer::intValue).toArray();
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

  /** Returns the top of the parabola through three neighbouring amplitudes. */
  private static Peak vertex(double[] power, int k, double from, double resolution) {
    double left = Math.sqrt(power[k - 1]);
    double right = Math.sqrt(power[k + 1]);
    double offset = (right - left) / (2 * (2 * Math.sqrt(power[k]) - left - right));
    double height = Math.sqrt(power[k]) + (right - left) * offset / 4;
    return new Peak(from + resolution * (k + offset), height * height);
  }
}
