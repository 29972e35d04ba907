package io.tacfit.io.internal.figure;

import io.tacfit.core.Fit;
import io.tacfit.core.ResponseFit;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jspecify.annotations.Nullable;

/**
 * One fit of several responses: a panel for each over its residuals, below a Nyquist plot if they
 * are complex parts.
 */
final class ResponsesFigure implements Figure {
  private static final int MOST_PANELS = 24;
  private static final int GAP = 10;

  /** Below these sizes, the labels of a panel and of its residuals run into each other. */
  private static final int NARROWEST_PANEL = 300;

  private static final int LOWEST_PANEL = 220;

  private final Fit fit;
  private final Look look;
  private final List<Panel> mains = new ArrayList<>();
  private final List<Panel> residuals = new ArrayList<>();
  private final Map<String, LegendItem> legend = new LinkedHashMap<>();
  private final @Nullable NyquistPanel nyquist;
  private final String note;

  ResponsesFigure(Fit fit, double level, Look look) {
    this.fit = fit;
    this.look = look;
    List<String> names =
        ResponseFit.of(fit).stream()
            .filter(own -> own.observations() > 0)
            .map(ResponseFit::name)
            .toList();
    List<Observations> all =
        names.stream().limit(MOST_PANELS).map(name -> new Observations(fit, look, name)).toList();
    boolean sameAxis =
        all.stream()
            .allMatch(data -> data.hasCurves() && data.xTitle().equals(all.get(0).xTitle()));
    Palette palette = new Palette();
    long unshown = 0;
    for (Observations data : all) {
      FitPanels maker =
          new FitPanels(
              data, FitPanels.xScale(sameAxis ? all : List.of(data), look), level, palette, true);
      Panel main =
          maker.main(FitPanels.yScale(List.of(data), maker.ySpan(), look), "", data.yTitle());
      main.plot().getDomainAxis().setTickLabelsVisible(false);
      main.plot().getDomainAxis().setLabel(null);
      mains.add(main);
      residuals.add(maker.residuals());
      unshown += maker.unshownIn(main);
      maker.legend().forEach(legend::putIfAbsent);
    }
    nyquist =
        CurveDetails.of(fit.curve()).isComplex() && sameAxis && all.size() == 2
            ? new NyquistPanel(all.get(0), all.get(1), look, palette)
            : null;
    note =
        Caveats.basis(all.get(0), look)
            + FitPanels.unshown(unshown)
            + (names.size() > all.size()
                ? "The first " + all.size() + " of " + names.size() + " responses."
                : "");
  }

  @Override
  public String description() {
    return "The data, fit and residuals of "
        + Words.count(mains.size(), "response")
        + (nyquist == null ? "" : ", and their Nyquist plot");
  }

  @Override
  public double draw(Graphics2D g, int width) {
    double y = FitFigure.heading(g, fit, look, width);
    y += 10 + Captions.legend(g, legend.values(), y, width);
    if (nyquist != null) {
      y += nyquist.draw(g, y, width) + 2 * GAP;
    }
    int count = mains.size();
    int columns =
        Math.max(1, Math.min(width / NARROWEST_PANEL, count == 4 ? 2 : Math.min(count, 3)));
    double cell = (width - 12.0) / columns;
    double both =
        Math.max(
            LOWEST_PANEL,
            Math.min(320, 0.85 * cell) + look.stretch / Math.ceil((double) count / columns));
    double low = Math.rint(0.27 * both);
    double axis = 0;
    for (int i = 0; i < count; i++) {
      axis =
          Math.max(
              axis,
              Math.max(mains.get(i).axisWidth(g, both - low), residuals.get(i).axisWidth(g, low)));
    }
    for (int first = 0; first < count; first += columns) {
      double below = 0;
      for (int i = first; i < Math.min(count, first + columns); i++) {
        double x = 6 + (i - first) * cell + axis;
        double across = cell - axis - Captions.MARGIN;
        mains.get(i).draw(g, new Rectangle2D.Double(x, y, across, both - low), axis);
        below =
            Math.max(
                below,
                residuals
                    .get(i)
                    .draw(g, new Rectangle2D.Double(x, y + both - low + GAP, across, low), axis));
      }
      y += both + below + 2 * GAP;
    }
    return y
        + Captions.text(
            g, note, 12, Palette.MUTED, Captions.MARGIN, y, width - 2.0 * Captions.MARGIN);
  }
}
