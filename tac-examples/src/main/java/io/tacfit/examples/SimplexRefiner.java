package io.tacfit.examples;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.spi.Linearization;
import io.tacfit.core.spi.Projector;
import io.tacfit.core.text.Words;
import java.util.Arrays;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Nelder-Mead from Commons Math. It moves without derivatives, but is judged by them. */
final class SimplexRefiner implements Refiner {
  private static final int MOST_ITERATIONS = 20_000;
  private static final double TOLERANCE = 1e-4;

  @Override
  public Stage refine(Problem problem, Estimate start) {
    if (!Double.isFinite(start.ssr())) {
      return new Stage("simplex", start, 0, Double.NaN, Stop.NOT_FINITE, "the model is not finite");
    }
    // With its own cap the checker ends the run, so the best point is not lost to an exception.
    SimplexOptimizer optimizer =
        new SimplexOptimizer(new SimpleValueChecker(1e-13, -1, MOST_ITERATIONS));
    Projector projector = Projector.of(problem);
    Estimate best = problem.parameters().isEmpty() ? start : minimise(optimizer, projector, start);
    int iterations = optimizer.getIterations();

    // A simplex also stops where it has collapsed, and on a plateau, so stopping proves nothing.
    Linearization local = projector.linearize(best.values()).orElse(null);
    if (local == null || (local.isFlat() && !local.isExact())) {
      return new Stage(
          "simplex",
          best,
          iterations,
          Double.NaN,
          Stop.SINGULAR,
          "the derivatives cannot tell whether this is an optimum");
    }
    double offset = local.offset();
    Stop failure = iterations < MOST_ITERATIONS ? Stop.STALLED : Stop.ITERATION_LIMIT;
    String why =
        "the relative offset is "
            + Words.number(offset, 2)
            + ", against "
            + Words.number(TOLERANCE);
    return new Stage(
        "simplex", best, iterations, offset, offset <= TOLERANCE ? Stop.CONVERGED : failure, why);
  }

  private static Estimate minimise(
      SimplexOptimizer optimizer, Projector projector, Estimate start) {
    double[] steps =
        Arrays.stream(start.values()).map(value -> value == 0 ? 1e-3 : 0.05 * value).toArray();
    return projector.estimate(
        optimizer
            .optimize(
                new ObjectiveFunction(values -> projector.estimate(values).ssr()),
                GoalType.MINIMIZE,
                new InitialGuess(start.values()),
                new NelderMeadSimplex(steps),
                MaxEval.unlimited())
            .getPoint());
  }
}
