package io.tacfit.io.internal.figure;

import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import io.tacfit.io.internal.chart.Span;
import io.tacfit.io.internal.chart.Text;
import io.tacfit.io.internal.chart.Typeface;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** Small multiples: one panel for each of the first groups, on common scales where that is fair. */
public final class GroupFigure implements Figure {
  static final int MOST_PANELS = 24;

  /** A group that covers less of the common span than this would be squashed on it. */
  private static final double LEAST_SHARE = 0.15;

  private final List<GroupFit> groups;
  private final List<GroupFit> shown;
  private final Map<Integer, Panel> panels = new LinkedHashMap<>();
  private final Map<String, LegendItem> legend = new LinkedHashMap<>();
  private final String formula;
  private final String xTitle;
  private final String yTitle;
  private final boolean ownScales;

  public GroupFigure(List<GroupFit> groups, double level, boolean titled) {
    this.groups = groups;
    shown = groups.subList(0, Math.min(groups.size(), MOST_PANELS));
    Map<Integer, Observations> fitted = new LinkedHashMap<>();
    for (int i = 0; i < shown.size(); i++) {
      if (shown.get(i).fit().isPresent()) {
        fitted.put(i, new Observations(shown.get(i).fit().get()));
      }
    }
    List<Observations> all = List.copyOf(fitted.values());
    boolean alike = all.stream().map(data -> data.xTitle() + data.yTitle()).distinct().count() == 1;
    formula = titled && !all.isEmpty() ? all.get(0).fit.problem().formula() : "";
    xTitle = alike ? all.get(0).xTitle() : "";
    yTitle = alike ? all.get(0).yTitle() : "";
    Scale common = alike ? commonScale(all) : null;
    Palette palette = new Palette();
    List<FitPanels> makers = new ArrayList<>();
    for (Observations data : all) {
      Scale x = common != null ? common : FitPanels.xScale(List.of(data));
      makers.add(new FitPanels(data, x, level, palette, true));
    }
    List<Span> spans = makers.stream().map(FitPanels::ySpan).toList();
    Span union = spans.stream().reduce(Span.EMPTY, Span::with);
    boolean sameY = alike && spans.stream().allMatch(s -> s.width() >= LEAST_SHARE * union.width());
    ownScales = all.size() > 1 && (common == null || !sameY);
    int next = 0;
    for (Map.Entry<Integer, Observations> entry : fitted.entrySet()) {
      Observations data = entry.getValue();
      FitPanels maker = makers.get(next);
      Span span = sameY ? union : spans.get(next);
      panels.put(entry.getKey(), maker.main(span, data.xTitle(), data.yTitle()));
      maker.legend().forEach(legend::putIfAbsent);
      next++;
    }
    panels.values().forEach(this::dropCommonTitles);
  }

  private static @Nullable Scale commonScale(List<Observations> all) {
    Scale scale = FitPanels.xScale(all);
    boolean fair =
        all.stream().allMatch(d -> Span.of(Panel.positions(scale, d.x)).width() >= LEAST_SHARE);
    return fair ? scale : null;
  }

  /** A title that states an offset differs from the common one, and stays. */
  private void dropCommonTitles(Panel panel) {
    if (xTitle.equals(panel.plot().getDomainAxis().getLabel())) {
      panel.plot().getDomainAxis().setLabel(null);
    }
    if (yTitle.equals(panel.plot().getRangeAxis().getLabel())) {
      panel.plot().getRangeAxis().setLabel(null);
    }
  }

  @Override
  public String description() {
    return "The data and fit of " + Words.count(shown.size(), "group");
  }

  @Override
  public double draw(Graphics2D g, int width) {
    double margin = Captions.MARGIN;
    double inner = width - 2 * margin;
    double y = formula.isEmpty() ? 2 : margin;
    y += 5 + Captions.text(g, formula, 15, Palette.INK, margin, y, inner);
    y += 8 + Captions.legend(g, legend.values(), y, width);
    int count = shown.size();
    int columns = Math.min(count, width < WIDE || count == 4 ? 2 : count <= 9 ? 3 : 4);
    double left = yTitle.isEmpty() ? margin : margin + 18;
    double cell = (width - left - 6) / columns;
    double height = Math.min(300, Math.max(110, 0.66 * cell));
    double axis = 0;
    for (Panel panel : panels.values()) {
      axis = Math.max(axis, panel.axisWidth(g, height));
    }
    double top = y;
    for (int first = 0; first < count; first += columns) {
      int end = Math.min(count, first + columns);
      double heading = 0;
      for (int i = first; i < end; i++) {
        double x = left + (i - first) * cell + axis;
        heading = Math.max(heading, heading(g, shown.get(i), x, y, cell - axis));
      }
      y += heading + 3;
      double below = 0;
      for (int i = first; i < end; i++) {
        double x = left + (i - first) * cell + axis;
        Rectangle2D area = new Rectangle2D.Double(x, y, cell - axis - 12, height);
        Panel panel = panels.get(i);
        below =
            Math.max(
                below, panel == null ? failure(g, shown.get(i), area) : panel.draw(g, area, axis));
      }
      y += height + below + 8;
    }
    y +=
        commonTitles(
            g, new Rectangle2D.Double(left + axis, top, width - left - axis - 18, y - top));
    return y + Captions.text(g, note(), 12, Palette.MUTED, margin, y, inner) + 8;
  }

  private static double heading(Graphics2D g, GroupFit group, double x, double y, double width) {
    String state =
        group.fit().map(f -> f.converged() ? "" : " (not converged)").orElse(" (failed)");
    Color colour = state.isEmpty() ? Palette.INK : Palette.ALERT;
    return Captions.text(g, Text.line(Text.name(group), 60) + state, 13, colour, x, y, width);
  }

  private static double failure(Graphics2D g, GroupFit group, Rectangle2D area) {
    g.setPaint(Palette.faded(Palette.ALERT, 0.06));
    g.fill(area);
    int room = (int) Math.max(12, area.getWidth() * area.getHeight() / 160);
    String reason = Text.line(group.error().orElse(""), room);
    Captions.text(
        g, reason, 11, Palette.INK, area.getX() + 6, area.getY() + 6, area.getWidth() - 12);
    return 0;
  }

  private double commonTitles(Graphics2D g, Rectangle2D grid) {
    if (xTitle.isEmpty()) {
      return 0;
    }
    g.setPaint(Palette.INK);
    g.setFont(Typeface.plain(xTitle + yTitle, 15));
    TextUtils.drawAlignedString(
        xTitle, g, (float) grid.getCenterX(), (float) grid.getMaxY() - 4, TextAnchor.TOP_CENTER);
    Captions.upright(g, yTitle, g.getFont(), Captions.MARGIN - 4, grid.getCenterY());
    return 20;
  }

  private String note() {
    List<GroupFit> hidden = groups.subList(shown.size(), groups.size());
    long failed = hidden.stream().filter(group -> group.fit().isEmpty()).count();
    String cap =
        "The first "
            + shown.size()
            + " of "
            + groups.size()
            + " groups; "
            + hidden.size()
            + " not shown"
            + (failed == 0 ? ". " : ", of which " + failed + " failed. ");
    return (hidden.isEmpty() ? "" : cap) + (ownScales ? "Scales differ between panels." : "");
  }
}
