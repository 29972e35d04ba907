package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.optimum.Refits;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Which parameters the data barely determine, and which have no optimum to stay at. */
final class UndeterminedParameters {
  /** A level speaks for a parameter if holding the shared ones leaves this share of its error. */
  private static final double OWN_SHARE = 0.7;

  /** By parameter. */
  final boolean[] weak;

  final Runaways.Fate[] fates;

  /**
   * Examines a fit.
   *
   * @param refits those by the cost that was minimised, unless that is the sum of squares
   * @param probed whether moving a parameter by its error can tell anything
   * @param stationary whether the gradient has vanished
   */
  UndeterminedParameters(
      ExaminedFit fit, @Nullable Refits refits, boolean probed, boolean stationary) {
    weak = new boolean[fit.theta.length];
    fates = new Runaways.Fate[weak.length];
    Arrays.fill(fates, Runaways.Fate.STAYS);
    boolean[] settled = new boolean[weak.length];
    OwnParameters.forEachLevel(
        fit,
        (level, inWhole) -> {
          if (!Indices.any(
              level.objective.freeNonlinear(),
              p -> leansOnShared(level.error(p), fit.error(inWhole[p])))) {
            UndeterminedParameters found =
                new UndeterminedParameters(level, null, probed, stationary || level.isStationary());
            for (int p : level.objective.free()) {
              weak[inWhole[p]] = found.weak[p];
              fates[inWhole[p]] = found.fates[p];
              settled[inWhole[p]] = true;
            }
          }
        });
    Projection projection = fit.forProbing();
    int[] examined = Indices.filter(fit.objective.freeNonlinear(), p -> !settled[p]);
    if (probed) {
      new WeakParameters(fit, projection, weak).mark(examined);
      int[] sized =
          refits == null ? examined : Indices.filter(fit.objective.free(), p -> !settled[p]);
      OpenLimits.mark(fit, refits, sized, weak);
    }
    new Runaways(fit, projection).mark(fates, examined, weak, stationary);
  }

  private static boolean leansOnShared(double errorAlone, double error) {
    return !Double.isNaN(errorAlone) && !(errorAlone >= OWN_SHARE * error);
  }
}
