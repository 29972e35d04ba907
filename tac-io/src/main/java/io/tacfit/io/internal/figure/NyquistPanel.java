package io.tacfit.io.internal.figure;

import io.tacfit.core.Table;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import io.tacfit.io.internal.chart.Span;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The imaginary part against the real one, on equal scales so that an arc is round. */
final class NyquistPanel {
  private static final int NODES = 1200;
  private static final double LOWEST = 140;
  private static final double TALLEST = 380;

  private final Observations re;
  private final Observations im;
  private final Scale along;
  private final Palette palette;

  /** An impedance lies below the axis, and is by custom drawn above it. */
  private final int sign;

  NyquistPanel(Observations re, Observations im, Look look, Palette palette) {
    this.re = re;
    this.im = im;
    this.palette = palette;
    along = FitPanels.xScale(List.of(re, im), look);
    sign = Arrays.stream(im.observed).sum() < 0 ? -1 : 1;
  }

  /** Draws from a height, and returns the height taken. */
  double draw(Graphics2D g, double top, int width) {
    Span across = Span.of(re.observed).with(Span.of(re.fitted)).padded(0.05);
    Span up = Span.of(signed(im.observed)).with(Span.of(signed(im.fitted))).padded(0.08);
    double left = 6 + panel(across, up).axisWidth(g, TALLEST);
    double room = width - left - 1.6 * Captions.MARGIN;
    double height = Math.max(LOWEST, Math.min(TALLEST, room * up.width() / across.width()));
    double unit = Math.max(across.width() / room, up.width() / height);
    Panel panel = panel(widened(across, unit * room), widened(up, unit * height));
    return height + panel.draw(g, new Rectangle2D.Double(left, top, room, height), left - 6);
  }

  private static Span widened(Span span, double width) {
    return new Span(
        span.low() - (width - span.width()) / 2, span.high() + (width - span.width()) / 2);
  }

  private double[] signed(double[] values) {
    return Vectors.tabulate(values.length, i -> sign * values[i]);
  }

  private Panel panel(Span across, Span up) {
    Scale x = new Scale.Even(across);
    Scale y = new Scale.Even(up);
    Panel panel = new Panel(x, re.yTitle(), y, (sign < 0 ? "−" : "") + im.yTitle(), false);
    Map<Integer, Integer> partners = new HashMap<>();
    for (int row = 0; row < im.observed.length; row++) {
      partners.put(im.line(row), row);
    }
    for (Observations.Series series : re.series) {
      int number = series.name().isEmpty() ? 0 : palette.number(series.name());
      int[] rows = Vectors.filter(series.rows(), row -> partners.containsKey(re.line(row)));
      panel.marks(
          Vectors.gather(re.observed, rows),
          Vectors.tabulate(
              rows.length,
              i -> sign * im.observed[Objects.requireNonNull(partners.get(re.line(rows[i])))]),
          Palette.mark(number, 3.2f),
          Palette.faded(series.name().isEmpty() ? Palette.DATA : Palette.colour(number), 0.8));
      Span covered = Span.of(Panel.positions(along, Vectors.gather(re.x, series.rows())));
      Table nodes =
          re.along(
              series,
              Vectors.tabulate(
                  NODES, i -> along.value(covered.low() + covered.width() * i / (NODES - 1))));
      panel.line(
          Panel.positions(x, re.fit.curve().predict(nodes)),
          Panel.positions(y, signed(re.fit.curve().predict(nodes, im.response))),
          Palette.solid(1.8),
          Palette.colour(number));
    }
    return panel;
  }
}
