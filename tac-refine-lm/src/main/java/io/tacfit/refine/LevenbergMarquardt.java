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
import java.util.Arrays;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.MultivariateJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * The refiner {@code lm}: Commons Math's port of MINPACK's Levenberg-Marquardt, on all parameters.
 *
 * <pre>{@code
 * Fitter classic = new Fitter(new StartSearch(), new LevenbergMarquardt());
 * }</pre>
 *
 * <p>It keeps to bounds, and returns its best point when it fails. Immutable and thread-safe; the
 * {@code with} methods throw {@link InputException} for a value that is not positive.
 */
public final class LevenbergMarquardt implements Refiner, Serializable {
  private static final long serialVersionUID = 1;

  private final Stopping stopping;

  /** The offset at which to stop early; at zero, MINPACK goes on as far as rounding allows. */
  private final double enough;

  /** Creates the refiner, with a tolerance of 1e-4 and at most 5,000 iterations. */
  public LevenbergMarquardt() {
    this(new Stopping(1e-4, 5000), 0);
  }

  private LevenbergMarquardt(Stopping stopping, double enough) {
    this.stopping = stopping;
    this.enough = enough;
  }

  /** Sets the relative offset at which it stops, and which counts as converged. */
  public LevenbergMarquardt withTolerance(double offset) {
    return new LevenbergMarquardt(new Stopping(offset, stopping.maxIterations()), offset);
  }

  /** Sets the most iterations. */
  public LevenbergMarquardt withMaxIterations(int iterations) {
    return new LevenbergMarquardt(new Stopping(stopping.tolerance(), iterations), enough);
  }

  @Override
  public Stage refine(Problem problem, Estimate start) {
    return Projector.withinBounds(problem, start, this::unbounded);
  }

  private Stage unbounded(Problem problem, Estimate start) {
    if (!Double.isFinite(start.ssr())) {
      return new Stage(
          "lm", start, 0, Double.NaN, Stop.NOT_FINITE, "the model is not finite at the start");
    }
    Projector projector = Projector.of(problem);
    Tracker tracker = new Tracker(projector, start);
    try {
      if (tracker.best.length > 0) {
        optimize(tracker);
      }
    } catch (ConvergenceException e) {
      // Thrown when a tolerance is finer than rounding allows; the point is judged below anyway.
    }
    Estimate best = projector.estimate(tracker.best);
    Linearization local = projector.linearize(tracker.best).orElse(null);
    if (local == null || (local.isFlat() && !local.isExact())) {
      return new Stage(
          "lm", best, tracker.steps, Double.NaN, Stop.SINGULAR, "the derivatives are zero");
    }
    // MINPACK's tests can pass on a plateau, so the relative offset has the last word.
    return tracker.steps >= stopping.maxIterations()
        ? stopping.judge(
            "lm",
            best,
            tracker.steps,
            local.offset(),
            Stop.ITERATION_LIMIT,
            "the iterations ran out")
        : stopping.judge("lm", best, tracker.steps, local.offset(), Stop.STALLED, "no step gained");
  }

  private void optimize(Tracker tracker) {
    new LevenbergMarquardtOptimizer()
        .withCostRelativeTolerance(1e-15)
        .withParameterRelativeTolerance(1e-14)
        .withOrthoTolerance(1e-14)
        .optimize(
            new LeastSquaresBuilder()
                .model(tracker)
                .target(new double[tracker.best.length + 1])
                .start(tracker.best)
                .checker(
                    (iteration, before, now) ->
                        tracker.steps >= stopping.maxIterations()
                            || (enough > 0 && tracker.offset <= enough))
                .maxEvaluations(Integer.MAX_VALUE)
                .maxIterations(Integer.MAX_VALUE)
                .build());
  }

  /**
   * Gives the optimiser the triangular factor in place of the Jacobian. A rotation changes no step,
   * and the optimiser then never holds anything as long as the data. It also remembers the best
   * point, which the optimiser's exceptions lose.
   */
  private static final class Tracker implements MultivariateJacobianFunction {
    private final Projector projector;
    double[] best;
    int steps;
    double offset = Double.POSITIVE_INFINITY;
    private double least;

    Tracker(Projector projector, Estimate start) {
      this.projector = projector;
      best = start.values();
      least = start.ssr();
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector point) {
      int size = best.length;
      Linearization local = projector.linearize(point.toArray()).orElse(null);
      double[][] jacobian = local == null ? new double[size + 1][size] : local.jacobian();
      double[] values = new double[size + 1];
      if (local == null) {
        // Far worse than any point so far, which the optimiser rejects, but finite.
        values[size] = 1e10 * Math.sqrt(least) + 1;
      } else {
        double[] residuals = local.residuals();
        Arrays.setAll(values, i -> -residuals[i]);
        if (local.ssr() < least && !Arrays.equals(point.toArray(), best)) {
          least = local.ssr();
          best = point.toArray();
          offset = local.offset();
          steps++;
        }
      }
      return new Pair<>(
          new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }
  }
}
