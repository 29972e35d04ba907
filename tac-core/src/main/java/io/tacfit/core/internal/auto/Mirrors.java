package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The changes of sign, and the exchanges of like parameters, that leave the curves of a model as
 * they are. Of two samples that mirror each other, only one is worth keeping.
 */
final class Mirrors {

  /** Whether the model is one component, or a sum of components that mirror each other. */
  final boolean componentsAlike;

  private final double[][] samples;
  private final ToDoubleFunction<double[]> fingerprint;
  private final int[] unsigned;
  private final List<ParameterGroups.Pair> exchanges;

  /** Limits may allow the one image and not the other. */
  private final boolean limited;

  /**
   * Finds them by trial.
   *
   * @param fingerprint a number that depends on all of a point's curves, or NaN if it has none
   */
  Mirrors(Exploration exploration, double[][] samples, ToDoubleFunction<double[]> fingerprint) {
    this.samples = samples;
    this.fingerprint = fingerprint;
    Objective objective = exploration.objective;
    ParameterGroups groups = exploration.groups();
    limited =
        Indices.any(
            objective.free(),
            p -> objective.bounds(p).isBounded() || objective.bounds(p).hasRange());
    unsigned =
        Indices.filter(
            exploration.nonlinear, p -> isMirror(theta -> Vectors.with(theta, p, -theta[p])));
    exchanges = groups.exchangeable().stream().filter(pair -> isMirror(pair::swapped)).toList();
    componentsAlike =
        groups.components.size() == 1
            || (groups.own.size() == groups.components.size()
                && groups.own.stream()
                    .skip(1)
                    .allMatch(other -> areExchanged(groups.own.get(0), other)));
  }

  private boolean areExchanged(int[] first, int[] second) {
    return exchanges.stream()
        .anyMatch(
            pair -> Arrays.equals(pair.first(), first) && Arrays.equals(pair.second(), second));
  }

  private boolean isMirror(UnaryOperator<double[]> change) {
    int witnesses = 0;
    for (int i = 0; i < samples.length && witnesses < Tuning.MIRROR_WITNESSES; i++) {
      double own = fingerprint.applyAsDouble(samples[i]);
      if (!Double.isNaN(own)) {
        if (!(Math.abs(fingerprint.applyAsDouble(change.apply(samples[i])) - own)
            <= Tuning.SAME_FINGERPRINT * Math.abs(own))) {
          return false;
        }
        witnesses++;
      }
    }
    return witnesses == Tuning.MIRROR_WITNESSES;
  }

  /** Returns whether a point is the mirror image of one with positive signs and rising values. */
  boolean isImage(double[] theta) {
    return !limited
        && (Indices.any(unsigned, p -> theta[p] < 0)
            || exchanges.stream()
                .anyMatch(pair -> theta[pair.first()[0]] > theta[pair.second()[0]]));
  }
}
