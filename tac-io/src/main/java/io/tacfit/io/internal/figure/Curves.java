package io.tacfit.io.internal.figure;

import io.tacfit.core.inference.Prediction;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.SampledCurve;
import io.tacfit.io.internal.chart.Scale;
import io.tacfit.io.internal.chart.Span;
import java.awt.Color;
import java.awt.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jfree.chart.LegendItem;
import org.jspecify.annotations.Nullable;

/** Draws a fit's curves, their confidence bands and their peaks along one scale. */
final class Curves {
  /** More bands than this hide each other and the data. */
  private static final int MOST_BANDS = 6;

  private static final int MOST_NAMED_PEAKS = 11;

  private final Observations data;
  private final Scale x;
  private final double level;
  private final double[] nodes;
  private final @Nullable Peaks peaks;

  Curves(Observations data, Scale x, double level) {
    this.data = data;
    this.x = x;
    this.level = level;
    Span covered = Span.of(Vectors.tabulate(data.x.length, row -> x.position(data.x[row])));
    boolean startsAtZero = covered.low() < x.breakPosition();
    nodes =
        SampledCurve.firstNodes(
            startsAtZero ? new Span(0.01, covered.high()) : covered, landmarks());
    double[] values = Arrays.stream(values(nodes)).filter(Double::isFinite).toArray();
    peaks = data.series.size() == 1 ? new Peaks(data, values) : null;
  }

  /** A feature narrower than the nodes still shows in the fitted values: keep their extremes. */
  private double[] landmarks() {
    int columns = 500;
    int[] extremes = new int[2 * columns];
    Arrays.fill(extremes, -1);
    for (int row = 0; row < data.x.length; row++) {
      int column = (int) Math.max(0, Math.min(columns - 1, x.position(data.x[row]) * columns));
      for (int side = 0; side < 2; side++) {
        int known = extremes[2 * column + side];
        if (known < 0 || (data.fitted[row] > data.fitted[known]) == (side == 1)) {
          extremes[2 * column + side] = row;
        }
      }
    }
    return Arrays.stream(extremes)
        .filter(row -> row >= 0 && Double.isFinite(x.position(data.x[row])))
        .distinct()
        .mapToDouble(row -> x.position(data.x[row]))
        .toArray();
  }

  private double[] values(double[] positions) {
    return Vectors.tabulate(positions.length, i -> x.value(positions[i]));
  }

  /** Widens the data's span to hold curves and bands, unless they run away as at a pole. */
  Span widen(Span observed) {
    Span curves = Span.EMPTY;
    Span bands = Span.EMPTY;
    for (Observations.Series series : data.series) {
      curves = curves.with(Span.of(curve(series, values(nodes))));
      if (hasBands()) {
        double[][] band = band(series, nodes);
        bands = bands.with(Span.of(band[0])).with(Span.of(band[1]));
      }
    }
    if (peaks != null && !peaks.all().isEmpty()) {
      curves = curves.with(Span.of(peaks.baseline(values(nodes))));
    }
    return observed.reaching(curves, 1).with(observed.reaching(bands, 0.4));
  }

  private boolean hasBands() {
    return data.series.size() <= MOST_BANDS;
  }

  private double[] curve(Observations.Series series, double[] values) {
    return data.fit.curve().predict(data.along(series, values));
  }

  private double[][] band(Observations.Series series, double[] positions) {
    Prediction prediction =
        Prediction.of(data.fit.curve(), data.along(series, values(positions)), level);
    return new double[][] {
      Vectors.tabulate(positions.length, i -> prediction.confidenceBand(i).lower()),
      Vectors.tabulate(positions.length, i -> prediction.confidenceBand(i).upper())
    };
  }

  private SampledCurve sample(Panel panel, UnaryOperator<double[]> function) {
    return new SampledCurve(at -> Panel.positions(panel.y(), function.apply(values(at))), nodes);
  }

  /** Draws one series' curve and band, and returns whether there was a band to draw. */
  boolean draw(
      Panel panel, Observations.Series series, Stroke stroke, Color colour, boolean banded) {
    SampledCurve sampled = sample(panel, values -> curve(series, values));
    // A fast wave in a thick line would hide the data.
    panel.line(
        sampled.across, sampled.up, sampled.travel() > 25 ? Palette.solid(0.8) : stroke, colour);
    if (!banded || !hasBands()) {
      return false;
    }
    double[][] band = band(series, sampled.across);
    double[] lower = Panel.positions(panel.y(), band[0]);
    double[] upper = Panel.positions(panel.y(), band[1]);
    for (int i = 0; i < lower.length; i++) {
      // Right at a pole the band would fill the panel's height, and look like a line across it.
      lower[i] = sampled.up[i] > -1 && sampled.up[i] < 2 ? lower[i] : Double.NaN;
    }
    return panel.between(sampled.across, lower, upper, Palette.faded(colour, 0.2));
  }

  /** Draws the peaks on their baseline, and returns their legend entries. */
  List<LegendItem> drawPeaks(Panel panel, boolean named) {
    Peaks known = peaks;
    List<LegendItem> legend = new ArrayList<>();
    if (known == null) {
      return legend;
    }
    boolean each = named && known.all().size() <= MOST_NAMED_PEAKS;
    int number = 0;
    for (Peaks.Peak peak : known.all()) {
      Color colour = Palette.colour(each ? ++number : 1);
      SampledCurve sampled = sample(panel, values -> known.onBaseline(peak, values));
      double[] base = Panel.positions(panel.y(), known.baseline(values(sampled.across)));
      // Long tails would pile up on the baseline and hide it.
      int[] raised = Vectors.where(base.length, i -> Math.abs(sampled.up[i] - base[i]) > 0.001);
      if (raised.length > 0) {
        int from = Math.max(0, raised[0] - 1);
        int to = Math.min(base.length, raised[raised.length - 1] + 2);
        double[] across = Arrays.copyOfRange(sampled.across, from, to);
        double[] top = Arrays.copyOfRange(sampled.up, from, to);
        panel.between(across, Arrays.copyOfRange(base, from, to), top, Palette.faded(colour, 0.3));
        panel.line(across, top, Palette.solid(1.2), colour);
      }
      legend.add(Captions.swatch(each ? peak.name() : "peaks", Palette.faded(colour, 0.45)));
    }
    if (known.hasBaseline()) {
      SampledCurve sampled = sample(panel, known::baseline);
      panel.line(sampled.across, sampled.up, Palette.dashed(1.2), Palette.MUTED);
      legend.add(Captions.line("baseline", Palette.dashed(1.2), Palette.MUTED));
    }
    return legend;
  }
}
