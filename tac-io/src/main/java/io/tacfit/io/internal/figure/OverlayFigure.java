package io.tacfit.io.internal.figure;

import io.tacfit.core.Fit;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import io.tacfit.io.internal.chart.Span;
import io.tacfit.io.internal.chart.Text;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.util.ShapeUtils;

/** Several groups in one panel, each in a colour of its own. */
final class OverlayFigure implements Figure {
  static final int MOST_GROUPS = 400;

  /** More bands than this hide each other and the data. */
  private static final int MOST_BANDS = 4;

  private final Look look;
  private final Observations first;
  private final Panel panel;
  private final Map<String, LegendItem> legend = new LinkedHashMap<>();
  private final String note;

  /** Takes the fits of the first groups by position, which all have curves on the same axes. */
  OverlayFigure(List<GroupFit> groups, Map<Integer, Observations> fitted, double level, Look look) {
    this.look = look;
    List<GroupFit> shown = groups.subList(0, Math.min(groups.size(), MOST_GROUPS));
    List<Observations> all = List.copyOf(fitted.values());
    first = all.get(0);
    Map<Integer, double[][]> failed = new LinkedHashMap<>();
    IntStream.range(0, shown.size())
        .filter(i -> !fitted.containsKey(i))
        .forEach(i -> failed.put(i, first.pointsOf(shown.get(i).data())));
    Scale x =
        FitPanels.xScale(
            all,
            look,
            failed.values().stream().flatMapToDouble(points -> Arrays.stream(points[0])).toArray());
    Palette palette = new Palette();
    Map<Integer, FitPanels> makers = new LinkedHashMap<>();
    fitted.forEach(
        (i, data) ->
            makers.put(
                i, new FitPanels(data, x, level, palette, all.size() > Observations.MOST_LEVELS)));
    Span span = makers.values().stream().map(FitPanels::ySpan).reduce(Span.EMPTY, Span::with);
    Scale y =
        FitPanels.yScale(
            all,
            span,
            look,
            failed.values().stream().flatMapToDouble(points -> Arrays.stream(points[1])).toArray());
    panel = new Panel(x, first.xTitle(), y, first.yTitle(), false);
    makers.forEach(
        (i, maker) -> {
          Fit fit = shown.get(i).fit().orElseThrow();
          String state =
              !fit.converged() ? " (not converged)" : fit.warnings().isEmpty() ? "" : " (warning)";
          maker.overlay(panel, Text.name(shown.get(i)) + state, all.size() <= MOST_BANDS);
          legend.putAll(maker.legend());
        });
    boolean crowded = legend.size() > Observations.MOST_LEVELS;
    if (crowded) {
      legend.clear();
    }
    Shape cross = ShapeUtils.createDiagonalCross(3, 0.6f);
    failed.values().forEach(points -> panel.marks(points[0], points[1], cross, Palette.ALERT));
    if (!failed.isEmpty()) {
      String names =
          failed.size() == 1
              ? Text.name(shown.get(failed.keySet().iterator().next()))
              : failed.size() + " groups";
      legend.put("", Captions.mark(names + " (failed)", cross, Palette.ALERT));
    }
    long doubted = all.stream().filter(data -> !Caveats.doubts(data.fit).isEmpty()).count();
    note =
        Caveats.basis(first, look)
            + ((crowded && doubted > 0)
                ? "Warnings or no convergence in " + Words.count(doubted, "group") + ". "
                : "")
            + FitPanels.unshown(
                makers.values().stream().mapToLong(maker -> maker.unshownIn(panel)).sum())
            + (shown.size() < groups.size()
                ? "The first " + shown.size() + " of " + groups.size() + " groups. "
                : "")
            + (crowded ? "The groups are too many to name, and colours repeat." : "");
  }

  @Override
  public String description() {
    return first.yTitle() + " against " + first.xTitle() + ", with each group's fit";
  }

  @Override
  public double draw(Graphics2D g, int width) {
    double margin = Captions.MARGIN;
    double inner = width - 2 * margin;
    double y = Captions.title(g, look.titleOr(first.fit.problem().formula()), width);
    y += 10 + Captions.legend(g, legend.values(), y, width);
    double tall = Math.max(60, (width < WIDE ? 280 : 430) + look.stretch);
    double left = 6 + panel.axisWidth(g, tall);
    y +=
        tall
            + panel.draw(
                g, new Rectangle2D.Double(left, y, width - left - 1.6 * margin, tall), left - 6);
    return y + Captions.text(g, note, 12, Palette.MUTED, margin, y, inner) + 8;
  }
}
