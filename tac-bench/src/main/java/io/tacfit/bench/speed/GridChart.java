package io.tacfit.bench.speed;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws {@link GridBenchmark}: a colour for each thread count, and a stroke for each model. */
final class GridChart {
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x999933
  };

  private GridChart() {}

  static void draw(
      List<String> models,
      List<String> threadCounts,
      List<String> grids,
      ToDoubleFunction<String[]> milliseconds,
      Path png)
      throws IOException {
    System.setProperty("java.awt.headless", "true");
    XYSeriesCollection lines = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true);
    for (String exponentials : models) {
      for (String threads : threadCounts) {
        XYSeries line =
            new XYSeries(
                exponentials
                    + " exponentials, "
                    + (threads.equals("1") ? "1 thread" : threads + " threads"));
        for (String nodes : grids) {
          line.add(
              Double.parseDouble(nodes),
              milliseconds.applyAsDouble(
                  new String[] {
                    "exponentials=" + exponentials, "nodes=" + nodes, "threads=" + threads
                  }));
        }
        float[] dashes = exponentials.equals("3") ? null : new float[] {6, 5};
        renderer.setSeriesPaint(
            lines.getSeriesCount(),
            new Color(COLOURS[threadCounts.indexOf(threads) % COLOURS.length]));
        renderer.setSeriesStroke(
            lines.getSeriesCount(),
            new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        renderer.setSeriesShape(
            lines.getSeriesCount(),
            exponentials.equals("3")
                ? new Ellipse2D.Double(-3, -3, 6, 6)
                : ShapeUtils.createUpTriangle(3.5f));
        lines.addSeries(line);
      }
    }
    LogAxis time = new LogAxis("milliseconds");
    time.setTickUnit(new NumberTickUnit(1));
    time.setNumberFormatOverride(
        new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    JFreeChart chart =
        new JFreeChart(new XYPlot(lines, new NumberAxis("nodes on each axis"), time, renderer));
    chart.getPlot().setBackgroundPaint(Color.WHITE);
    chart.setBackgroundPaint(Color.WHITE);
    ChartUtils.saveChartAsPNG(png.toFile(), chart, 760, 420);
  }
}
