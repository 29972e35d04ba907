package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Projection;

/** Which parameters the data barely determine, and which have no optimum to stay at. */
final class UndeterminedParameters {
  /** By parameter. */
  final boolean[] weak;

  final Runaways.Fate[] fates;

  /**
   * Examines a fit.
   *
   * @param probed whether moving a parameter by its error can tell anything
   * @param stationary whether the gradient has vanished
   */
  UndeterminedParameters(ExaminedFit fit, boolean probed, boolean stationary) {
    Projection projection = fit.forProbing();
    int[] examined =
        Indices.filter(fit.objective.freeNonlinear(), OwnParameters.in(fit.objective).negate());
    weak =
        probed ? new WeakParameters(fit, projection).find(examined) : new boolean[fit.theta.length];
    fates = new Runaways(fit, projection).find(examined, weak, stationary);
    OwnParameters.forEachLevel(
        fit.objective,
        fit.theta,
        (rows, values, inWhole) -> {
          ExaminedFit level = fit.part(rows, values);
          UndeterminedParameters found =
              new UndeterminedParameters(level, probed, stationary || level.isStationary());
          for (int p : level.objective.free()) {
            weak[inWhole[p]] = found.weak[p] && !fit.identification.redundant[inWhole[p]];
            fates[inWhole[p]] = found.fates[p];
          }
        });
  }
}
