package io.tacfit.examples;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.spi.Linearization;
import io.tacfit.core.spi.Projector;
import io.tacfit.core.text.Words;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/** Powell's dogleg trust region, on all parameters. It leaves the bounds to the fitter. */
final class Dogleg implements Refiner {
  private static final double TOLERANCE = 1e-6;
  private static final int MOST_TRIALS = 1000;

  /** A step that changes the fit by less than this share of the residuals gains only rounding. */
  private static final double LEAST_RADIUS = 1e-12;

  @Override
  public Stage refine(Problem problem, Estimate start) {
    Projector projector = Projector.of(problem);
    Estimate best = start;
    Linearization local = projector.linearize(best.values()).orElse(null);
    double radius = Math.sqrt(best.ssr());
    for (int trials = 0; ; trials++) {
      if (local == null) {
        return new Stage(
            "dogleg", best, trials, Double.NaN, Stop.NOT_FINITE, "the model is not finite");
      }
      Stop stop = verdict(local, radius, trials);
      if (stop != null) {
        String why =
            stop == Stop.SINGULAR
                ? "the derivatives are zero or dependent"
                : "the relative offset is "
                    + Words.number(local.offset(), 2)
                    + ", against "
                    + Words.number(TOLERANCE);
        return new Stage("dogleg", best, trials, local.offset(), stop, why);
      }
      // In units of each column's length, the region does not depend on the parameters' units.
      RealMatrix jacobian = MatrixUtils.createRealMatrix(local.jacobian());
      RealVector units = new ArrayRealVector(jacobian.getColumnDimension());
      for (int p = 0; p < units.getDimension(); p++) {
        units.setEntry(p, jacobian.getColumnVector(p).getNorm());
        jacobian.setColumnVector(p, jacobian.getColumnVector(p).mapDivide(units.getEntry(p)));
      }
      RealVector residuals = new ArrayRealVector(local.residuals());
      RealVector newton = new ArrayRealVector(local.step()).ebeMultiply(units);
      RealVector step = dogleg(cauchy(jacobian, residuals), newton, radius);

      Estimate trial =
          projector.estimate(
              new ArrayRealVector(best.values()).add(step.ebeDivide(units)).toArray());
      RealVector change = jacobian.operate(step);
      double promised = change.dotProduct(residuals.mapMultiply(2).subtract(change));
      double quality = (best.ssr() - trial.ssr()) / promised;
      radius =
          quality > 0.75
              ? Math.max(radius, 3 * step.getNorm())
              : quality > 0.25 ? radius : step.getNorm() / 2;
      // Where the model is not finite the sum of squares is infinite, so the trial is rejected.
      if (trial.ssr() < best.ssr()) {
        best = trial;
        local = projector.linearize(best.values()).orElse(null);
      }
    }
  }

  private static @Nullable Stop verdict(Linearization local, double radius, int trials) {
    // This comes first, since the offset is zero on a plateau too.
    if (local.isSingular() && !local.isExact()) {
      return Stop.SINGULAR;
    }
    if (local.offset() <= TOLERANCE) {
      return Stop.CONVERGED;
    }
    if (!(radius > LEAST_RADIUS * Math.sqrt(local.ssr()))) {
      return Stop.STALLED;
    }
    return trials == MOST_TRIALS ? Stop.ITERATION_LIMIT : null;
  }

  /** Returns the best step straight downhill. */
  private static RealVector cauchy(RealMatrix jacobian, RealVector residuals) {
    RealVector downhill = jacobian.preMultiply(residuals);
    return downhill.mapMultiply(
        Math.pow(downhill.getNorm() / jacobian.operate(downhill).getNorm(), 2));
  }

  /** Follows the path to the Cauchy point and on to Newton's, as far as the radius allows. */
  private static RealVector dogleg(RealVector cauchy, RealVector newton, double radius) {
    if (newton.getNorm() <= radius) {
      return newton;
    }
    if (cauchy.getNorm() >= radius) {
      return cauchy.mapMultiply(radius / cauchy.getNorm());
    }
    RealVector leg = newton.subtract(cauchy).unitVector();
    double along = cauchy.dotProduct(leg);
    double room = radius * radius - cauchy.dotProduct(cauchy);
    return cauchy.add(leg.mapMultiply(Math.sqrt(along * along + room) - along));
  }
}
