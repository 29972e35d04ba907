package io.tacfit.io.internal.figure;

import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.plot.PlotStyle;
import org.jspecify.annotations.Nullable;

/** The settings of a {@code PlotStyle}, which changes only a copy that it has not yet shared. */
public final class Look {
  public @Nullable String title;
  public @Nullable String xLabel;
  public @Nullable String yLabel;
  public PlotStyle.Axis xAxis = PlotStyle.Axis.AUTO;
  public PlotStyle.Axis yAxis = PlotStyle.Axis.AUTO;
  public int width = Figure.WIDE;

  /** Zero for as much as the figure wants. */
  public int height;

  public boolean estimates = true;
  public boolean overlay;
  public double level = FitFigure.DEFAULT_LEVEL;

  /** What the panels are to grow by in all, to give that height. */
  public double stretch;

  public Look copy() {
    Look copy = new Look();
    copy.title = title;
    copy.xLabel = xLabel;
    copy.yLabel = yLabel;
    copy.xAxis = xAxis;
    copy.yAxis = yAxis;
    copy.width = width;
    copy.height = height;
    copy.estimates = estimates;
    copy.overlay = overlay;
    copy.level = level;
    return copy;
  }

  /** Returns this for a report, which has the formula and the estimates already. */
  public Look inReport() {
    Look copy = copy();
    copy.title = title == null ? "" : title;
    copy.estimates = false;
    return copy;
  }

  String titleOr(String formula) {
    return title == null ? formula : title;
  }
}
