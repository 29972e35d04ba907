package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a {@link PerformanceProfile}. */
final class ProfileChart {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000
  };

  /** Chains that share a search nearly coincide, and dashes let the lower line show. */
  private static final float[][] DASHES = {{1, 0}, {9, 5}, {3, 3}};

  private static final int MOST_TICKS = 10;

  private ProfileChart() {}

  static void draw(Map<String, double[]> ratios, String caption, Path png) {
    System.setProperty("java.awt.headless", "true");
    double largest =
        ratios.values().stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    // At least half a doubling is left after the last step, to show where each line ends.
    int doublings = (int) Math.ceil(Math.log(largest) / Math.log(2) + 0.5);
    XYSeriesCollection lines = new XYSeriesCollection();
    ratios.forEach((chain, own) -> lines.addSeries(steps(chain, own, Math.pow(2, doublings))));

    XYPlot plot = new XYPlot(lines, ratioAxis(doublings), shareAxis(), renderer(ratios.size()));
    JFreeChart chart =
        new JFreeChart("Performance profile", new Font(Font.SANS_SERIF, Font.BOLD, 16), plot, true);
    chart.addSubtitle(new TextTitle(caption, new Font(Font.SANS_SERIF, Font.PLAIN, 12)));
    chart.setBackgroundPaint(Color.WHITE);
    try {
      ChartUtils.saveChartAsPNG(png.toFile(), chart, 860, 540);
    } catch (IOException e) {
      throw new InputException("cannot write " + png + ": " + e);
    }
  }

  /** Returns the corners of the percentage of ratios that are at most x, from 1 to the end. */
  static XYSeries steps(String chain, double[] sorted, double end) {
    XYSeries line = new XYSeries(chain, false);
    int within = (int) Arrays.stream(sorted).filter(ratio -> ratio == 1).count();
    line.add(1, 100.0 * within / sorted.length);
    for (; within < sorted.length && Double.isFinite(sorted[within]); within++) {
      line.add(sorted[within], 100.0 * within / sorted.length);
      line.add(sorted[within], 100.0 * (within + 1) / sorted.length);
    }
    line.add(end, 100.0 * within / sorted.length);
    return line;
  }

  private static LogAxis ratioAxis(int doublings) {
    LogAxis axis = new LogAxis("evaluations, over the fewest of any chain that solved the problem");
    axis.setBase(2);
    axis.setRange(1, Math.pow(2, doublings));
    axis.setTickUnit(new NumberTickUnit(Math.ceil((double) doublings / MOST_TICKS)));
    axis.setMinorTickCount(0);
    axis.setNumberFormatOverride(
        new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  private static NumberAxis shareAxis() {
    NumberAxis axis = new NumberAxis("% of the problems solved within that ratio");
    axis.setRange(-1, 102);
    axis.setTickUnit(new NumberTickUnit(10));
    return axis;
  }

  private static XYLineAndShapeRenderer renderer(int chains) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
    for (int i = 0; i < chains; i++) {
      renderer.setSeriesPaint(i, new Color(COLOURS[i % COLOURS.length]));
      renderer.setSeriesStroke(
          i,
          new BasicStroke(
              2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES[i % DASHES.length], 0));
    }
    return renderer;
  }
}
