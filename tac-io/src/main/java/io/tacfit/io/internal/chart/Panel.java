package io.tacfit.io.internal.chart;

import io.tacfit.io.internal.Vectors;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/** One pair of axes and what is drawn on them: areas and clouds, then marks, then lines. */
public final class Panel {
  private final Scale x;
  private final Scale y;
  private final XYPlot plot = new XYPlot();
  private final XYLineAndShapeRenderer marks = new XYLineAndShapeRenderer(false, true);
  private final XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);

  public Panel(Scale x, String xTitle, Scale y, String yTitle, boolean small) {
    this.x = x;
    this.y = y;
    plot.setDomainAxis(new ScaleAxis(x, xTitle, small));
    plot.setRangeAxis(new ScaleAxis(y, yTitle, small));
    // The first dataset is drawn last.
    plot.setDataset(0, new DefaultXYDataset());
    plot.setRenderer(0, lines);
    plot.setDataset(1, new DefaultXYDataset());
    plot.setRenderer(1, marks);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinePaint(Palette.GRID);
    plot.setRangeGridlinePaint(Palette.GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    lines.setDrawSeriesLineAsPath(true);
    marks.setDrawOutlines(false);
  }

  public XYPlot plot() {
    return plot;
  }

  public Scale x() {
    return x;
  }

  public Scale y() {
    return y;
  }

  /** Draws a mark for each pair of values. */
  public void marks(double[] xs, double[] ys, Shape shape, Color colour) {
    marks.setSeriesShape(add(marks, positions(x, xs), positions(y, ys), colour), shape);
  }

  /** Draws more points than can be told apart. */
  public void cloud(double[] xs, double[] ys, Color colour, boolean small) {
    Shape strokes =
        Cloud.of(positions(x, xs), positions(y, ys), small ? 110 : 440, small ? 80 : 160);
    strokes(strokes, Palette.solid(2.2), colour);
  }

  /** Draws lines, given in positions, behind the marks. */
  public void strokes(Shape shape, Stroke stroke, Color colour) {
    marks.addAnnotation(new Backdrop(shape, stroke, colour), Layer.BACKGROUND);
  }

  /** Fills a shape, given in positions, behind the marks. */
  public void area(Shape shape, Color colour) {
    marks.addAnnotation(new Backdrop(shape, null, colour), Layer.BACKGROUND);
  }

  /** Fills the space between two lines of positions, where neither is NaN. False if nowhere. */
  public boolean between(double[] across, double[] lower, double[] upper, Color colour) {
    Path2D outline = new Path2D.Double();
    for (int from = 0, to; from < across.length; from = to + 1) {
      to = from;
      while (to < across.length && !Double.isNaN(lower[to] + upper[to])) {
        to++;
      }
      if (to - from > 1) {
        outline.moveTo(across[from], lower[from]);
        for (int i = from; i < to; i++) {
          outline.lineTo(across[i], upper[i]);
        }
        for (int i = to - 1; i > from; i--) {
          outline.lineTo(across[i], lower[i]);
        }
        outline.closePath();
      }
    }
    area(outline, colour);
    return outline.getCurrentPoint() != null;
  }

  /** Draws a line through positions, with a gap at each NaN. */
  public void line(double[] across, double[] up, Stroke stroke, Color colour) {
    lines.setSeriesStroke(add(lines, across, up, colour), stroke);
  }

  private int add(XYLineAndShapeRenderer renderer, double[] across, double[] up, Color colour) {
    DefaultXYDataset series = (DefaultXYDataset) plot.getDataset(plot.getIndexOf(renderer));
    int index = series.getSeriesCount();
    series.addSeries(index, new double[][] {across, up});
    renderer.setSeriesPaint(index, colour);
    return index;
  }

  /** Returns positions, held near enough to the panel for any renderer to clip them. */
  public static double[] positions(Scale scale, double[] values) {
    return Vectors.tabulate(
        values.length, i -> Math.max(-1, Math.min(2, scale.position(values[i]))));
  }

  /** Returns the width that the vertical axis needs in a panel of this height. */
  public double axisWidth(Graphics2D g, double height) {
    Rectangle2D area = new Rectangle2D.Double(0, 0, Figure.WIDE, height);
    return plot.getRangeAxis().reserveSpace(g, plot, area, RectangleEdge.LEFT, null).getLeft();
  }

  /** Draws the data in an area with the axes outside it, and returns the height below it. */
  double draw(Graphics2D g, Rectangle2D area) {
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.draw(g, area, null, null, null);
    return plot.getDomainAxis().reserveSpace(g, plot, area, RectangleEdge.BOTTOM, null).getBottom();
  }

  /** Draws the same, with the vertical axis's title this far left so that titles line up. */
  public double draw(Graphics2D g, Rectangle2D area, double axisWidth) {
    ValueAxis axis = plot.getRangeAxis();
    String title = axis.getLabel();
    axis.setLabel(null);
    double below = draw(g, area);
    axis.setLabel(title);
    if (title != null) {
      Captions.upright(g, title, axis.getLabelFont(), area.getX() - axisWidth, area.getCenterY());
    }
    return below;
  }
}
