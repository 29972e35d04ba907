package io.tacfit.io.internal.chart;

import java.awt.BasicStroke;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jspecify.annotations.Nullable;

/** A chart axis from 0 to 1 that shows as many of a scale's ticks as there is room for. */
@SuppressWarnings("serial") // Never serialized.
final class ScaleAxis extends NumberAxis {
  private final Scale scale;

  /** Takes an empty quantity for an axis with no title, which must then not hide an offset. */
  ScaleAxis(Scale scale, String quantity, boolean small) {
    this.scale = scale;
    String title = scale.title(quantity);
    setLabel(title.isEmpty() ? null : title);
    setLabelFont(Typeface.plain(title, small ? 13 : 15));
    setLabelPaint(Palette.INK);
    setRange(0, 1);
    StringBuilder labels = new StringBuilder();
    scale.ticks(10).forEach(tick -> labels.append(tick.label()));
    setTickLabelFont(Typeface.plain(labels.toString(), small ? 11 : 13));
    setTickLabelPaint(Palette.INK);
    setTickLabelInsets(new RectangleInsets(6, 7, 2, 7));
    setAxisLinePaint(Palette.AXIS);
    setAxisLineStroke(new BasicStroke(1));
    setTickMarkPaint(Palette.AXIS);
    setTickMarkStroke(new BasicStroke(1));
    setTickMarkOutsideLength(4.5f);
    setMinorTickMarksVisible(true);
    setMinorTickMarkOutsideLength(2.5f);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean across = RectangleEdge.isTopOrBottom(edge);
    double length = across ? area.getWidth() : area.getHeight();
    int count = (int) Math.max(3, length / (across ? 85 : 48));
    List<Ticks.Tick> ticks = scale.ticks(count);
    while (across && count > 1 && overlap(ticks, g.getFontMetrics(getTickLabelFont()), length)) {
      ticks = scale.ticks(--count);
    }
    TextAnchor anchor = across ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    List<NumberTick> marks = new ArrayList<>();
    for (Ticks.Tick tick : ticks) {
      TickType type = tick.label().isEmpty() ? TickType.MINOR : TickType.MAJOR;
      marks.add(new NumberTick(type, tick.position(), tick.label(), anchor, anchor, 0));
    }
    return marks;
  }

  private static boolean overlap(List<Ticks.Tick> ticks, FontMetrics metrics, double length) {
    double free = Double.NEGATIVE_INFINITY;
    for (Ticks.Tick tick : ticks) {
      if (!tick.label().isEmpty()) {
        double half = metrics.stringWidth(tick.label()) / 2.0 + 3;
        if (tick.position() * length - half < free) {
          return true;
        }
        free = tick.position() * length + half;
      }
    }
    return false;
  }

  @Override
  protected void drawAxisLine(Graphics2D g, double cursor, Rectangle2D area, RectangleEdge edge) {
    if (Double.isNaN(scale.breakPosition())) {
      super.drawAxisLine(g, cursor, area, edge);
      return;
    }
    double at = valueToJava2D(scale.breakPosition(), area, edge);
    g.setPaint(getAxisLinePaint());
    g.setStroke(getAxisLineStroke());
    for (int side = -1; side <= 1; side += 2) {
      double end = at + 3 * side;
      if (RectangleEdge.isLeftOrRight(edge)) {
        g.draw(new Line2D.Double(cursor, side < 0 ? area.getMinY() : area.getMaxY(), cursor, end));
        g.draw(new Line2D.Double(cursor - 5, end + 2.5, cursor + 5, end - 2.5));
      } else {
        g.draw(new Line2D.Double(side < 0 ? area.getMinX() : area.getMaxX(), cursor, end, cursor));
        g.draw(new Line2D.Double(end - 2.5, cursor + 5, end + 2.5, cursor - 5));
      }
    }
  }

  /** A plot files its axes' ticks by equality, and two untitled axes are otherwise equal. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
