package io.tacfit.core.internal.check;

import io.tacfit.core.Check;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.optimum.Optimum;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.Goodness;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Chooses the checks that a fit's design allows. */
public final class Checks {
  /** With fewer degrees of freedom, no pattern in the residuals can be told from chance. */
  private static final int FEWEST_DEGREES = 5;

  /** Residuals below this share of the data's spread, squared, are rounding. */
  private static final double EXACT = 1e-20;

  /** With so many rows for each parameter, leverage is too small to need a Jacobian. */
  private static final int AMPLE_ROWS = 100;

  private Checks() {}

  public static List<Check> of(BoundProblem problem, Optimum optimum, Goodness goodness) {
    if (!problem.scatter().hasLikelihood()) {
      return List.of();
    }
    Objective objective = optimum.objective().on(optimum.scatter().forErrors());
    int degrees = goodness.degreesOfFreedom();
    double ssr = goodness.ssr();
    List<Check> checks = new ArrayList<>();
    boolean counted = goodness.isDeviance();
    boolean known = degrees > 0 && goodness.sigmasKnown();
    Check chiSquare = known && !counted ? new ChiSquare(ssr, degrees, null) : null;
    if (degrees > 0 && ssr > EXACT * objective.sample().totalSquares()) {
      Residuals residuals = new Residuals(objective, optimum.theta(), degrees);
      PooledCounts counts =
          counted && known ? new PooledCounts(residuals, problem.objective().sample()) : null;
      chiSquare =
          counts == null
              ? chiSquare
              : counts.chiSquare(
                  Objects.requireNonNull(problem.scatter().family())
                      .name()
                      .toLowerCase(Locale.ROOT));
      // The scatter of a small count is far from normal, and changes its shape with the mean.
      boolean nearlyNormal = counts == null || counts.areAllLarge();
      int rows = residuals.fitted.length;

      if (!objective.schema().columns().isEmpty()) {
        RowOrder order =
            new RowOrder(
                problem.data(),
                objective.schema(),
                problem.objective().sample(),
                objective.sample());
        Check replicates =
            objective.traits().hasIndependentRows() && nearlyNormal
                ? Replicates.of(residuals, order)
                : null;
        if (replicates != null) {
          checks.add(replicates);
        }
        int amongPoints = degrees - (rows - order.points);
        if (amongPoints >= FEWEST_DEGREES && 2 * order.curves <= order.points) {
          checks.add(new Serial(residuals, order, amongPoints));
        }
      }
      if (degrees >= FEWEST_DEGREES
          && nearlyNormal
          && (residuals.hasBasis() || rows / AMPLE_ROWS >= rows - degrees)) {
        checks.add(new Variance(residuals));
      }
    }
    if (chiSquare != null) {
      checks.add(chiSquare);
    }
    return List.copyOf(checks);
  }
}
