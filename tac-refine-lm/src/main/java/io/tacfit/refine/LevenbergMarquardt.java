package io.tacfit.refine;

import static io.tacfit.core.internal.text.Words.number;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.problem.ActiveSet;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Projection;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MaxCountExceededException;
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
 * <p>It keeps to bounds, returns its best point when it fails, and is thread-safe.
 */
public final class LevenbergMarquardt implements Refiner {
  private static final int MOST_EVALUATIONS = 5000;

  /** MINPACK's tests can pass on a plateau, so the relative offset has the last word. */
  private static final double TOLERANCE = 1e-4;

  /** Creates the refiner. */
  public LevenbergMarquardt() {}

  @Override
  public Stage refine(Problem problem, Estimate start) {
    return ActiveSet.refine(BoundProblem.from(problem), start, LevenbergMarquardt::unbounded);
  }

  private static Stage unbounded(Problem given, Estimate start) {
    BoundProblem problem = BoundProblem.from(given);
    if (!Double.isFinite(start.ssr())) {
      return new Stage(
          "lm", start, 0, Double.NaN, Stop.NOT_FINITE, "the model is not finite at the start");
    }
    Tracker tracker = new Tracker(problem, start);
    Stop failure = Stop.STALLED;
    try {
      if (tracker.best.length > 0) {
        optimize(tracker);
      }
    } catch (MaxCountExceededException e) {
      failure = Stop.ITERATION_LIMIT;
    } catch (ConvergenceException e) {
      // Thrown when a tolerance is finer than rounding allows; the point is judged below anyway.
    }
    Estimate best = problem.estimate(tracker.best);
    Linearization local = Linearization.at(tracker.projection, problem.theta(best));
    if (local == null || (local.isFlat() && !local.isExact())) {
      return new Stage(
          "lm", best, tracker.steps, Double.NaN, Stop.SINGULAR, "the derivatives are zero");
    }
    double offset = local.offset();
    String against =
        "the relative offset is " + number(offset, 2) + ", against a tolerance of 0.0001";
    return new Stage(
        "lm", best, tracker.steps, offset, offset <= TOLERANCE ? Stop.CONVERGED : failure, against);
  }

  private static void optimize(Tracker tracker) {
    new LevenbergMarquardtOptimizer()
        .withCostRelativeTolerance(1e-15)
        .withParameterRelativeTolerance(1e-14)
        .withOrthoTolerance(1e-14)
        .optimize(
            new LeastSquaresBuilder()
                .model(tracker)
                .target(new double[tracker.best.length + 1])
                .start(tracker.best)
                .maxEvaluations(MOST_EVALUATIONS)
                .maxIterations(MOST_EVALUATIONS)
                .build());
  }

  /**
   * Gives the optimiser the triangular factor in place of the Jacobian. A rotation changes no step,
   * and the optimiser then never holds anything as long as the data. It also remembers the best
   * point, which the optimiser's exceptions lose.
   */
  private static final class Tracker implements MultivariateJacobianFunction {
    final BoundProblem problem;
    final Projection projection;
    double[] best;
    int steps;
    private double bestNorm;

    Tracker(BoundProblem problem, Estimate start) {
      this.problem = problem;
      projection = new Projection(problem.objective());
      best = start.values();
      bestNorm = Math.sqrt(start.ssr());
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector point) {
      int size = best.length;
      Linearization local =
          Linearization.at(projection, problem.objective().expand(point.toArray()));
      double[][] jacobian = new double[size + 1][size];
      double[] values = new double[size + 1];
      if (local == null) {
        // Far worse than any point so far, which the optimiser rejects, but finite.
        values[size] = 1e10 * bestNorm + 1;
      } else {
        Triangle r = local.r;
        for (int i = 0; i <= size; i++) {
          int row = i;
          jacobian[i] = Indices.tabulate(size, column -> r.get(row, column));
          values[i] = -r.get(i, size);
        }
        if (r.norm(size) < bestNorm) {
          bestNorm = r.norm(size);
          best = point.toArray();
          steps++;
        }
      }
      return new Pair<>(
          new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }
  }
}
