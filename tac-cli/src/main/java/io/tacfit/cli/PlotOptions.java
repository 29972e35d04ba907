package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.io.plot.PlotStyle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that style the plot, and the same plot in the report. */
final class PlotOptions {
  @Option(names = "--title", paramLabel = "TEXT", description = "The plot's title (the formula).")
  @Nullable String title;

  @Option(names = "--x-label", paramLabel = "TEXT", description = "The horizontal axis's label.")
  @Nullable String xLabel;

  @Option(names = "--y-label", paramLabel = "TEXT", description = "The vertical axis's label.")
  @Nullable String yLabel;

  @Option(names = "--x-axis", paramLabel = "KIND", description = "auto (default), linear or log.")
  PlotStyle.Axis xAxis = PlotStyle.Axis.AUTO;

  @Option(names = "--y-axis", paramLabel = "KIND", description = "auto (default), linear or log.")
  PlotStyle.Axis yAxis = PlotStyle.Axis.AUTO;

  @Option(names = "--size", paramLabel = "WxH", description = "The plot's size, as in 600x400.")
  @Nullable String size;

  @Option(names = "--no-estimates", description = "Leave the estimates off the plot.")
  boolean noEstimates;

  @Option(names = "--overlay", description = "Draw all groups in one panel.")
  boolean overlay;

  boolean areGiven() {
    return title != null
        || xLabel != null
        || yLabel != null
        || size != null
        || noEstimates
        || overlay
        || xAxis != PlotStyle.Axis.AUTO
        || yAxis != PlotStyle.Axis.AUTO;
  }

  PlotStyle style() {
    PlotStyle style =
        PlotStyle.standard()
            .withXAxis(xAxis)
            .withYAxis(yAxis)
            .withEstimates(!noEstimates)
            .withOverlay(overlay);
    style = title == null ? style : style.withTitle(title);
    style = xLabel == null ? style : style.withXLabel(xLabel);
    style = yLabel == null ? style : style.withYLabel(yLabel);
    if (size == null) {
      return style;
    }
    Matcher sides = Pattern.compile("([0-9]{1,6}) *[xX×] *([0-9]{1,6})").matcher(size);
    if (!sides.matches()) {
      throw new InputException("--size takes WIDTHxHEIGHT, as in 600x400, not " + size);
    }
    return style.withSize(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
  }
}
