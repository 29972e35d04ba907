package io.tacfit.io.internal.figure;

import io.tacfit.core.Fit;
import io.tacfit.core.Parameter;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.text.Words;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.PlusMinus;
import io.tacfit.io.internal.chart.Text;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.StringJoiner;

/** One fit: its data and curve above its residuals. */
public final class FitFigure implements Figure {
  /** The confidence level of bands and intervals, unless a report is given another. */
  public static final double DEFAULT_LEVEL = 0.95;

  private static final int GAP = 16;
  private static final int MOST_ESTIMATES = 8;

  private final Observations data;
  private final Look look;
  private final FitPanels panels;
  private final Panel main;
  private final Panel residuals;

  /** Returns the figure of a fit, with a panel for each response if it has several. */
  public static Figure of(Fit fit, double level, Look look) {
    return CurveDetails.of(fit.curve()).responses().size() > 1
        ? new ResponsesFigure(fit, level, look)
        : new FitFigure(fit, level, look);
  }

  private FitFigure(Fit fit, double level, Look look) {
    this.look = look;
    data = new Observations(fit, look);
    panels =
        new FitPanels(data, FitPanels.xScale(List.of(data), look), level, new Palette(), false);
    main = panels.main(FitPanels.yScale(List.of(data), panels.ySpan(), look), "", data.yTitle());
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
    double y = heading(g, data.fit, look, width);
    y += 10 + Captions.legend(g, panels.legend().values(), y, width);
    double both = Math.max(80, (width < WIDE ? 345 : 460) + look.stretch);
    double low = Math.rint(0.25 * both);
    double tall = both - low;
    double left = 6 + Math.max(main.axisWidth(g, tall), residuals.axisWidth(g, low));
    double across = width - left - 1.6 * margin;
    main.draw(g, new Rectangle2D.Double(left, y, across, tall), left - 6);
    y += tall + GAP;
    y += low + residuals.draw(g, new Rectangle2D.Double(left, y, across, low), left - 6);
    return y + Captions.text(g, note(), 12, Palette.MUTED, margin, y, inner) + 8;
  }

  /** Draws the title and the estimates, and returns where the rest may begin. */
  static double heading(Graphics2D g, Fit fit, Look look, int width) {
    double margin = Captions.MARGIN;
    double y = Captions.title(g, look.titleOr(fit.problem().formula()), width);
    if (look.estimates) {
      y += 3 + Captions.text(g, estimates(fit), 13, Palette.INK, margin, y, width - 2 * margin);
      y += Captions.text(g, warnings(fit), 13, Palette.ALERT, margin, y, width - 2 * margin);
    }
    if (!fit.converged()) {
      y +=
          Captions.text(
              g, "The fit did not converge.", 14, Palette.ALERT, margin, y, width - 2 * margin);
    }
    return y;
  }

  /** Warnings are named, since the errors then say less than they seem to. */
  private static String warnings(Fit fit) {
    List<String> codes = Caveats.warnings(fit);
    return codes.isEmpty()
        ? ""
        : (codes.size() == 1 ? "Warning: " : "Warnings: ") + String.join(", ", codes);
  }

  private static String estimates(Fit fit) {
    List<Parameter> all = fit.curve().parameters();
    List<Parameter> shown =
        all.size() <= MOST_ESTIMATES
            ? all
            : all.stream().filter(p -> !p.name().endsWith("]")).limit(MOST_ESTIMATES).toList();
    StringJoiner text = new StringJoiner(",   ");
    shown.forEach(
        p ->
            text.add(
                (Text.line(p.name(), 20) + " = " + withError(p))
                    .replace(' ', '\u00a0')
                    .replace('-', '−')));
    if (shown.size() < all.size()) {
      text.add(
          shown.isEmpty()
              ? all.size() + " parameters"
              : "and " + (all.size() - shown.size()) + " more");
    }
    return text.toString();
  }

  private static String withError(Parameter parameter) {
    return (parameter.stdError() > 0
            && Double.isFinite(parameter.estimate() + parameter.stdError()))
        ? PlusMinus.of(parameter.estimate(), parameter.stdError())
        : Words.number(parameter.estimate(), 4) + (parameter.isFixed() ? " (fixed)" : "");
  }

  private String note() {
    String thinned =
        data.x.length + " rows; points that overlap are merged, and no extreme is lost. ";
    String merged = data.mergedLevels + " levels are too many for a curve each.";
    return Caveats.basis(data, look)
        + FitPanels.unshown(panels.unshownIn(main))
        + (panels.isThinned() ? thinned : "")
        + (data.mergedLevels > 0 ? merged : "");
  }
}
