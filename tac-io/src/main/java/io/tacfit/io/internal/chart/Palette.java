package io.tacfit.io.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.Map;
import org.jfree.chart.util.ShapeUtils;

/** Colours and marks. One instance gives a level the same look in every panel. */
public final class Palette {
  public static final Color INK = new Color(0x1F2933);
  public static final Color MUTED = new Color(0x616E7C);
  public static final Color AXIS = new Color(0x52606D);
  static final Color GRID = new Color(0xEBEEF1);
  public static final Color DATA = new Color(0x323F4B);
  public static final Color CLOUD = new Color(0x9AA5B1);
  public static final Color FIT = new Color(0x0072B2);
  public static final Color ALERT = new Color(0xC8281E);

  /** Okabe and Ito's colours, then Tol's: both sets were made for colour-blind readers. */
  private static final int[] LEVELS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x999933, 0x882255,
    0x117733, 0xAA4499, 0x555555
  };

  /** Stops of the viridis map, light for a good fit. */
  private static final int[] HEAT = {0xFDE725, 0x7AD151, 0x22A884, 0x2A788E, 0x414487, 0x440154};

  /** Stops of a map that is pale enough to draw on, again light for a good fit. */
  private static final int[] PALE = {0xFFF3A8, 0xCDE8DC, 0x9DBEDD};

  private final Map<String, Integer> numbers = new HashMap<>();

  /** Returns a level's number, in order of first use. */
  public int number(String level) {
    numbers.putIfAbsent(level, numbers.size());
    return numbers.get(level);
  }

  public static Color colour(int number) {
    return new Color(LEVELS[number % LEVELS.length]);
  }

  /** Shapes differ too, for print in grey. */
  public static Shape mark(int number, float radius) {
    return switch (number % 4) {
      case 0 -> new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius);
      case 1 -> ShapeUtils.createUpTriangle(1.1f * radius);
      case 2 -> new Rectangle2D.Float(-0.9f * radius, -0.9f * radius, 1.8f * radius, 1.8f * radius);
      default -> ShapeUtils.createDiamond(1.25f * radius);
    };
  }

  public static Color faded(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  /** Returns the heat map's colour for a share from 0 to 1. */
  public static Color heat(double share) {
    return along(HEAT, share);
  }

  /** Returns the same for a map that lies behind lines. */
  public static Color pale(double share) {
    return along(PALE, share);
  }

  private static Color along(int[] stops, double share) {
    double at = share * (stops.length - 1);
    int stop = Math.min(stops.length - 2, (int) at);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (stops[stop] >> shift) & 0xFF;
      int to = (stops[stop + 1] >> shift) & 0xFF;
      rgb |= (int) Math.round(from + (at - stop) * (to - from)) << shift;
    }
    return new Color(rgb);
  }

  public static BasicStroke solid(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  public static BasicStroke dashed(double width) {
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);
  }
}
