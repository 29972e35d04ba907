package io.tacfit.refine;

import io.tacfit.core.Estimate;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.spi.Linearization;
import io.tacfit.core.spi.Projector;
import java.io.Serializable;

/**
 * The refiner {@code gn}: Gauss-Newton with step halving and the relative-offset test, as in R's
 * nls. Unlike nls it converges on exact data, and returns its best point when it fails.
 *
 * <pre>{@code
 * Fitter paper = new Fitter(TacSearch.standard(), new GaussNewton());
 * }</pre>
 *
 * <p>It keeps to bounds. Immutable and thread-safe; the {@code with} methods throw {@link
 * InputException} for a value that is not positive.
 */
public final class GaussNewton implements Refiner, Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Unless told where to stop, steps go on to this offset for as long as they gain, which adds
   * digits.
   */
  private static final double EXHAUSTED = 1e-9;

  private static final double SMALLEST_STEP = 1.0 / 1024;

  private final Stopping stopping;
  private final double enough;

  /** Creates the refiner, with R's tolerance of 1e-5 and at most 200 iterations. */
  public GaussNewton() {
    this(new Stopping(1e-5, 200), EXHAUSTED);
  }

  private GaussNewton(Stopping stopping, double enough) {
    this.stopping = stopping;
    this.enough = enough;
  }

  /** Sets the relative offset at which it stops, and which counts as converged. */
  public GaussNewton withTolerance(double offset) {
    return new GaussNewton(new Stopping(offset, stopping.maxIterations()), offset);
  }

  /** Sets the most iterations. */
  public GaussNewton withMaxIterations(int iterations) {
    return new GaussNewton(new Stopping(stopping.tolerance(), iterations), enough);
  }

  @Override
  public Stage refine(Problem problem, Estimate start) {
    return Projector.withinBounds(problem, start, this::unbounded);
  }

  private Stage unbounded(Problem problem, Estimate start) {
    Projector projector = Projector.of(problem);
    Estimate best = start;
    double factor = 1;
    for (int iteration = 0; ; iteration++) {
      double[] from = best.values();
      Linearization local = projector.linearize(from).orElse(null);
      if (local == null) {
        return new Stage(
            "gn",
            best,
            iteration,
            Double.NaN,
            Stop.NOT_FINITE,
            "the model is not finite at the start");
      }
      if (local.isSingular() && !local.isExact()) {
        return new Stage(
            "gn",
            best,
            iteration,
            Double.NaN,
            Stop.SINGULAR,
            "singular gradient: the derivatives are zero or dependent");
      }
      double offset = local.offset();
      if (offset <= enough || iteration == stopping.maxIterations()) {
        return stopping.judge(
            "gn", best, iteration, offset, Stop.ITERATION_LIMIT, "the iterations ran out");
      }
      double[] step = local.step();
      Estimate trial = best;
      for (; trial.ssr() >= best.ssr() && factor >= SMALLEST_STEP; factor /= 2) {
        double[] values = from.clone();
        for (int j = 0; j < values.length; j++) {
          values[j] += factor * step[j];
        }
        trial = projector.estimate(values);
      }
      if (trial.ssr() >= best.ssr()) {
        return stopping.judge(
            "gn",
            best,
            iteration,
            offset,
            Stop.STALLED,
            "no step down to 1/1024 of the full one gained");
      }
      best = trial;
      // The loop halved once more after the step that worked; the next starts at twice that step.
      factor = Math.min(1, 4 * factor);
    }
  }
}
