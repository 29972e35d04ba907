package io.tacfit.io.internal.figure;

import io.tacfit.core.Fit;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** One fit: its data and curve above its residuals. */
public final class FitFigure implements Figure {
  /** The confidence level of bands and intervals, unless a report is given another. */
  public static final double DEFAULT_LEVEL = 0.95;

  private static final int GAP = 16;

  private final Observations data;
  private final boolean titled;
  private final FitPanels panels;
  private final Panel main;
  private final Panel residuals;

  /** A figure on its own is titled with the formula; a report has that already. */
  public FitFigure(Fit fit, double level, boolean titled) {
    this.titled = titled;
    data = new Observations(fit);
    panels = new FitPanels(data, FitPanels.xScale(List.of(data)), level, new Palette(), false);
    main = panels.main(panels.ySpan(), "", data.yTitle());
    main.plot().getDomainAxis().setTickLabelsVisible(false);
    main.plot().getDomainAxis().setLabel(null);
    residuals = panels.residuals();
  }

  @Override
  public String description() {
    return data.yTitle() + " against " + data.xTitle() + ", with the fit and its residuals";
  }

  @Override
  public double draw(Graphics2D g, int width) {
    double margin = Captions.MARGIN;
    double inner = width - 2 * margin;
    double y = titled ? margin : 2;
    if (titled) {
      y += 5 + Captions.text(g, data.fit.problem().formula(), 15, Palette.INK, margin, y, inner);
    }
    if (!data.fit.converged()) {
      y += Captions.text(g, "The fit did not converge.", 14, Palette.ALERT, margin, y, inner);
    }
    y += 10 + Captions.legend(g, panels.legend().values(), y, width);
    double tall = width < WIDE ? 250 : 350;
    double low = width < WIDE ? 95 : 110;
    double left = 6 + Math.max(main.axisWidth(g, tall), residuals.axisWidth(g, low));
    double across = width - left - 1.6 * margin;
    main.draw(g, new Rectangle2D.Double(left, y, across, tall), left - 6);
    y += tall + GAP;
    y += low + residuals.draw(g, new Rectangle2D.Double(left, y, across, low), left - 6);
    return y + Captions.text(g, note(), 12, Palette.MUTED, margin, y, inner) + 8;
  }

  private String note() {
    String thinned =
        data.x.length + " rows; points that overlap are merged, and no extreme is lost. ";
    String merged = data.mergedLevels + " levels are too many for a curve each.";
    return (panels.isThinned() ? thinned : "") + (data.mergedLevels > 0 ? merged : "");
  }
}
