package io.tacfit.refine;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Projection;

/**
 * The refiner {@code varpro}, and the default: Levenberg-Marquardt on the nonlinear parameters
 * alone, with the linear ones solved for at every trial. It converges from further away than the
 * others, copes with redundant parameters, and needs no memory in proportion to the rows.
 *
 * <pre>{@code
 * Fitter fitter = new Fitter(TacSearch.standard(), new VarPro());
 * }</pre>
 *
 * <p>It keeps to bounds, and is thread-safe.
 */
public final class VarPro implements Refiner {
  /** Creates the refiner. */
  public VarPro() {}

  @Override
  public Stage refine(Problem problem, Estimate start) {
    BoundProblem bound = BoundProblem.from(problem);
    Projection projection = new Projection(bound.objective());
    Descent.Result result = Descent.polish(projection, projection.at(bound.theta(start)));
    Estimate found = bound.estimateAt(result.point().theta(), projection.passes());
    return new Stage(
        "varpro",
        result.point().isFinite() && found.ssr() < start.ssr() ? found : start,
        result.iterations(),
        result.offset(),
        result.ending().stop(),
        result.message());
  }
}
