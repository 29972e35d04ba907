package io.tacfit.io.internal.figure;

import io.tacfit.core.Proof;
import io.tacfit.core.inference.Landscape;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.LegendItem;

/** The boxes of a proof over the sum of squares: bands for one parameter, outlines for two. */
public final class ProofFigure implements Figure {
  /** Edges are rounded to so many steps an axis, so that those which coincide are drawn once. */
  private static final int STEPS = 1024;

  /** An open box is drawn at least so many steps wide, since it must not be overlooked. */
  private static final int LEAST_OPEN = 4;

  private static final Color EDGE = Palette.faded(Palette.INK, 0.75);
  private static final Color OPEN = Palette.faded(Palette.ALERT, 0.45);

  private final LandscapeFigure map;
  private final List<LegendItem> legend = new ArrayList<>();

  public ProofFigure(Proof proof, Landscape landscape) {
    map = new LandscapeFigure(landscape, Palette::pale, Color.BLACK);
    Panel panel = map.panel();
    List<String> names = List.copyOf(proof.region().keySet());
    int[] shown = landscape.axes().stream().mapToInt(axis -> names.indexOf(axis.name())).toArray();
    Map<Integer, BitSet> upright = new TreeMap<>();
    Map<Integer, BitSet> level = new TreeMap<>();
    Path2D open = new Path2D.Double();
    for (Proof.Box box : proof.partition()) {
      int[] x = steps(panel.x(), box.sides().get(shown[0]));
      int[] y =
          shown.length == 1 ? new int[] {0, STEPS} : steps(panel.y(), box.sides().get(shown[1]));
      if (x.length == 0 || y.length == 0) {
        continue;
      }
      addEdges(upright, x, y);
      addEdges(level, y, x);
      if (!box.ruledOut()) {
        Rectangle area = new Rectangle(x[0], y[0], x[1] - x[0], y[1] - y[0]);
        area.grow(
            Math.max(0, LEAST_OPEN - area.width) / 2, Math.max(0, LEAST_OPEN - area.height) / 2);
        open.append(area, false);
      }
    }
    legend.add(Captions.line("edges of boxes", Palette.solid(1), EDGE));
    if (open.getCurrentPoint() != null) {
      panel.area(inPositions(new Area(open)), OPEN);
      legend.add(Captions.swatch("not ruled out", OPEN));
    }
    Path2D edges = lines(upright);
    edges.append(lines(level).createTransformedShape(new AffineTransform(0, 1, 1, 0, 0, 0)), false);
    panel.strokes(inPositions(edges), Palette.solid(0.6), EDGE);
    // They would pass for edges.
    panel.plot().setDomainGridlinesVisible(false);
    panel.plot().setRangeGridlinesVisible(false);
  }

  /** Returns the first and last step of what is in view of a side, or nothing if none of it is. */
  private static int[] steps(Scale scale, Proof.Side side) {
    double low = Math.max(0, scale.position(side.low()));
    double high = Math.min(1, scale.position(side.high()));
    return low <= high
        ? new int[] {(int) Math.round(STEPS * low), (int) Math.round(STEPS * high)}
        : new int[0];
  }

  /**
   * Notes the edges at two places, but not on the frame, where a box may only have been cut off.
   */
  private static void addEdges(Map<Integer, BitSet> edges, int[] places, int[] stretch) {
    for (int place : places) {
      if (place > 0 && place < STEPS) {
        edges.computeIfAbsent(place, key -> new BitSet()).set(stretch[0], stretch[1]);
      }
    }
  }

  /** Returns an upright line for each unbroken run of edges. */
  private static Path2D lines(Map<Integer, BitSet> edges) {
    Path2D lines = new Path2D.Double();
    edges.forEach(
        (place, covered) -> {
          int from = covered.nextSetBit(0);
          while (from >= 0) {
            int to = covered.nextClearBit(from);
            lines.moveTo(place, from);
            lines.lineTo(place, to);
            from = covered.nextSetBit(to);
          }
        });
    return lines;
  }

  private static Shape inPositions(Shape steps) {
    return AffineTransform.getScaleInstance(1.0 / STEPS, 1.0 / STEPS).createTransformedShape(steps);
  }

  @Override
  public String description() {
    return map.description() + ", with the boxes of the proof";
  }

  @Override
  public double draw(Graphics2D g, int width) {
    return map.draw(g, width, legend);
  }
}
