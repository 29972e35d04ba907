package io.tacfit.io.plot;

import io.tacfit.core.InputException;
import io.tacfit.io.internal.figure.Look;
import java.util.function.Consumer;

/**
 * How the plot of a fit or of groups looks. What is not set is chosen from the data.
 *
 * <pre>{@code
 * PlotStyle style = PlotStyle.standard().withTitle("Cooling").withYAxis(PlotStyle.Axis.LOG);
 * String svg = Plot.of(fit).withStyle(style).svg();
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class PlotStyle {
  /** How an axis spreads its values. */
  public enum Axis {
    AUTO,
    LINEAR,
    /**
     * Values at or below zero are left out and counted, but for an x of zero, which stands apart.
     */
    LOG
  }

  private static final int SMALLEST = 300;
  private static final int LARGEST = 4000;

  final Look look;

  private PlotStyle(Look look) {
    this.look = look;
  }

  /** Returns the style that leaves every choice to the data. */
  public static PlotStyle standard() {
    return new PlotStyle(new Look());
  }

  private PlotStyle with(Consumer<Look> change) {
    Look changed = look.copy();
    change.accept(changed);
    return new PlotStyle(changed);
  }

  /** Sets the title, which is otherwise the formula. An empty one takes no room. */
  public PlotStyle withTitle(String title) {
    return with(changed -> changed.title = title);
  }

  /** Labels the horizontal axis. */
  public PlotStyle withXLabel(String label) {
    return with(changed -> changed.xLabel = label);
  }

  /** Labels the vertical axis. */
  public PlotStyle withYLabel(String label) {
    return with(changed -> changed.yLabel = label);
  }

  /**
   * Chooses the horizontal axis. By default it is logarithmic for values that crowd one end of
   * several decades.
   */
  public PlotStyle withXAxis(Axis axis) {
    return with(changed -> changed.xAxis = axis);
  }

  /**
   * Chooses the vertical axis. By default it is logarithmic for a decay through several decades.
   */
  public PlotStyle withYAxis(Axis axis) {
    return with(changed -> changed.yAxis = axis);
  }

  /**
   * Sets the size in points; a PNG has two pixels for each. A report keeps its own size.
   *
   * @throws InputException unless both are from 300 to 4,000
   */
  public PlotStyle withSize(int width, int height) {
    if (Math.min(width, height) < SMALLEST || Math.max(width, height) > LARGEST) {
      throw new InputException(
          "a plot's width and height must each be from "
              + SMALLEST
              + " to "
              + LARGEST
              + ", not "
              + width
              + "x"
              + height);
    }
    return with(
        changed -> {
          changed.width = width;
          changed.height = height;
        });
  }

  /** Says whether one fit's estimates are written on its plot, as they are by default. */
  public PlotStyle withEstimates(boolean shown) {
    return with(changed -> changed.estimates = shown);
  }

  /**
   * Says whether groups share one panel. They cannot if they have no curves along one predictor.
   */
  public PlotStyle withOverlay(boolean overlaid) {
    return with(changed -> changed.overlay = overlaid);
  }

  /**
   * Sets the level of the confidence bands, which is otherwise 0.95. A report takes that of its
   * intervals.
   *
   * @throws InputException unless it is between 0 and 1
   */
  public PlotStyle withLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException("the level must be between 0 and 1, such as 0.95, not " + level);
    }
    return with(changed -> changed.level = level);
  }
}
