package io.tacfit.io.internal.figure;

import io.tacfit.core.Fit;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Captions;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.internal.chart.Palette;
import io.tacfit.io.internal.chart.Panel;
import io.tacfit.io.internal.chart.Scale;
import io.tacfit.io.internal.chart.Span;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/** The weighted residuals in order, against what normal errors would give. */
public final class QuantileFigure implements Figure {
  private static final int MOST_POINTS = 600;
  private static final double HEIGHT = 260;

  private final Panel panel;

  /** The fit must have some scatter. */
  public QuantileFigure(Fit fit) {
    double[] residuals = fit.residuals();
    double[] roots = ProblemDetails.of(fit).rootWeights();
    Arrays.setAll(residuals, row -> residuals[row] * roots[row] / fit.statistics().sigma());
    Arrays.sort(residuals);
    int rows = residuals.length;
    // The tails are what the plot is for, so only the middle is thinned.
    int stride = 1 + rows / MOST_POINTS;
    int[] shown =
        Vectors.where(rows, i -> i % stride == 0 || Math.min(i, rows - 1 - i) < MOST_POINTS / 4);
    double[] normal =
        Vectors.tabulate(
            shown.length, i -> Math.sqrt(2) * Erf.erfInv((2.0 * shown[i] + 1) / rows - 1));
    double[] found = Vectors.tabulate(shown.length, i -> residuals[shown[i]]);
    Span across = Span.of(normal);
    Scale x = new Scale.Even(across.padded(0.05));
    Scale y = new Scale.Even(across.with(Span.of(found)).padded(0.05));
    double[] ends = {across.low(), across.high()};
    panel = new Panel(x, "normal quantile", y, "residual / standard error", false);
    panel.line(Panel.positions(x, ends), Panel.positions(y, ends), Palette.solid(1.2), Palette.FIT);
    panel.marks(normal, found, Palette.mark(0, 2.5f), Palette.INK);
  }

  @Override
  public String description() {
    return "The residuals against the quantiles of a normal distribution";
  }

  @Override
  public double draw(Graphics2D g, int width) {
    double left = 6 + panel.axisWidth(g, HEIGHT);
    double across = width - left - 1.6 * Captions.MARGIN;
    return 16 + HEIGHT + panel.draw(g, new Rectangle2D.Double(left, 10, across, HEIGHT), left - 6);
  }
}
