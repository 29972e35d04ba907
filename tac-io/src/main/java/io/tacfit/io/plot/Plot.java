package io.tacfit.io.plot;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Trace;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.fit.Race;
import io.tacfit.io.internal.chart.Canvas;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Typeface;
import io.tacfit.io.internal.figure.FitFigure;
import io.tacfit.io.internal.figure.GroupFigure;
import io.tacfit.io.internal.figure.Look;
import io.tacfit.io.internal.figure.RaceFigure;
import io.tacfit.io.internal.figure.RaceTimesFigure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A picture of a fit, or of the fits of several groups.
 *
 * <pre>{@code
 * Files.writeString(Path.of("fit.svg"), Plot.of(fit).svg());
 * }</pre>
 *
 * <p>A fit is shown as data, curve and 95% confidence band above its residuals. Indexed parameters,
 * and further predictors with few values, give a curve for each of up to 12 levels. With other
 * predictors, or more levels, observed values are shown against fitted ones.
 *
 * <p>No display is needed: unless {@code java.awt.headless} is set or AWT is already running, the
 * first drawing sets that property. A desktop program that draws before it opens a window should
 * set it to {@code false}.
 *
 * <p>Immutable and thread-safe. With the same Java and fonts, the same fit gives the same bytes in
 * every locale. Names and labels from the data are only ever text.
 */
public final class Plot {
  private final Function<Look, Figure> figure;
  private final Look look;

  private Plot(Function<Look, Figure> figure, Look look) {
    this.figure = figure;
    this.look = look;
  }

  private Plot(Function<Look, Figure> figure) {
    this(figure, new Look());
  }

  /** Returns this plot in another style. A race takes only the width. */
  public Plot withStyle(PlotStyle style) {
    return new Plot(figure, style.look);
  }

  /** A figure learns its height by drawing, so one of a given height is made twice. */
  private Figure sized() {
    Typeface.load();
    Figure natural = figure.apply(look);
    if (look.height == 0) {
      return natural;
    }
    Look stretched = look.copy();
    stretched.stretch = look.height - Canvas.height(natural, look.width);
    return figure.apply(stretched);
  }

  /** Returns the plot of one fit. */
  public static Plot of(Fit fit) {
    return new Plot(look -> FitFigure.of(fit, look.level, look));
  }

  /**
   * Returns a small panel for each of the first 24 groups, with a note of how many more there are.
   * A group that failed shows its data and the reason. The list is copied.
   *
   * @throws InputException if there are no groups
   */
  public static Plot ofGroups(List<GroupFit> groups) {
    List<GroupFit> copy = checked(groups);
    return new Plot(look -> GroupFigure.of(copy, look.level, look));
  }

  /**
   * Returns how far each chain's least sum of squares is above the best of all, on a log axis,
   * against its evaluations.
   *
   * @throws InputException if no chain has a fit
   */
  public static Plot ofRace(List<Race.Result> results) {
    Map<String, Trace> traces = new LinkedHashMap<>();
    boolean byNodes = RaceTimesFigure.comparesNodes(results);
    for (Race.Result result : results) {
      String grid =
          (byNodes && result.nodes().isPresent())
              ? ", " + result.nodes().getAsInt() + " nodes"
              : "";
      result.trace().ifPresent(trace -> traces.put(result.chain() + grid, trace));
    }
    if (traces.isEmpty()) {
      throw new InputException("no chain has a trace to show");
    }
    return new Plot(look -> new RaceFigure(traces));
  }

  /**
   * Returns time against nodes, with a line for each thread count of each chain that has a grid.
   * Without several grid sizes, it is each chain's time against threads.
   *
   * @throws InputException if no chain has a fit
   */
  public static Plot ofRaceTimes(List<Race.Result> results) {
    List<Race.Result> timed = results.stream().filter(result -> result.runs() > 0).toList();
    if (timed.isEmpty()) {
      throw new InputException("no chain has a time to show");
    }
    return new Plot(look -> new RaceTimesFigure(timed));
  }

  static List<GroupFit> checked(List<GroupFit> groups) {
    if (groups.isEmpty()) {
      throw new InputException("there are no groups to show");
    }
    return List.copyOf(groups);
  }

  /**
   * Returns an SVG document, by default 800 pixels wide, to be saved as UTF-8.
   *
   * @throws InputException if the machine has no fonts
   */
  public String svg() {
    return Canvas.svg(sized(), look.width, "") + "\n";
  }

  /**
   * Returns a PNG image, by default 1600 pixels wide.
   *
   * @throws InputException if the machine has no fonts
   */
  public byte[] png() {
    return Canvas.png(sized(), look.width);
  }
}
