package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.model.IndexedModel;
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
   * Returns whether a twin only has two like terms exchanged, whose shares are {@code f} and {@code
   * 1 - f}.
   */
  boolean isRelabelling(double[] twin) {
    int[] free = fit.objective.free();
    IntPredicate isShare = p -> Math.abs(twin[p] + fit.theta[p] - 1) < SAME_VALUE;
    return Indices.any(free, isShare)
        && !Indices.any(
            free,
            p ->
                !isShare.test(p)
                    && !Indices.any(
                        free,
                        q ->
                            Math.abs(twin[q] - fit.theta[p])
                                <= SAME_VALUE * Math.abs(fit.theta[p])));
  }

  /**
   * Any of the rival's parameters that plays the same role on the same rows may stand in, since
   * like terms can be swapped.
   */
  int[] movedIn(double[] rival) {
    return Indices.filter(
        fit.objective.freeNonlinear(),
        p ->
            !Indices.any(
                beside(p),
                q ->
                    (q == p || (fit.axes.role(q) == fit.axes.role(p) && !sharesATerm(p, q)))
                        && !(Math.abs(rival[q] - fit.theta[p]) > ERRORS_AWAY * fit.error(p))));
  }

  private int[] beside(int p) {
    int[] all = fit.objective.freeNonlinear();
    return fit.objective.model() instanceof IndexedModel model
        ? Indices.filter(model.beside(p), q -> Arrays.binarySearch(all, q) >= 0)
        : all;
  }

  private boolean sharesATerm(int p, int q) {
    return Indices.overlap(fit.objective.termsUsing(p), fit.objective.termsUsing(q));
  }
}
