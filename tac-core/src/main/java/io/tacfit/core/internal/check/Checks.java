package io.tacfit.core.internal.check;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.spi.CurveDetails;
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

  /** The fit is one by least squares, to this objective, with these values. */
  public static List<Check> of(Fit fit, Objective objective, double[] theta) {
    int degrees = fit.statistics().degreesOfFreedom();
    double ssr = fit.statistics().ssr();
    List<Check> checks = new ArrayList<>();
    if (degrees > 0 && ssr > EXACT * objective.sample().totalSquares()) {
      Residuals residuals = new Residuals(objective, theta, degrees);
      int rows = residuals.fitted.length;
      CurveDetails curve = CurveDetails.of(fit.curve());
      if (!fit.curve().predictors().isEmpty()) {
        RowOrder order =
            new RowOrder(fit.problem().data(), fit.curve().predictors(), curve.labelColumns());
        Check replicates = curve.hasIndependentRows() ? Replicates.of(residuals, order) : null;
        if (replicates != null) {
          checks.add(replicates);
        }
        if (degrees >= FEWEST_DEGREES && 2 * order.curves <= rows) {
          checks.add(new Serial(residuals, order));
        }
      }
      if (degrees >= FEWEST_DEGREES
          && (residuals.hasBasis() || rows / AMPLE_ROWS >= rows - degrees)) {
        checks.add(new Variance(residuals));
      }
    }
    if (degrees > 0 && !Double.isNaN(fit.statistics().reducedChiSquare())) {
      checks.add(new ChiSquare(ssr, degrees));
    }
    return List.copyOf(checks);
  }
}
