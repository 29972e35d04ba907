package io.tacfit.examples;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import java.util.Arrays;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** A third party's refiner, on the public API alone: Nelder-Mead, which needs no derivatives. */
final class SimplexRefiner implements Refiner {
  private static final int MOST_ITERATIONS = 20_000;

  @Override
  public Stage refine(Problem problem, Estimate start) {
    double[] steps =
        Arrays.stream(start.values()).map(value -> value == 0 ? 1e-3 : 0.05 * value).toArray();
    // With its own cap the checker ends the run, so the best point is not lost to an exception.
    SimplexOptimizer optimizer =
        new SimplexOptimizer(new SimpleValueChecker(1e-13, -1, MOST_ITERATIONS));
    double[] found =
        optimizer
            .optimize(
                new ObjectiveFunction(values -> problem.estimate(values).ssr()),
                GoalType.MINIMIZE,
                new InitialGuess(start.values()),
                new NelderMeadSimplex(steps),
                MaxEval.unlimited())
            .getPoint();
    boolean converged = optimizer.getIterations() < MOST_ITERATIONS;
    return new Stage(
        "simplex",
        problem.estimate(found),
        optimizer.getIterations(),
        Double.NaN,
        converged ? Stop.CONVERGED : Stop.ITERATION_LIMIT,
        converged ? "the simplex stopped improving" : "the iterations ran out");
  }
}
