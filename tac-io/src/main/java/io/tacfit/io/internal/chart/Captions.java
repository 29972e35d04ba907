package io.tacfit.io.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.chart.ui.VerticalAlignment;
import org.jfree.data.Range;

/** Titles, notes and legends. Each method draws from a corner and returns the height it took. */
public final class Captions {
  /** The space between a figure and its edge. */
  public static final int MARGIN = 14;

  private static final int TITLE_SIZE = 15;
  private static final int LONGEST_TITLE = 600;

  private Captions() {}

  /** Draws a figure's title, if it has one, and returns where the rest may begin. */
  public static double title(Graphics2D g, String title, int width) {
    if (title.isEmpty()) {
      return 2;
    }
    double room = width - 2.0 * MARGIN;
    double y = MARGIN;
    for (String line : statementLines(g, Text.line(title, LONGEST_TITLE), room)) {
      y += text(g, line, TITLE_SIZE, Palette.INK, MARGIN, y, room);
    }
    return y + 5;
  }

  /** Fills lines with whole statements, so that only one too long for any line is broken. */
  private static List<String> statementLines(Graphics2D g, String title, double room) {
    FontMetrics metrics = g.getFontMetrics(Typeface.plain(title, TITLE_SIZE));
    List<String> lines = new ArrayList<>();
    for (String statement : title.split("(?<=;) ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0
          && metrics.stringWidth(lines.get(last) + " " + statement) <= room - TITLE_SIZE) {
        lines.set(last, lines.get(last) + " " + statement);
      } else {
        lines.add(statement);
      }
    }
    return lines;
  }

  /** Draws wrapped text, aligned left. */
  public static double text(
      Graphics2D g, String text, int size, Color colour, double x, double y, double width) {
    if (text.isBlank()) {
      return 0;
    }
    String line = Text.line(text, 260);
    TextTitle title = new TextTitle(line, Typeface.plain(line, size));
    title.setPaint(colour);
    title.setTextAlignment(HorizontalAlignment.LEFT);
    title.setHorizontalAlignment(HorizontalAlignment.LEFT);
    return place(g, title, x, y, width);
  }

  /** Draws a title that reads upwards. JFreeChart's own would be outlines in an SVG, not text. */
  public static void upright(Graphics2D g, String text, Font font, double left, double middle) {
    AffineTransform before = g.getTransform();
    FontMetrics metrics = g.getFontMetrics(font);
    g.setFont(font);
    g.setPaint(Palette.INK);
    g.translate(left + metrics.getAscent(), middle);
    g.rotate(-Math.PI / 2);
    g.drawString(text, -metrics.stringWidth(text) / 2f, 0f);
    g.setTransform(before);
  }

  public static double legend(Graphics2D g, Collection<LegendItem> items, double y, int width) {
    LegendItemCollection collection = new LegendItemCollection();
    items.forEach(collection::add);
    LegendTitle legend = new LegendTitle(() -> collection);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    legend.setItemPaint(Palette.INK);
    FlowArrangement left =
        new FlowArrangement(HorizontalAlignment.LEFT, VerticalAlignment.CENTER, 0, 0);
    legend.getItemContainer().setArrangement(left);
    return items.isEmpty() ? 0 : place(g, legend, MARGIN, y, width - 2.0 * MARGIN);
  }

  private static double place(Graphics2D g, Title title, double x, double y, double width) {
    Size2D size = title.arrange(g, new RectangleConstraint(new Range(0, width), new Range(0, 1e4)));
    title.draw(g, new Rectangle2D.Double(x, y, size.width, size.height));
    return size.height;
  }

  /** Returns a legend entry for a filled shape. */
  public static LegendItem mark(String name, Shape shape, Color colour) {
    return styled(new LegendItem(Text.line(name, 44), null, null, null, shape, colour));
  }

  /** Returns a legend entry for an area. */
  public static LegendItem swatch(String name, Color colour) {
    return mark(name, new Rectangle2D.Double(-8, -5, 16, 10), colour);
  }

  /** Returns a legend entry for a line. */
  public static LegendItem line(String name, Stroke stroke, Color colour) {
    Shape dash = new Line2D.Double(-9, 0, 9, 0);
    return styled(new LegendItem(Text.line(name, 44), null, null, null, dash, stroke, colour));
  }

  private static LegendItem styled(LegendItem item) {
    item.setLabelFont(Typeface.plain(item.getLabel(), 13));
    return item;
  }
}
