package io.tacfit.io.internal.figure;

import io.tacfit.core.inference.Landscape;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import io.tacfit.io.internal.chart.Span;
import io.tacfit.io.internal.chart.Text;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jfree.chart.LegendItem;
import org.jspecify.annotations.Nullable;

/** The sum of squares over the search's axes: a curve for one, a heat map for two. */
public final class LandscapeFigure implements Figure {
  private static final int SHADES = 20;

  private final Landscape landscape;
  private final Color mark;
  private final Panel panel;
  private final @Nullable Panel key;

  public LandscapeFigure(Landscape landscape) {
    this(landscape, Palette::heat, Palette.ALERT);
  }

  /** Takes the colour for each share of the range of the SSR, and that of the fit's mark. */
  LandscapeFigure(Landscape landscape, DoubleFunction<Color> shades, Color mark) {
    this.mark = mark;
    this.landscape = landscape;
    List<Landscape.Axis> axes = landscape.axes();
    Scale x = scale(axes.get(0));
    double[] optimumX = {axes.get(0).optimum()};
    if (axes.size() == 1) {
      Span span = ssrSpan(1e-12);
      Scale y = isWide(span) ? new Scale.Log(span, false) : new Scale.Even(span.padded(0.05));
      panel = new Panel(x, name(0), y, "SSR", false);
      double[] ssr = landscape.ssr()[0];
      double[] shown =
          Vectors.tabulate(
              ssr.length, i -> Double.isFinite(ssr[i]) ? Math.max(span.low(), ssr[i]) : Double.NaN);
      panel.line(
          Panel.positions(x, landscape.nodes(0)),
          Panel.positions(y, shown),
          Palette.solid(1.8),
          Palette.FIT);
      markOptimum(optimumX, new double[] {Math.max(span.low(), landscape.atOptimum())});
      key = null;
    } else {
      panel = new Panel(x, name(0), scale(axes.get(1)), name(1), false);
      Span span = ssrSpan(1e-6);
      Scale heat = isWide(span) ? new Scale.Log(span, false) : new Scale.Even(span.padded(0));
      key = new Panel(heat, "SSR", new Scale.Even(new Span(0, 1)), "", true);
      key.plot().getRangeAxis().setVisible(false);
      panel.plot().setDomainGridlinesVisible(false);
      panel.plot().setRangeGridlinesVisible(false);
      // Each shade covers all better ones and is then painted over, so that no seams show.
      for (int shade = SHADES; shade > 0; shade--) {
        Color colour = shades.apply((shade - 1.0) / (SHADES - 1));
        double share = (double) shade / SHADES;
        panel.area(cellsUpTo(shade == SHADES ? Double.MAX_VALUE : heat.value(share)), colour);
        key.area(new Rectangle2D.Double(0, 0, share, 1), colour);
      }
      markOptimum(optimumX, new double[] {axes.get(1).optimum()});
    }
  }

  Panel panel() {
    return panel;
  }

  private String name(int axis) {
    return Text.line(landscape.axes().get(axis).name(), 40);
  }

  private static Scale scale(Landscape.Axis axis) {
    return Double.isInfinite(axis.knee())
        ? new Scale.Even(new Span(axis.low(), axis.high()).padded(0))
        : new Scale.Signed(axis);
  }

  private static boolean isWide(Span span) {
    return span.low() > 0 && span.high() > 20 * span.low();
  }

  /** Leaves out walls far above the data's own sum of squares, and the depths of an exact fit. */
  private Span ssrSpan(double depth) {
    Span all = Span.of(landscape.atOptimum());
    for (double[] row : landscape.ssr()) {
      all = all.with(Span.of(row));
    }
    double high = Math.min(all.high(), 10 * Math.max(landscape.atZero(), landscape.atOptimum()));
    return new Span(Math.max(all.low(), depth * high), high);
  }

  private Shape cellsUpTo(double limit) {
    double[][] map = landscape.ssr();
    double[] across = edges(panel.x(), landscape.nodes(0));
    double[] up = edges(panel.y(), landscape.nodes(1));
    Path2D cells = new Path2D.Double();
    for (int row = 0; row < up.length - 1; row++) {
      double[] ssr = map[row];
      for (int from = 0, to; from < ssr.length; from = to + 1) {
        to = from;
        while (to < ssr.length && ssr[to] <= limit) {
          to++;
        }
        if (to > from) {
          double width = across[to] - across[from];
          cells.append(
              new Rectangle2D.Double(across[from], up[row], width, up[row + 1] - up[row]), false);
        }
      }
    }
    // The union has far fewer corners than its strips.
    return new Area(cells);
  }

  /** Returns the edges of the nodes' cells, on a binary lattice so that neighbours meet exactly. */
  private static double[] edges(Scale scale, double[] nodes) {
    double[] at = Panel.positions(scale, nodes);
    return Vectors.tabulate(
        at.length + 1,
        i -> i == 0 ? 0 : i == at.length ? 1 : Math.rint(2048 * (at[i - 1] + at[i])) / 4096);
  }

  private void markOptimum(double[] x, double[] y) {
    panel.marks(x, y, ring(7.5f, 4.5f), Color.WHITE);
    panel.marks(x, y, ring(6.5f, 2.5f), mark);
  }

  private static Shape ring(float radius, float thickness) {
    Path2D ring = new Path2D.Float(Path2D.WIND_EVEN_ODD);
    ring.append(Palette.mark(0, radius), false);
    ring.append(Palette.mark(0, radius - thickness), false);
    return ring;
  }

  @Override
  public String description() {
    return "The sum of squares over " + name(0) + (key == null ? "" : " and " + name(1));
  }

  @Override
  public double draw(Graphics2D g, int width) {
    return draw(g, width, List.of());
  }

  /** Draws with more in the legend, for what was added to the panel. */
  double draw(Graphics2D g, int width, List<LegendItem> more) {
    List<LegendItem> legend = new ArrayList<>(more);
    legend.add(0, Captions.mark("the fit", ring(6.5f, 2.5f), mark));
    double y = 10 + Captions.legend(g, legend, 2, width);
    double height = key == null ? 240 : width < WIDE ? 270 : 400;
    double left = 6 + panel.axisWidth(g, height);
    double across = width - left - 1.6 * Captions.MARGIN;
    y += height + panel.draw(g, new Rectangle2D.Double(left, y, across, height), left - 6);
    if (key != null) {
      double bar = Math.min(across, 380);
      y += 20 + key.draw(g, new Rectangle2D.Double(left + (across - bar) / 2, y + 8, bar, 12), 0);
    }
    return y + 6;
  }
}
