package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The changes of sign, and the exchanges of like parameters, that leave the curves of a model as
 * they are. Of two samples that mirror each other, only one is worth keeping.
 */
final class Mirrors {
  /** A change is a mirror if so many samples keep their fingerprints to this share. */
  private static final int WITNESSES = 8;

  private static final double SAME = 1e-7;

  private final int[] nonlinear;
  private final List<ParameterGroups.Pair> alike;
  private final int[] unsigned;
  private final List<ParameterGroups.Pair> exchangeable = new ArrayList<>();

  /**
   * Finds them by trial.
   *
   * @param fingerprint a number that depends on all of a point's curves, or NaN if it has none
   */
  Mirrors(Exploration exploration, double[][] samples, ToDoubleFunction<double[]> fingerprint) {
    Objective objective = exploration.objective;
    nonlinear = exploration.nonlinear;
    alike = exploration.groups().exchangeable();
    // Limits may allow the one image and not the other.
    boolean free =
        !Indices.any(
            objective.free(),
            p -> objective.constraint(p).isBounded() || objective.constraint(p).hasRange());
    unsigned =
        Indices.filter(
            exploration.nonlinear,
            p -> free && isMirror(theta -> negated(theta, p), samples, fingerprint));
    for (ParameterGroups.Pair pair : alike) {
      if (free && isMirror(pair::swapped, samples, fingerprint)) {
        exchangeable.add(pair);
      }
    }
  }

  private static boolean isMirror(
      UnaryOperator<double[]> change, double[][] samples, ToDoubleFunction<double[]> fingerprint) {
    int witnesses = 0;
    for (int i = 0; i < samples.length && witnesses < WITNESSES; i++) {
      double own = fingerprint.applyAsDouble(samples[i]);
      if (!Double.isNaN(own)) {
        if (!(Math.abs(fingerprint.applyAsDouble(change.apply(samples[i])) - own)
            <= SAME * Math.abs(own))) {
          return false;
        }
        witnesses++;
      }
    }
    return witnesses == WITNESSES;
  }

  private static double[] negated(double[] theta, int parameter) {
    double[] negated = theta.clone();
    negated[parameter] = -theta[parameter];
    return negated;
  }

  /** Returns how many branches there may be. */
  int branchCount() {
    return 1 << (nonlinear.length + alike.size());
  }

  /**
   * Numbers a point by its signs, and by the order of its like parameters. Descents seldom cross
   * from one such branch to another, and each may hold a rival or a twin of the best.
   */
  int branchOf(double[] theta) {
    int branch = 0;
    for (int p : nonlinear) {
      branch = 2 * branch + (theta[p] < 0 ? 1 : 0);
    }
    for (ParameterGroups.Pair pair : alike) {
      branch = 2 * branch + (theta[pair.first[0]] > theta[pair.second[0]] ? 1 : 0);
    }
    return branch;
  }

  /** Returns whether a point is the mirror image of one with positive signs and rising values. */
  boolean isImage(double[] theta) {
    return Indices.any(unsigned, p -> theta[p] < 0)
        || exchangeable.stream().anyMatch(pair -> theta[pair.first[0]] > theta[pair.second[0]]);
  }
}
