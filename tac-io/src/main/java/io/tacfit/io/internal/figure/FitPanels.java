package io.tacfit.io.internal.figure;

import io.tacfit.core.Loss;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import io.tacfit.io.internal.chart.Span;
import io.tacfit.io.internal.chart.Text;
import io.tacfit.io.internal.date.ElapsedScale;
import io.tacfit.io.plot.PlotStyle;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.util.ShapeUtils;
import org.jspecify.annotations.Nullable;

/** Fills panels with one fit's data, curves and residuals, and collects their legend. */
final class FitPanels {
  private static final int MOST_MARKS = 1500;
  private static final int MOST_SMALL_MARKS = 250;

  private final Observations data;
  private final ErrorBars bars;
  private final Scale x;
  private final @Nullable Curves curves;
  private final double level;
  private final Palette palette;
  private final boolean small;
  private final Map<String, LegendItem> legend = new LinkedHashMap<>();

  /** The group's name, if it shares its panel with others; else empty. */
  private String group = "";

  FitPanels(Observations data, Scale x, double level, Palette palette, boolean small) {
    this.data = data;
    bars = new ErrorBars(data);
    this.x = x;
    this.level = level;
    this.palette = palette;
    this.small = small;
    curves = data.hasCurves() ? new Curves(data, x, level) : null;
  }

  /** Returns the horizontal scale for fits that are all shown against the same thing. */
  static Scale xScale(List<Observations> fits, Look look, double... more) {
    double[] all =
        DoubleStream.concat(
                fits.stream().flatMapToDouble(data -> Arrays.stream(data.x)), Arrays.stream(more))
            .toArray();
    if (look.xAxis == PlotStyle.Axis.LOG) {
      return Scale.logarithmic(all, true);
    }
    if (fits.get(0).hasCurves()) {
      Span barred =
          fits.stream().map(data -> new ErrorBars(data).xSpan()).reduce(Span.of(all), Span::with);
      Scale.Even even = new Scale.Even(barred.padded(0.03));
      ElapsedScale time = fits.get(0).time().orElse(null);
      // Whole seconds are the finest that dates are labelled in.
      if (time != null
          && time.secondsAt(even.span().high()) - time.secondsAt(even.span().low()) >= 3) {
        return new Scale.Dated(even, time);
      }
      Scale suiting = look.xAxis == PlotStyle.Axis.LINEAR ? even : Scale.suiting(all);
      return suiting instanceof Scale.Log ? suiting : even;
    }
    Span span = Span.of(all);
    for (Observations data : fits) {
      span = span.with(Span.of(data.observed));
    }
    return new Scale.Even(span.padded(0.05));
  }

  /** Returns the vertical scale for some fits, given what an even one would have to cover. */
  static Scale yScale(List<Observations> fits, Span span, Look look, double... more) {
    boolean log =
        look.yAxis == PlotStyle.Axis.AUTO
            ? !fits.isEmpty()
                && fits.stream().allMatch(Observations::decaysThroughDecades)
                && Span.of(more).low() > 0
            : look.yAxis == PlotStyle.Axis.LOG;
    DoubleStream observed = fits.stream().flatMapToDouble(data -> Arrays.stream(data.observed));
    return log
        ? Scale.logarithmic(DoubleStream.concat(observed, Arrays.stream(more)).toArray(), false)
        : new Scale.Even(span.with(Span.of(more)).padded(0.05));
  }

  /** Says how many rows a panel's log axes cannot show, if any. */
  static String unshown(long rows) {
    return rows == 0
        ? ""
        : Words.count(rows, "row") + " at or below zero cannot be shown on a log axis. ";
  }

  long unshownIn(Panel panel) {
    return IntStream.range(0, data.x.length)
        .filter(row -> !isShown(panel, row, data.observed))
        .count();
  }

  private boolean isShown(Panel panel, int row, double[] y) {
    return Double.isFinite(x.position(data.x[row]) + panel.y().position(y[row]));
  }

  /** Returns what the vertical axis must cover. */
  Span ySpan() {
    Span observed = bars.ySpan().with(Span.of(data.fitted));
    return curves == null ? observed : curves.widen(observed);
  }

  /** Returns the legend of what has been drawn, by what each entry stands for. */
  Map<String, LegendItem> legend() {
    return legend;
  }

  boolean isThinned() {
    return data.x.length > (small ? MOST_SMALL_MARKS : MOST_MARKS);
  }

  private boolean hasLevels() {
    return !nameOf(data.series.get(0)).isEmpty();
  }

  private String nameOf(Observations.Series series) {
    return group + (group.isEmpty() || series.name().isEmpty() ? "" : ", ") + series.name();
  }

  private int number(Observations.Series series) {
    return hasLevels() ? palette.number(nameOf(series)) : 0;
  }

  private void explain(LegendItem item) {
    legend.putIfAbsent(item.getLabel(), item);
  }

  /** Returns the data with their curves, or with the line on which observed equals fitted. */
  Panel main(Scale y, String xTitle, String yTitle) {
    Panel panel = new Panel(x, xTitle, y, yTitle, small);
    bars.draw(panel);
    points(panel, data.observed);
    if (curves == null) {
      // On unlike scales the line bends.
      double[] along = Vectors.tabulate(101, i -> i / 100.0);
      panel.line(
          along,
          Panel.positions(y, Vectors.tabulate(along.length, i -> x.value(along[i]))),
          Palette.solid(1.5),
          Palette.FIT);
      explain(Captions.line("observed = fitted", Palette.solid(1.5), Palette.FIT));
      return panel;
    }
    List<LegendItem> peaks = curves.drawPeaks(panel, !small);
    Stroke stroke = Palette.solid(small || data.series.size() > 4 ? 1.5 : 2);
    boolean banded = false;
    for (Observations.Series series : data.series) {
      banded |= curves.draw(panel, series, stroke, Palette.colour(number(series)), true);
    }
    Color key = hasLevels() ? Palette.MUTED : Palette.FIT;
    explain(Captions.line("fit", stroke, key));
    if (banded) {
      explain(Captions.swatch(Text.percent(level) + " confidence band", Palette.faded(key, 0.2)));
    }
    peaks.forEach(this::explain);
    return panel;
  }

  /** Adds the data and the curves, in a group's own colour, to a panel that other groups share. */
  void overlay(Panel panel, String name, boolean banded) {
    group = name;
    points(panel, data.observed);
    for (Observations.Series series : data.series) {
      Objects.requireNonNull(curves)
          .draw(panel, series, Palette.solid(1.5), Palette.colour(number(series)), banded);
    }
  }

  /** Returns the residuals, weighted as the fit saw them, about a line at zero. */
  Panel residuals() {

    double[] residuals =
        Vectors.tabulate(
            data.x.length, row -> (data.observed[row] - data.fitted[row]) * data.rootWeights[row]);
    Span span = Span.of(residuals);
    double reach = Math.max(-span.low(), span.high());
    String title =
        !data.problem.isWeighted()
            ? "residual"
            : data.problem.hasSigmas() || data.problem.family().isPresent()
                ? "residual / σ"
                : "residual × √w";
    Scale y = new Scale.Even(new Span(-reach, reach).padded(0.1));
    Panel panel = new Panel(x, data.xTitle(), y, title, small);
    points(panel, residuals);
    int[] extremes = Vectors.filter(data.extremes, row -> isShown(panel, row, residuals));
    if (extremes.length > 0) {
      Shape diamond = ShapeUtils.createDiamond(small ? 4 : 5.5f);
      draw(panel, extremes, residuals, diamond, Palette.ALERT, extremes.length > MOST_SMALL_MARKS);
      explain(Captions.mark("largest residual", diamond, Palette.ALERT));
    }
    panel.line(new double[] {0, 1}, new double[] {0.5, 0.5}, Palette.solid(1), Palette.AXIS);
    return panel;
  }

  private void points(Panel panel, double[] y) {
    int count = y.length;
    float radius = (count <= 60 ? 3.8f : count <= 300 ? 2.7f : 1.9f) * (small ? 0.75f : 1);
    for (Observations.Series series : data.series) {
      int[] rows =
          Vectors.filter(series.rows(), row -> !data.isDownWeighted(row) && isShown(panel, row, y));
      Color colour =
          hasLevels() ? Palette.colour(number(series)) : isThinned() ? Palette.CLOUD : Palette.DATA;
      double opacity = isThinned() ? (hasLevels() ? 0.35 : 1) : count <= 60 ? 0.85 : 0.5;
      draw(
          panel,
          rows,
          y,
          Palette.mark(number(series), radius),
          Palette.faded(colour, opacity),
          isThinned());
      String name = hasLevels() ? nameOf(series) : bars.name();
      legend.putIfAbsent(name, Captions.mark(name, Palette.mark(number(series), 3.8f), colour));
    }
    int[] doubted = Vectors.where(count, row -> data.isDownWeighted(row) && isShown(panel, row, y));
    if (doubted.length > 0) {
      Shape cross = ShapeUtils.createDiagonalCross(Math.max(2.4f, radius), 0.6f);
      draw(panel, doubted, y, cross, Palette.ALERT, doubted.length > MOST_SMALL_MARKS);
      explain(Captions.mark("down-weighted below " + Loss.NOTABLE_WEIGHT, cross, Palette.ALERT));
    }
  }

  private void draw(Panel panel, int[] rows, double[] y, Shape mark, Color colour, boolean thin) {
    if (thin) {
      panel.cloud(Vectors.gather(data.x, rows), Vectors.gather(y, rows), colour, small);
    } else {
      panel.marks(Vectors.gather(data.x, rows), Vectors.gather(y, rows), mark, colour);
    }
  }
}
