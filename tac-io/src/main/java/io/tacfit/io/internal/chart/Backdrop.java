package io.tacfit.io.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/**
 * A shape, given in positions, that is stroked or else filled. JFreeChart's shape annotation
 * divides by the shape's width and height, so it loses a single column of points.
 */
@SuppressWarnings("serial") // Never serialized.
final class Backdrop extends AbstractXYAnnotation {
  private final Shape shape;
  private final @Nullable Stroke stroke;
  private final Color colour;

  Backdrop(Shape shape, @Nullable Stroke stroke, Color colour) {
    this.shape = shape;
    this.stroke = stroke;
    this.colour = colour;
  }

  @Override
  public void draw(
      Graphics2D g,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis x,
      ValueAxis y,
      int renderer,
      @Nullable PlotRenderingInfo info) {
    Shape placed =
        new AffineTransform(area.getWidth(), 0, 0, -area.getHeight(), area.getX(), area.getMaxY())
            .createTransformedShape(shape);
    g.setPaint(colour);
    if (stroke == null) {
      g.fill(placed);
    } else {
      g.setStroke(stroke);
      g.draw(placed);
    }
  }
}
