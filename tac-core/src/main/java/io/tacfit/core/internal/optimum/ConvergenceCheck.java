package io.tacfit.core.internal.optimum;

import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.curve.Jacobian;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;

/** Tests a refiner's claim to have converged, by trying to do better from where it stopped. */
public final class ConvergenceCheck {
  /** A gain of this many variances moves some estimate by a tenth of its standard error. */
  private static final double VARIANCES = 0.01;

  /** On very many rows, a smaller share of the sum of squares is within any usual tolerance. */
  private static final double SHARE = 1e-6;

  /** On exact data, eight digits of the response or twelve of the parameters are enough. */
  private static final double OF_RESPONSE = 1e-8;

  private static final double OF_PARAMETERS = 1e-12;

  private static final int ITERATIONS = 30;

  private ConvergenceCheck() {}

  /** Returns the optimum, marked as not converged if a nearby point fits clearly better. */
  public static Optimum applied(Optimum optimum, Jacobian jacobian) {
    Projection projection = jacobian.projection;
    Stage stage = optimum.refinement();
    if (!optimum.converged() || stage.stop() == Stop.NOT_RUN) {
      return optimum;
    }
    Objective objective = optimum.objective();
    int[] free = jacobian.independent;
    Factor r = jacobian.reduced;
    double ssr = stage.estimate().ssr();
    double precision = OF_RESPONSE * projection.responseNorm();
    for (int j = 0; j < free.length; j++) {
      precision += OF_PARAMETERS * r.norm(j) * Math.abs(jacobian.theta[free[j]]);
    }
    double negligible =
        ssr * Math.max(SHARE, VARIANCES / Math.max(1, objective.rows() - free.length))
            + precision * precision;
    if (r.explained() <= negligible) {
      return optimum;
    }
    Point better = Descent.roughly(projection, jacobian.theta, ITERATIONS).point();
    if (!(better.cost() + better.noise() < ssr - negligible)) {
      return optimum;
    }
    String message =
        "it stopped at SSR "
            + Words.number(ssr)
            + " ("
            + stage.message()
            + "), but a descent from there reaches "
            + Words.number(better.ssr());
    return optimum.failed(Stop.STALLED, message);
  }
}
