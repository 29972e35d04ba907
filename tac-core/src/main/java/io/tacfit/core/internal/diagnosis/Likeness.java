package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Tells whether other optima are the fit in disguise, and where they differ from it. */
final class Likeness {
  /**
   * A solution within so many standard errors comes as no surprise to someone who has read them.
   */
  private static final double ERRORS_AWAY = 3;

  /** Curves closer than this share of the residuals' length, or of the response's, are the same. */
  private static final double SAME_CURVE = 1e-3;

  private static final double ROUNDING = 1e-9;

  /** Values within this share of their yardstick are the same. */
  private static final double SAME_VALUE = 1e-3;

  private final ExaminedFit fit;
  private final double cost;

  Likeness(ExaminedFit fit, double cost) {
    this.fit = fit;
    this.cost = cost;
  }

  boolean hasSameCurve(double[] one, double[] other) {
    double[] first = fit.projection.passes().residuals(one);
    double[] second = fit.projection.passes().residuals(other);
    return Vectors.length(Vectors.minus(first, second))
        <= SAME_CURVE * Math.sqrt(cost) + ROUNDING * fit.projection.responseNorm();
  }

  /** Returns whether two points differ only by signs, or by an exchange of like terms. */
  boolean isRespelling(double[] one, double[] other) {
    int[] free = fit.objective.free();
    IntPredicate differs =
        p ->
            Math.abs(Math.abs(one[p]) - Math.abs(other[p]))
                > SAME_VALUE * Math.abs(one[p])
                    + SAME_VALUE * (fit.error(p) > 0 ? fit.error(p) : 0);
    double[] these = Indices.gather(one, free);
    double[] those = Indices.gather(other, free);
    Arrays.sort(these);
    Arrays.sort(those);
    boolean exchanged =
        !Indices.any(
            free.length, j -> Math.abs(these[j] - those[j]) > SAME_VALUE * Math.abs(these[j]));
    return (exchanged || !Indices.any(free, differs)) && hasSameCurve(one, other);
  }

  /**
   * Any of the rival's parameters that plays the same role may stand in, since like terms can be
   * swapped.
   */
  int[] movedIn(double[] rival) {
    IntPredicate isOwn = OwnParameters.in(fit.objective);
    int[] shared = Indices.filter(fit.objective.freeNonlinear(), isOwn.negate());
    return Indices.filter(
        fit.objective.freeNonlinear(),
        p ->
            !Indices.any(
                isOwn.test(p) ? new int[] {p} : shared,
                q ->
                    (q == p || (fit.axes.role(q) == fit.axes.role(p) && !sharesATerm(p, q)))
                        && !(Math.abs(rival[q] - fit.theta[p]) > ERRORS_AWAY * fit.error(p))));
  }

  private boolean sharesATerm(int p, int q) {
    return fit.objective.model().terms().stream().anyMatch(term -> term.uses(p) && term.uses(q));
  }
}
