package io.tacfit.io.internal.figure;

import io.tacfit.core.Trace;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import io.tacfit.io.internal.chart.Span;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jfree.chart.LegendItem;

/**
 * How far each chain's least sum of squares is above the best result of any, against the
 * evaluations spent, with a mark where it ended.
 */
public final class RaceFigure implements Figure {
  private static final double HEIGHT = 400;

  /**
   * First trials can be astronomically bad; the axis stops at this multiple of the worst result.
   */
  private static final double HEADROOM = 100;

  /** A smaller share of the best sum is rounding, and is drawn as zero. */
  private static final double ROUNDING = 1e-12;

  private final double best;
  private final Panel panel;
  private final List<LegendItem> legend = new ArrayList<>();

  public RaceFigure(Map<String, Trace> traces) {
    List<Trace.Step> steps =
        traces.values().stream().flatMap(trace -> trace.steps().stream()).toList();
    DoubleSummaryStatistics ends =
        traces.values().stream().mapToDouble(trace -> trace.total().ssr()).summaryStatistics();
    best = ends.getMin();
    // On exact data the results are all near zero, and the way down must still show.
    double middle =
        steps.stream().mapToDouble(Trace.Step::ssr).sorted().toArray()[steps.size() / 2];
    double ceiling = Math.max(HEADROOM * ends.getMax(), middle);
    Scale x = logarithmic(steps.stream().mapToDouble(RaceFigure::spent));
    Scale y =
        logarithmic(steps.stream().mapToDouble(step -> excess(Math.min(step.ssr(), ceiling))));
    panel =
        new Panel(
            x,
            "model and Jacobian evaluations",
            y,
            "SSR above the best, " + Words.number(best),
            false);
    traces.forEach((name, trace) -> add(name, trace, legend.size()));
  }

  private double excess(double ssr) {
    return ssr - best > ROUNDING * best ? ssr - best : 0;
  }

  private static double spent(Trace.Step step) {
    return Math.max(1, step.evaluations());
  }

  private static Scale logarithmic(DoubleStream values) {
    double[] all = values.toArray();
    double[] positive = Arrays.stream(all).filter(value -> value > 0).toArray();
    Span span = positive.length == 0 ? new Span(1, 1) : Span.of(positive);
    return new Scale.Log(
        new Span(span.low(), Math.max(span.high(), 2 * span.low())), positive.length < all.length);
  }

  private void add(String name, Trace trace, int number) {
    List<Trace.Step> steps = trace.steps();
    // Each value holds until the next is reached.
    double[] across = Vectors.tabulate(2 * steps.size() - 1, i -> spent(steps.get((i + 1) / 2)));
    double[] up = Vectors.tabulate(across.length, i -> excess(steps.get(i / 2).ssr()));
    // Chains with one search share a path, which dashes let show through.
    Stroke stroke = number % 2 == 0 ? Palette.solid(2) : Palette.dashed(2);
    panel.line(
        Panel.positions(panel.x(), across),
        Panel.positions(panel.y(), up),
        stroke,
        Palette.colour(number));
    panel.marks(
        new double[] {spent(trace.total())},
        new double[] {excess(trace.total().ssr())},
        Palette.mark(number, 4.5f),
        Palette.colour(number));
    legend.add(Captions.mark(name, Palette.mark(number, 4.5f), Palette.colour(number)));
  }

  @Override
  public String description() {
    return "Each chain's sum of squares above the best, against its evaluations";
  }

  @Override
  public double draw(Graphics2D g, int width) {
    return draw(g, width, legend, panel);
  }

  /** Draws a legend above a panel, and returns the height of both. */
  static double draw(Graphics2D g, int width, List<LegendItem> legend, Panel panel) {
    double top = Captions.MARGIN + 10 + Captions.legend(g, legend, Captions.MARGIN, width);
    double axis = panel.axisWidth(g, HEIGHT);
    Rectangle2D area =
        new Rectangle2D.Double(axis + 6, top, width - axis - 2.0 * Captions.MARGIN, HEIGHT);
    return top + HEIGHT + panel.draw(g, area, axis) + 8;
  }
}
