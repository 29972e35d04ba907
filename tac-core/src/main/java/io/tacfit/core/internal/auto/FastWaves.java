package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.FrequencyScan;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Spacing;
import io.tacfit.core.internal.model.Wave;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.FalseAlarm;
import io.tacfit.core.internal.solve.Point;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Uneven rows have no Nyquist limit, so a period may be far shorter than their gaps. This scans a
 * frequency at the resolution that the span demands: over its range, or else far beyond the usual
 * limit. A wave out there must stand out from noise, and beat a slower one by more than chance.
 */
final class FastWaves {
  private final Exploration exploration;
  private final int parameter;
  private final Wave wave;
  private final Screen screen;
  private final Bounds bounds;
  private final int degrees;

  /** The sum of squares without the wave. */
  private final double without;

  /** The highest frequency that needs no more evidence than the sum of squares. */
  private double unquestioned;

  private record Peak(double frequency, double score) {}

  private FastWaves(Exploration exploration, int parameter, Wave wave, double without) {
    this.exploration = exploration;
    this.parameter = parameter;
    this.wave = wave;
    this.without = without;
    Objective objective = exploration.objective;
    bounds = objective.bounds(parameter);
    degrees = Math.max(1, objective.rows() - objective.free().length);
    screen = exploration.screen(exploration.current().theta(), new int[] {parameter});
    unquestioned = wave.spacing().limit();
  }

  static void scan(Exploration exploration, SampleStream stream) {
    for (int parameter : exploration.nonlinear) {
      Wave wave = exploration.axes.wave(parameter, exploration.allRows()).orElse(null);
      if (wave == null || exploration.isOver() || exploration.budget.isOverdrawn()) {
        continue;
      }
      double without =
          FalseAlarm.ssrWithout(exploration.projection, exploration.current().theta(), parameter);
      // The same residuals would give the same peaks.
      if (exploration.scannedAt.getOrDefault(parameter, Double.POSITIVE_INFINITY)
              * (1 - Tuning.RESCAN_GAIN)
          > without) {
        exploration.scannedAt.put(parameter, without);
        new FastWaves(exploration, parameter, wave, without).run(stream);
      }
    }
  }

  private void run(SampleStream stream) {
    Spacing spacing = wave.spacing();
    double[] harmonics =
        Arrays.stream(wave.harmonics(screen.base()))
            .filter(multiple -> multiple <= Tuning.MOST_HARMONICS)
            .toArray();
    double perCycle = 2 * Math.PI / spacing.span();
    double[] ends =
        Arrays.stream(new double[] {bounds.searchLow(), bounds.searchHigh()})
            .map(this::frequencyAt)
            .toArray();
    boolean ranged =
        Double.isFinite(bounds.searchHigh() - bounds.searchLow())
            && Double.isFinite(ends[0] + ends[1])
            && bounds.searchLow() * bounds.searchHigh() >= 0;
    double most = exploration.plan.effort() * perCycle / harmonics.length;
    double low = ranged ? Math.min(ends[0], ends[1]) : 0;
    double high;
    if (ranged && !(spacing.exact() && Math.max(ends[0], ends[1]) <= spacing.limit())) {
      unquestioned = Math.max(ends[0], ends[1]);
      high =
          Math.min(
              unquestioned,
              low + Math.min(2 * spacing.nyquist(), Tuning.MOST_CYCLES_IN_RANGE * most));
    } else {
      // A wave that already stands out can only be an alias of one that is not much faster.
      high =
          isSignificant(exploration.current())
              ? exploration.plan.effort() * Tuning.ALIAS_CYCLES * perCycle
              : Math.max(Tuning.MOST_CYCLES * most, Tuning.ALIAS_CYCLES * perCycle);
      if (spacing.exact() || high < spacing.limit()) {
        return;
      }
      high = Math.min(high, spacing.nyquist());
    }
    exploration.sampler.noteScan(
        parameter,
        wave.valueFor(Math.max(low, perCycle), screen.base()),
        wave.valueFor(high, screen.base()));
    List<Peak> peaks = peaks(low, high, harmonics);
    follow(peaks, stream);
    for (int retry = 0;
        retry < Tuning.SHAPE_RETRIES
            && shape().length > 0
            && !peaks.isEmpty()
            && Math.abs(
                    Math.abs(wave.frequency(exploration.current().theta()))
                        - peaks.get(0).frequency())
                > perCycle;
        retry++) {
      follow(peaks.subList(0, 1), stream);
    }
  }

  private double frequencyAt(double value) {
    return Math.abs(wave.frequency(Vectors.with(screen.base(), parameter, value)));
  }

  /**
   * Returns the frequencies at which a wave and its harmonics explain most, allowing for their
   * speed.
   */
  private List<Peak> peaks(double low, double high, double[] harmonics) {
    double[] rest = screen.withoutGroup();
    Sample residuals =
        rest != null
            ? exploration.focusOn(rest).residuals()
            : exploration
                .allRows()
                .withResponse(
                    FalseAlarm.leftByOthers(
                        exploration.complete.objective(), screen.base(), parameter));
    FrequencyScan scan = new FrequencyScan(wave.positions(), residuals, wave.spacing());
    double finest = Arrays.stream(harmonics).max().orElseThrow();
    double step = scan.step() / finest;
    int count = (int) ((high - low) / step) + 3;
    double[] power = new double[count];
    for (double multiple : harmonics) {
      double stride = multiple / finest;
      double[] own = scan.explained(multiple * (low - step), (int) (count * stride) + 2);
      exploration.budget.chargeWork(FrequencyScan.COST * own.length);
      for (int k = 0; k < count; k++) {
        int below = (int) (k * stride);
        power[k] += own[below] + (k * stride - below) * (own[below + 1] - own[below]);
      }
    }
    PriorityQueue<Peak> best =
        new PriorityQueue<>(Comparator.comparingDouble(peak -> -peak.score()));
    // Harmonics that are not orthogonal can seem to explain more than there is.
    double total =
        Math.max(scan.total(), Arrays.stream(power).max().orElse(0) * (1 + Tuning.SCAN_ERROR));
    for (int k = 1; k < count - 1; k++) {
      if (power[k] > power[k - 1] && power[k] >= power[k + 1]) {
        double offset =
            (power[k + 1] - power[k - 1]) / (2 * (2 * power[k] - power[k - 1] - power[k + 1]));
        double top = power[k] + (power[k + 1] - power[k - 1]) * offset / 4;
        double frequency = low + step * (k - 1 + offset);
        best.add(
            new Peak(
                frequency,
                score(total * (1 + Tuning.SCAN_ERROR) - top, frequency, residuals.size())));
        if (best.size() > (harmonics.length > 1 ? Tuning.PEAKS_REFITTED : Tuning.PEAKS_SCREENED)) {
          best.remove();
        }
      }
    }
    return (harmonics.length > 1
            ? refitted(best, new FreeHarmonics(wave, harmonics, residuals))
            : best.stream())
        .sorted(Comparator.comparingDouble(Peak::score))
        .limit(Tuning.PEAKS_SCREENED)
        .toList();
  }

  private Stream<Peak> refitted(Collection<Peak> peaks, FreeHarmonics fit) {
    exploration.budget.chargeWork(peaks.size() * fit.work());
    List<Peak> best =
        peaks.stream()
            .map(peak -> refitted(peak.frequency(), fit))
            .sorted(Comparator.comparingDouble(Peak::score))
            .limit(Tuning.PEAKS_SCREENED)
            .toList();
    // Where one harmonic is an alias of another, the scan's peak also lies beside the true one.
    double step = 2 * Math.PI / wave.spacing().span() / Tuning.STEPS_AROUND_PEAK;
    exploration.budget.chargeWork(best.size() * Tuning.STEPS_AROUND_PEAK * fit.work());
    return best.stream()
        .map(
            peak ->
                IntStream.rangeClosed(-Tuning.STEPS_AROUND_PEAK / 2, Tuning.STEPS_AROUND_PEAK / 2)
                    .mapToObj(k -> refitted(peak.frequency() + k * step, fit))
                    .min(Comparator.comparingDouble(Peak::score))
                    .orElseThrow());
  }

  private Peak refitted(double frequency, FreeHarmonics fit) {
    return new Peak(frequency, score(fit.ssr(frequency), frequency, fit.rows()));
  }

  /** Returns a deviance, plus what the many more chances at a high frequency are worth. */
  private double score(double ssr, double frequency, int rows) {
    return rows * Math.log(Math.max(ssr, Double.MIN_NORMAL))
        + 2 * Math.log(Math.max(1, frequency / unquestioned));
  }

  /** Scores the peaks with the model's own terms, and descends from the best, slowest first. */
  private void follow(List<Peak> peaks, SampleStream stream) {
    int[] shape = shape();
    double[] base = exploration.current().theta();
    Screen whole = exploration.screen(base, Indices.concat(new int[] {parameter}, shape));
    Focus focus = exploration.focusOn(base);
    Map<Peak, double[]> starts = new HashMap<>();
    for (Peak peak : peaks) {
      // The highest peaks deserve a proper search for the wave's shape; the rest only get a phase.
      int samples =
          peaks.indexOf(peak) < Tuning.PEAKS_FOLLOWED && shape.length > 0
              ? Tuning.samplesOfGroup(shape.length)
              : Tuning.PHASE_SAMPLES * Math.min(shape.length, 2);
      double[] theta = whole.base().clone();
      theta[parameter] =
          bounds.clamp(wave.valueFor(Math.copySign(peak.frequency(), wave.frequency(base)), base));
      double[] best = theta;
      double least = Double.isNaN(theta[parameter]) ? Double.NaN : whole.cost(theta);
      for (double[] unit : stream.next(Double.isNaN(least) ? 0 : samples, shape.length)) {
        double[] trial = exploration.sampler.place(theta, shape, unit, focus);
        double cost = whole.cost(trial);
        if (cost < least) {
          least = cost;
          best = trial;
        }
      }
      exploration.budget.chargeScreening(1 + samples, exploration.objective, 1 + shape.length);
      if (Double.isFinite(least)) {
        starts.put(new Peak(peak.frequency(), score(least, peak.frequency(), degrees)), best);
      }
    }
    starts.keySet().stream()
        .sorted(Comparator.comparingDouble(Peak::score).thenComparingDouble(Peak::frequency))
        .limit(Tuning.PEAKS_FOLLOWED)
        .sorted(Comparator.comparingDouble(Peak::frequency))
        .forEach(
            peak -> {
              double[] start = Objects.requireNonNull(starts.get(peak));
              descendFrom(start);
              // Harmonics that share a phase have an optimum at each turn of the strongest, and at
              // the opposite sign.
              for (int phase : wave.harmonics(start).length > 1 ? shape : Exploration.NONE) {
                double[] turned = exploration.axes.turned(start, phase, 0.25);
                if (turned[phase] != start[phase]
                    && exploration.objective.bounds(phase).allows(turned[phase])) {
                  descendFrom(turned);
                }
              }
            });
  }

  /** Returns the wave's other nonlinear parameters, such as its phase. */
  private int[] shape() {
    return Indices.filter(
        FalseAlarm.companions(exploration.objective, parameter),
        p -> !exploration.objective.isLinear(p) && exploration.axes.role(p) != Axes.Role.FREQUENCY);
  }

  private void descendFrom(double[] start) {
    Point reached =
        exploration.probe(start, Tuning.FIRST_ITERATIONS, exploration.basins.rivalCost());
    if (reached.isFinite() && isCredible(reached)) {
      exploration.attempt(reached.theta());
    }
  }

  private boolean isCredible(Point point) {
    double frequency = Math.abs(wave.frequency(point.theta()));
    if (frequency <= unquestioned) {
      return true;
    }
    Point current = exploration.current();
    double slower = Math.abs(wave.frequency(current.theta()));
    double chances = 2 * Math.log(frequency / Math.max(slower, unquestioned));
    // Among fast waves of like speed the lowest sum of squares wins, as it does among slow ones.
    double demanded =
        chances + (slower > unquestioned ? -Tuning.CLEAR_VARIANCES : Tuning.CLEAR_VARIANCES);
    return isSignificant(point)
        && (demanded <= 0 || degrees * Math.log(current.cost() / point.cost()) > demanded);
  }

  private boolean isSignificant(Point point) {
    double cycles =
        wave.spacing()
            .cycles(Math.max(Math.abs(wave.frequency(point.theta())), wave.spacing().limit()));
    int extra = Math.max(1, FalseAlarm.companions(exploration.objective, parameter).length);
    return FalseAlarm.probability(without, point.cost(), extra, degrees, cycles)
        < Tuning.FAST_FALSE_ALARM;
  }
}
