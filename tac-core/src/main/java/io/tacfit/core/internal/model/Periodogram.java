package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The strongest frequencies in a series at any spacing. Spreading the rows over an even grid lets
 * one FFT stand in for a dense scan of every frequency up to the limit.
 */
public final class Periodogram {
  /** The peaks that are offered: enough for a few waves and their strongest aliases. */
  private static final int PEAKS = 8;

  /** A larger grid would take longer than the rest of the search. */
  private static final int MOST_CELLS = 1 << 16;

  /** The broad peaks of bursts within which fringes are resolved. */
  private static final int BANDS = 3;

  /** The nanoseconds for each cell of the FFT. */
  private static final double CELL_COST = 40;

  private record Peak(double frequency, double power) {}

  private final double[] positions;
  private final double[] values;
  private final Sample residuals;
  private final Spacing spacing;

  private Periodogram(double[] positions, Sample residuals, Spacing spacing) {
    this.positions = positions;
    this.residuals = residuals;
    values = residuals.response();
    this.spacing = spacing;
  }

  private static double step(Spacing spacing) {
    return Math.PI / spacing.limit() / (spacing.lattice() ? 1 : 2);
  }

  private static boolean isSparse(Spacing spacing, int rows) {
    return spacing.span() / step(spacing) + 3 > Math.max(MOST_CELLS, 8.0 * rows);
  }

  /** Returns the FFT's size, with room to interpolate where that is cheap. */
  private static int size(Spacing spacing, int rows) {
    double cells = spacing.span() / step(spacing) + 3;
    return isSparse(spacing, rows)
        ? 4 * MOST_CELLS
        : 2 * Integer.highestOneBit((cells > MOST_CELLS ? 1 : 4) * (int) cells - 1);
  }

  /** Returns about the nanoseconds that finding the peaks takes. */
  public static double cost(Spacing spacing, int rows) {
    return CELL_COST * size(spacing, rows)
        + (isSparse(spacing, rows)
            ? FrequencyScan.COST * BANDS * FrequencyScan.STEPS_PER_CYCLE * MOST_CELLS
            : 0);
  }

  /** Returns angular frequencies, the most promising first. */
  public static double[] peaks(double[] positions, Sample residuals, Spacing spacing) {
    Periodogram periodogram = new Periodogram(positions, residuals, spacing);
    boolean sparse = isSparse(spacing, positions.length);
    List<Peak> found = periodogram.scan(step(spacing), size(spacing, positions.length));
    return (sparse ? periodogram.zoom(found) : found)
        .stream().mapToDouble(Peak::frequency).toArray();
  }

  /**
   * Bursts far apart need more cells than there is room for, so the first scan wrapped them around
   * and saw only where the bursts' broad peaks are. This one resolves the fringes within those.
   */
  private List<Peak> zoom(List<Peak> coarse) {
    FrequencyScan scan = new FrequencyScan(positions, residuals, spacing);
    int count = FrequencyScan.STEPS_PER_CYCLE * MOST_CELLS;
    double band = scan.step() * count / 2;
    List<Peak> centres = new ArrayList<>();
    List<Peak> fine = new ArrayList<>();
    for (Peak peak : coarse) {
      if (centres.size() < BANDS
          && centres.stream().allMatch(c -> Math.abs(c.frequency() - peak.frequency()) > band)) {
        centres.add(peak);
        double from = Math.max(0, peak.frequency() - band);
        double[] power = scan.explained(from, count);
        for (int k : maxima(power)) {
          fine.add(vertex(power, k, from, scan.step()));
        }
      }
    }
    return fine.stream()
        .sorted(Comparator.comparingDouble(peak -> -peak.power()))
        .limit(PEAKS)
        .toList();
  }

  /** Returns the peaks up to the limit, from a grid of this step and size. */
  private List<Peak> scan(double step, int size) {
    double[][] grid = new double[2][size];
    double mean = Arrays.stream(values).average().orElse(0);
    for (int row = 0; row < values.length; row++) {
      double position = positions[row] - spacing.first();
      if (Double.isFinite(position)) {
        long cell = (long) (position / step);
        double share = position / step - cell;
        grid[0][(int) (cell % size)] += (values[row] - mean) * (1 - share);
        grid[0][(int) ((cell + 1) % size)] += (values[row] - mean) * share;
      }
    }
    FastFourierTransformer.transformInPlace(grid, DftNormalization.STANDARD, TransformType.FORWARD);
    double resolution = 2 * Math.PI / (size * step);
    int last = (int) Math.min(size / 2.0, spacing.limit() / resolution + 0.5);
    double[] power =
        Indices.tabulate(last + 2, k -> grid[0][k] * grid[0][k] + grid[1][k] * grid[1][k]);
    return Arrays.stream(pick(power, maxima(power)))
        .mapToObj(k -> vertex(power, k, 0, resolution))
        .toList();
  }

  private static int[] maxima(double[] power) {
    return Indices.where(
        power.length - 1, k -> k > 0 && power[k] > power[k - 1] && power[k] >= power[k + 1]);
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
