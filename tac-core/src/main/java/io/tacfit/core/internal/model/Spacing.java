package io.tacfit.core.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How the values of a sine's data expression are spaced, and so which frequencies they can show.
 *
 * @param first the least value
 * @param span the distance to the greatest
 * @param limit the highest angular frequency that is tried as a matter of course; on a lattice, the
 *     Nyquist frequency
 * @param lattice whether the values are about evenly spaced, gaps allowed, so that higher ones look
 *     alike
 * @param nyquist the frequency beyond which every wave has an exact twin below; infinite unless all
 *     gaps are multiples of one step
 */
public record Spacing(double first, double span, double limit, boolean lattice, double nyquist) {
  /** A common step finer than this share of the span is beyond any scan. */
  private static final double FINEST_STEP = 1.0 / (1 << 24);

  /** Values closer than this share of the span are replicates. */
  private static final double SAME = 1e-11;

  /** Gaps within this share of the lower quartile are single steps. */
  private static final double ONE_STEP = 0.3;

  /** Off a lattice by these shares of a step: as calendar months are, and as rounded times are. */
  private static final double LOOSE = 0.1;

  private static final double TIGHT = 1e-3;

  /** Over a gap of more steps, the error of the step itself could hide a lattice. */
  private static final int LONG_GAP = 20;

  /**
   * Uneven rows show so many half cycles for each gap, if there are enough to be sure and not too
   * many to afford.
   */
  private static final double HALF_CYCLES_A_GAP = 8;

  private static final int FEW_GAPS = 14;
  private static final int MANY_GAPS = 5000;

  /**
   * The half cycles to afford: in bursts, most of whose gaps are near the finest, and on a log
   * scale.
   */
  private static final double BURSTS = 2;

  private static final int ROWS_IN_BURST = 6;

  private static final double MOST_IN_BURSTS = 1e10;
  private static final double MOST_OTHERWISE = 1 << 14;

  public static Spacing of(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double span = sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > SAME * span)
            .sorted()
            .toArray();
    int count = gaps.length;
    if (count == 0) {
      return new Spacing(0, 1, Math.PI, false, Math.PI);
    }
    double typical = gaps[count / 4];
    double step =
        Arrays.stream(gaps)
            .filter(gap -> Math.abs(gap / typical - 1) < ONE_STEP)
            .average()
            .orElse(typical);
    boolean lattice = true;

    for (double gap : gaps) {
      double steps = gap / step;
      double off = Math.abs(steps - Math.rint(steps));
      lattice &= steps > 0.5 && (steps > LONG_GAP || off < LOOSE);
    }
    double halfCycles =
        lattice
            ? span / step
            : count < FEW_GAPS
                ? span / gaps[count / 2]
                : Math.max(span / step, count < MANY_GAPS ? HALF_CYCLES_A_GAP * count : 0);
    double affordable =
        gaps[count - 1 - count / ROWS_IN_BURST] < BURSTS * typical
            ? MOST_IN_BURSTS
            : Math.max(MOST_OTHERWISE, 4.0 * count);
    boolean reached = lattice && halfCycles <= affordable;
    double nyquist = Math.PI / commonStep(gaps, span);
    return new Spacing(
        sorted[0],
        span,
        Math.min(nyquist, Math.PI * Math.min(halfCycles, affordable) / span),
        reached,
        nyquist);
  }

  /**
   * Returns the greatest step of which all of some ascending gaps are multiples, by Euclid's
   * method; else zero.
   */
  private static double commonStep(double[] gaps, double span) {
    double step = gaps[0];
    for (double gap : gaps) {
      for (double larger = gap, rest;
          (rest = Math.abs(Math.IEEEremainder(larger, step))) > TIGHT * step;
          step = rest) {
        if (rest < FINEST_STEP * span) {
          return 0;
        }
        larger = step;
      }
      step = gap / Math.rint(gap / step);
    }
    double found = step;
    return Arrays.stream(gaps)
            .allMatch(gap -> Math.abs(Math.IEEEremainder(gap, found)) <= TIGHT * found)
        ? step
        : 0;
  }

  /** Returns whether the usual limit leaves nothing that the rows could tell apart. */
  public boolean exact() {
    return limit >= nyquist * (1 - TIGHT);
  }

  /** Returns the slowest angular frequency that looks like this one on these rows. */
  public double folded(double frequency) {
    double mirror = lattice ? limit : nyquist;
    return Math.abs(frequency) > mirror ? Math.IEEEremainder(frequency, 2 * mirror) : frequency;
  }

  /** Returns the cycles that a wave of this angular frequency makes over the span. */
  public double cycles(double frequency) {
    return Math.abs(frequency) * span / (2 * Math.PI);
  }
}
