package io.tacfit.core.internal.model;

import java.util.Map;
import java.util.WeakHashMap;

/** Draws angular frequencies against one data expression, mostly from the residuals' spectrum. */
public final class Frequencies {
  /**
   * Less than a cycle or two leaves no clear peak, and few rows leave too many, so some draws
   * ignore it.
   */
  private static final double BLIND_SHARE = 0.3;

  /** Of those, this share goes by decades from a twentieth of a cycle, and the rest evenly. */
  private static final double BY_DECADES = 0.7;

  private static final double LEAST_RADIANS = 0.3;

  /** The mean rank of the peak that is drawn. */
  private static final double MEAN_RANK = 2.5;

  /** A wave that is raised to a power or nested shows at a multiple of its frequency. */
  private static final double[] OVERTONE_FACTORS = {1, 0.5, 1, 0.5, 1.0 / 3, 0.25, 2};

  /** A product of two waves shows only their sum and their difference: these undo that. */
  private static final double[][] BEATS = {
    {0.5, 0.5}, {0.5, 0.5}, {0.5, -0.5}, {0.5, -0.5}, {1, -1}
  };

  public final Spacing spacing;
  public final double[] positions;
  private final Map<Sample, double[]> peaks = new WeakHashMap<>();

  /** Takes all rows, even where the search explores fewer. */
  public Frequencies(double[] positions) {
    this.positions = positions;
    spacing = Spacing.of(positions);
  }

  public double draw(double u, Focus focus, boolean overtones) {
    double[] found =
        peaks.computeIfAbsent(
            focus.residuals(),
            residuals -> {
              focus.charge(Periodogram.cost(spacing, positions.length));
              return Periodogram.peaks(positions, residuals, spacing);
            });
    if (u < BLIND_SHARE || found.length == 0) {
      double share = found.length == 0 ? u : u / BLIND_SHARE;
      return share < BY_DECADES
          ? Draws.logUniform(LEAST_RADIANS / spacing.span(), spacing.limit(), share / BY_DECADES)
          : spacing.limit() * (share - BY_DECADES) / (1 - BY_DECADES);
    }
    int rank =
        (int) (-MEAN_RANK * Math.log(Math.max(Double.MIN_NORMAL, 1 - u) / (1 - BLIND_SHARE)))
            % found.length;
    double second = Draws.remix(u);
    double peak = found[rank] + Draws.jitter(second) * (1 + 4 * focus.widening()) / spacing.span();
    if (!overtones) {
      return peak;
    }
    if (second < 0.5 || found.length < 2) {
      return peak
          * OVERTONE_FACTORS[
              (int) (2 * second * OVERTONE_FACTORS.length) % OVERTONE_FACTORS.length];
    }
    double[] beat = BEATS[(int) ((2 * second - 1) * BEATS.length)];
    return Math.abs(beat[0] * found[0] + beat[1] * found[Math.max(1, rank - 1)]);
  }
}
