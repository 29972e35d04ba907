package io.tacfit.core.internal.check;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.SeparableModel;
import java.util.ArrayList;
import java.util.List;

/** Chooses the checks that a fit's design allows. */
public final class Checks {
  /** With fewer degrees of freedom, no pattern in the residuals can be told from chance. */
  private static final int FEWEST_DEGREES = 5;

  /** Residuals below this share of the data's spread, squared, are rounding. */
  private static final double EXACT = 1e-20;

  /** With so many rows for each parameter, leverage is too small to need a Jacobian. */
  private static final int AMPLE_ROWS = 100;

  private Checks() {}

  /**
   * Takes the rows with the inverse variances at the fit as weights, and the rows as they were
   * given.
   */
  public static List<Check> of(Fit fit, Objective objective, double[] theta, Sample given) {
    int degrees = fit.statistics().degreesOfFreedom();
    double ssr = fit.statistics().ssr();
    List<Check> checks = new ArrayList<>();
    boolean counted = !Double.isNaN(fit.statistics().deviance());
    boolean known = degrees > 0 && !Double.isNaN(fit.statistics().reducedChiSquare());
    Check chiSquare = known && !counted ? new ChiSquare(ssr, degrees, false) : null;
    if (degrees > 0 && ssr > EXACT * objective.sample().totalSquares()) {
      Residuals residuals = new Residuals(objective, theta, degrees);
      PooledCounts counts = counted && known ? new PooledCounts(residuals, given) : null;
      chiSquare = counts == null ? chiSquare : counts.chiSquare();
      // The scatter of a small count is far from normal, and changes its shape with the mean.
      boolean nearlyNormal = counts == null || counts.areAllLarge();
      int rows = residuals.fitted.length;
      SeparableModel curve = objective.model();
      if (!fit.curve().predictors().isEmpty()) {
        RowOrder order = new RowOrder(fit.problem().data(), curve);
        Check replicates =
            curve.hasIndependentRows() && nearlyNormal ? Replicates.of(residuals, order) : null;
        if (replicates != null) {
          checks.add(replicates);
        }
        if (degrees >= FEWEST_DEGREES && 2 * order.curves <= rows) {
          checks.add(new Serial(residuals, order));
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
