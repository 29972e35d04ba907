package io.tacfit.io.internal.figure;

import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Span;
import java.awt.geom.Path2D;
import org.jspecify.annotations.Nullable;

/** One known standard deviation either side of each point, in each direction that has them. */
final class ErrorBars {
  private static final int MOST_ROWS = 200;

  private final Observations data;
  private final double @Nullable [] xSigmas;
  private final double @Nullable [] ySigmas;

  ErrorBars(Observations data) {
    this.data = data;
    boolean few = data.x.length <= MOST_ROWS;
    xSigmas = few ? data.xSigmas : null;
    ySigmas = few ? data.ySigmas : null;
  }

  /** Returns what the legend calls the points. */
  String name() {
    return ySigmas != null ? "data ± σ" : xSigmas != null ? "data ± σ in x" : "data";
  }

  /** Returns what the points and their bars cover horizontally. */
  Span xSpan() {
    return span(data.x, xSigmas);
  }

  /** Returns what they cover vertically. */
  Span ySpan() {
    return span(data.observed, ySigmas);
  }

  private static Span span(double[] values, double @Nullable [] sigmas) {
    Span span = Span.of(values);
    if (sigmas != null) {
      for (int row = 0; row < values.length; row++) {
        span = span.with(Span.of(ends(values[row], sigmas[row])));
      }
    }
    return span;
  }

  private static double[] ends(double value, double sigma) {
    return new double[] {value - sigma, value + sigma};
  }

  void draw(Panel panel) {
    if (xSigmas == null && ySigmas == null) {
      return;
    }
    Path2D bars = new Path2D.Double();
    for (int row = 0; row < data.x.length; row++) {
      double across = panel.x().position(data.x[row]);
      double up = panel.y().position(data.observed[row]);
      if (ySigmas != null && Double.isFinite(across)) {
        double[] ends = Panel.positions(panel.y(), ends(data.observed[row], ySigmas[row]));
        bars.moveTo(across, ends[0]);
        bars.lineTo(across, ends[1]);
      }
      if (xSigmas != null && Double.isFinite(across + up)) {
        double[] ends = Panel.positions(panel.x(), ends(data.x[row], xSigmas[row]));
        bars.moveTo(ends[0], up);
        bars.lineTo(ends[1], up);
      }
    }
    panel.strokes(bars, Palette.solid(1), Palette.MUTED);
  }
}
