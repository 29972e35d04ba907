package io.tacfit.bench.speed;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws serial against parallel for {@link GridBenchmark}. */
final class GridChart {
  private GridChart() {}

  static void draw(Measurements times, Path png) throws IOException {
    System.setProperty("java.awt.headless", "true");
    XYSeriesCollection lines = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    for (String exponentials : times.values("exponentials")) {
      for (String threads : times.values("threads")) {
        XYSeries line =
            new XYSeries(
                exponentials
                    + " exponentials, "
                    + (threads.equals("1") ? "serial" : threads + " threads"));
        for (String nodes : times.values("nodes")) {
          line.add(
              Double.parseDouble(nodes),
              times.milliseconds(
                  "search",
                  "exponentials=" + exponentials,
                  "nodes=" + nodes,
                  "threads=" + threads));
        }
        float[] dashes = threads.equals("1") ? null : new float[] {6, 5};
        renderer.setSeriesPaint(
            lines.getSeriesCount(), new Color(exponentials.equals("2") ? 0x0072B2 : 0xD55E00));
        renderer.setSeriesStroke(
            lines.getSeriesCount(),
            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        lines.addSeries(line);
      }
    }
    LogAxis time = new LogAxis("milliseconds");
    time.setTickUnit(new NumberTickUnit(1));
    time.setNumberFormatOverride(
        new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    JFreeChart chart =
        new JFreeChart(new XYPlot(lines, new NumberAxis("nodes on each axis"), time, renderer));
    chart.setBackgroundPaint(Color.WHITE);
    ChartUtils.saveChartAsPNG(png.toFile(), chart, 760, 420);
  }
}
