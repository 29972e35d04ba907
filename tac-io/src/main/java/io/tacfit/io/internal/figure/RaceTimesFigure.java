package io.tacfit.io.internal.figure;

import io.tacfit.core.fit.Race;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.LegendItem;

/**
 * Median time against the grid's nodes, with a line for each chain and thread count. A race of one
 * grid size is drawn against the threads.
 */
public final class RaceTimesFigure implements Figure {
  private final boolean byNodes;
  private final Panel panel;
  private final List<LegendItem> legend = new ArrayList<>();

  /** Takes results that all have times. */
  public RaceTimesFigure(List<Race.Result> results) {
    byNodes = comparesNodes(results);
    List<Race.Result> shown =
        results.stream().filter(result -> !byNodes || result.nodes().isPresent()).toList();
    panel =
        new Panel(
            Scale.logarithmic(across(shown), false),
            byNodes ? "nodes on each axis" : "threads",
            Scale.logarithmic(milliseconds(shown), false),
            "median time, ms",
            false);
    Map<String, List<Race.Result>> lines = new LinkedHashMap<>();
    shown.forEach(
        result -> lines.computeIfAbsent(name(result), name -> new ArrayList<>()).add(result));
    lines.forEach(this::add);
  }

  /** Returns whether the results are of several grid sizes. */
  public static boolean comparesNodes(List<Race.Result> results) {
    return results.stream().flatMapToInt(result -> result.nodes().stream()).distinct().count() > 1;
  }

  private String name(Race.Result result) {
    String threads = result.threads() == 1 ? "1 thread" : result.threads() + " threads";
    return byNodes ? result.chain() + ", " + threads : result.chain();
  }

  private int count(Race.Result result) {
    return byNodes ? result.nodes().orElseThrow() : result.threads();
  }

  private double[] across(List<Race.Result> results) {
    return results.stream().mapToDouble(this::count).toArray();
  }

  private static double[] milliseconds(List<Race.Result> results) {
    return results.stream().mapToDouble(result -> 1000 * result.seconds(0.5)).toArray();
  }

  private void add(String name, List<Race.Result> results) {
    int number = legend.size();
    List<Race.Result> sorted =
        results.stream().sorted(Comparator.comparingInt(this::count)).toList();
    double[] across = across(sorted);
    double[] up = milliseconds(sorted);
    panel.line(
        Panel.positions(panel.x(), across),
        Panel.positions(panel.y(), up),
        Palette.solid(2),
        Palette.colour(number));
    panel.marks(across, up, Palette.mark(number, 4.5f), Palette.colour(number));
    legend.add(Captions.mark(name, Palette.mark(number, 4.5f), Palette.colour(number)));
  }

  @Override
  public String description() {
    return byNodes
        ? "Time against nodes, for each thread count"
        : "Each chain's time against threads";
  }

  @Override
  public double draw(Graphics2D g, int width) {
    return RaceFigure.draw(g, width, legend, panel);
  }
}
