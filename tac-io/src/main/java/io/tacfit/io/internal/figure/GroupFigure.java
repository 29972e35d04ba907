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
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jfree.chart.LegendItem;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** Small multiples: one panel for each of the first groups, on common scales where that is fair. */
public final class GroupFigure implements Figure {
  static final int MOST_PANELS = 24;

  /** A group that covers less of the common span than this would be squashed on it. */
  private static final double LEAST_SHARE = 0.15;

  /** A curve that covers less of the common height than this has no shape to see. */
  private static final double LEAST_HEIGHT = 0.05;

  /** A curve that explains less than this may be noise, which its own scale would magnify. */
  private static final double CLEAR_R_SQUARED = 0.9;

  private final List<GroupFit> groups;
  private final List<GroupFit> shown;
  private final Map<Integer, Panel> panels = new LinkedHashMap<>();
  private final Map<String, LegendItem> legend = new LinkedHashMap<>();
  private final String formula;
  private final String xTitle;
  private final String yTitle;
  private final String basis;

  /** The panels whose vertical scale is not the common one. */
  private final Set<Integer> rescaled = new HashSet<>();

  private final boolean ownScales;
  private final Look look;
  private long unshown;

  /** Returns the groups in one panel if that is wanted and possible, and otherwise in one each. */
  public static Figure of(List<GroupFit> groups, double level, Look look) {
    Map<Integer, Observations> fitted =
        look.overlay ? observe(groups, OverlayFigure.MOST_GROUPS, look) : Map.of();
    return areAlike(fitted.values()) && fitted.values().stream().allMatch(Observations::hasCurves)
        ? new OverlayFigure(groups, fitted, level, look)
        : new GroupFigure(groups, level, look);
  }

  private static Map<Integer, Observations> observe(List<GroupFit> groups, int most, Look look) {
    Map<Integer, Observations> fitted = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(groups.size(), most); i++) {
      if (groups.get(i).fit().isPresent()) {
        fitted.put(i, new Observations(groups.get(i).fit().get(), look));
      }
    }
    return fitted;
  }

  private static boolean areAlike(Collection<Observations> all) {
    return all.stream()
            .map(data -> data.predictor + data.xTitle() + data.yTitle())
            .distinct()
            .count()
        == 1;
  }

  private GroupFigure(List<GroupFit> groups, double level, Look look) {
    this.groups = groups;
    this.look = look;
    shown = groups.subList(0, Math.min(groups.size(), MOST_PANELS));
    Map<Integer, Observations> fitted = observe(groups, MOST_PANELS, look);
    List<Observations> all = List.copyOf(fitted.values());
    boolean alike = areAlike(all);
    formula = look.titleOr(all.isEmpty() ? "" : all.get(0).fit.problem().formula());
    xTitle = alike ? all.get(0).xTitle() : "";
    yTitle = alike ? all.get(0).yTitle() : "";
    Scale common = alike ? commonScale(all, look) : null;
    Palette palette = new Palette();
    List<FitPanels> makers = new ArrayList<>();
    for (Observations data : all) {
      Scale x = common != null ? common : FitPanels.xScale(List.of(data), look);
      makers.add(new FitPanels(data, x, level, palette, true));
    }
    List<Span> spans = makers.stream().map(FitPanels::ySpan).toList();
    Span union = spans.stream().reduce(Span.EMPTY, Span::with);
    Scale commonY =
        alike ? FitPanels.yScale(all, union, look, failedNear(union, all.get(0))) : null;
    ownScales = all.size() > 1 && common == null;
    basis = sharedBasis(all, look);
    int next = 0;
    for (Map.Entry<Integer, Observations> entry : fitted.entrySet()) {
      Observations data = entry.getValue();
      FitPanels maker = makers.get(next);
      Scale y = commonY;
      if (y == null || isClearButFlattened(data, y)) {
        y = FitPanels.yScale(List.of(data), spans.get(next), look);
        if (alike && all.size() > 1) {
          rescaled.add(entry.getKey());
        }
      }
      Panel panel = maker.main(y, data.xTitle(), data.yTitle());
      panels.put(entry.getKey(), panel);
      unshown += maker.unshownIn(panel);
      maker.legend().forEach(legend::putIfAbsent);
      next++;
    }
    groups.stream()
        .flatMap(group -> group.fit().stream())
        .findFirst()
        .ifPresent(fit -> addFailures(new Observations(fit, look), common, commonY));
    panels.values().forEach(this::dropCommonTitles);
  }

  /** Returns the failed groups' responses, but for wild ones that would flatten every panel. */
  private double[] failedNear(Span fitted, Observations example) {
    Span near = fitted.padded(1);
    return shown.stream()
        .filter(group -> group.fit().isEmpty())
        .flatMapToDouble(group -> Arrays.stream(example.pointsOf(group.data())[1]))
        .filter(value -> value >= near.low() && value <= near.high())
        .toArray();
  }

  private static String sharedBasis(List<Observations> all, Look look) {
    List<String> each = all.stream().map(data -> Caveats.basis(data, look)).distinct().toList();
    return each.size() == 1 ? each.get(0) : "";
  }

  private static boolean isClearButFlattened(Observations data, Scale y) {
    return Caveats.doubts(data.fit).isEmpty()
        && data.fit.statistics().rSquared() >= CLEAR_R_SQUARED
        && Span.of(Panel.positions(y, data.observed)).width() < LEAST_HEIGHT;
  }

  private static boolean covers(Scale scale, double[] values) {
    Span covered = Span.of(Panel.positions(scale, values));
    return covered.low() >= 0 && covered.high() <= 1;
  }

  /** A group with no fit still has data; another group's fit tells which columns those are. */
  private void addFailures(Observations example, @Nullable Scale common, @Nullable Scale commonY) {
    for (int i = 0; i < shown.size(); i++) {
      double[][] points =
          shown.get(i).fit().isPresent() ? new double[2][0] : example.pointsOf(shown.get(i).data());
      if (points[0].length > 0) {
        Scale x =
            (common != null && covers(common, points[0]))
                ? common
                : FitPanels.xScale(List.of(example), look, points[0]);
        Scale y = commonY;
        if (y == null) {
          y = FitPanels.yScale(List.of(), Span.EMPTY, look, points[1]);
        } else if (!covers(y, points[1])) {
          y = FitPanels.yScale(List.of(), Span.of(y.value(0), y.value(1)), look, points[1]);
          rescaled.add(i);
        }
        Panel panel = new Panel(x, example.xTitle(), y, example.yTitle(), true);
        panel.marks(points[0], points[1], Palette.mark(0, 2.8f), Palette.DATA);
        panels.put(i, panel);
      }
    }
  }

  private static @Nullable Scale commonScale(List<Observations> all, Look look) {
    Scale scale = FitPanels.xScale(all, look);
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
    double y = Captions.title(g, formula, width) + (formula.isEmpty() ? 5 : 0);
    y += 8 + Captions.legend(g, legend.values(), y, width);
    int count = shown.size();
    int columns = Math.min(count, width < WIDE || count == 4 ? 2 : count <= 9 ? 3 : 4);
    double left = yTitle.isEmpty() ? margin : margin + 18;
    double cell = (width - left - 6) / columns;
    double rows = Math.ceil((double) count / columns);
    double height = Math.max(30, Math.min(300, Math.max(110, 0.66 * cell)) + look.stretch / rows);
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
        heading = Math.max(heading, heading(g, i, x, y, cell - axis));
      }
      y += heading + 3;
      double below = 0;
      for (int i = first; i < end; i++) {
        double x = left + (i - first) * cell + axis;
        Rectangle2D area = new Rectangle2D.Double(x, y, cell - axis - 12, height);
        Panel panel = panels.get(i);
        below = Math.max(below, panel == null ? 0 : panel.draw(g, area, axis));
        if (shown.get(i).fit().isEmpty()) {
          failure(g, shown.get(i), area);
        }
      }
      y += height + below + 8;
    }
    y +=
        commonTitles(
            g, new Rectangle2D.Double(left + axis, top, width - left - axis - 18, y - top));
    return y + Captions.text(g, note(), 12, Palette.MUTED, margin, y, inner) + 8;
  }

  private double heading(Graphics2D g, int index, double x, double y, double width) {
    GroupFit group = shown.get(index);
    List<String> marks =
        new ArrayList<>(group.fit().map(Caveats::doubts).orElse(List.of("failed")));
    Color colour = marks.isEmpty() ? Palette.INK : Palette.ALERT;
    if (rescaled.contains(index)) {
      marks.add("own scale");
    }
    String state = marks.isEmpty() ? "" : " (" + String.join(", ", marks) + ")";
    return Captions.text(g, Text.line(Text.name(group), 60) + state, 13, colour, x, y, width);
  }

  private static void failure(Graphics2D g, GroupFit group, Rectangle2D area) {
    g.setPaint(Palette.faded(Palette.ALERT, 0.06));
    g.fill(area);
    int room = (int) Math.max(12, area.getWidth() * area.getHeight() / 160);
    String reason = Text.line(group.error().orElse(""), room);
    Captions.text(
        g, reason, 11, Palette.INK, area.getX() + 6, area.getY() + 6, area.getWidth() - 12);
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
    return basis
        + (hidden.isEmpty() ? "" : cap)
        + FitPanels.unshown(unshown)
        + (look.overlay
            ? "These groups have no curves along one predictor, so they are not overlaid. "
            : "")
        + (ownScales ? "Scales differ between panels." : "");
  }
}
