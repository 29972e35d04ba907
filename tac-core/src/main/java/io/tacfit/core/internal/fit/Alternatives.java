package io.tacfit.core.internal.fit;

import io.tacfit.core.Warning;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Limits;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Sorts the other optima that were reached, by any search, into those worth listing and the rest.
 */
final class Alternatives {
  static final String UNSORTED = "";
  static final String BEST = "best";
  static final String START = "start";

  /** A change of so many variances in the sum of squares is two standard errors. */
  static final double CLEARLY = 4;

  /**
   * A solution within so many standard errors comes as no surprise to someone who has read them.
   */
  private static final double ERRORS_AWAY = 3;

  /** Curves closer than this share of the residuals' length, or of the response's, are the same. */
  private static final double SAME_CURVE = 1e-3;

  private static final double ROUNDING = 1e-9;

  /** Values within this share of their yardstick are the same. */
  private static final double SAME_VALUE = 1e-3;

  /**
   * A rival explains this share of what the best does; one with natural signs need explain only
   * half.
   */
  private static final double NEARLY = 0.98;

  private static final double ENOUGH = 0.5;

  private static final int MOST_RIVALS = 3;

  private final Optimum optimum;
  private final Objective objective;
  private final Projection projection;
  private final FittedCurve curve;
  private final Axes axes;
  private final double variance;
  private final List<Optimum.Rival> listed = new ArrayList<>();

  /** Those among the listed whose curves differ from the fit's. */
  private final List<Optimum.Rival> otherCurves = new ArrayList<>();

  Alternatives(
      Optimum optimum,
      Projection projection,
      Axes axes,
      FittedCurve curve,
      double variance,
      boolean sound) {
    this.optimum = optimum;
    this.projection = projection;
    this.axes = axes;
    this.curve = curve;
    objective = optimum.objective;
    this.variance = variance;
    List<Optimum.Rival> all = new ArrayList<>(optimum.rivals);
    all.sort(Comparator.comparingDouble(rival -> rival.ssr));
    boolean wantsRegular = !sound;
    boolean wantsNatural = !all.isEmpty() && !axes.isNatural(optimum.theta);
    for (Optimum.Rival rival : all) {
      boolean twin = hasSameCurve(rival.theta, optimum.theta);
      if (isRespelling(rival.theta, optimum.theta)
          || (twin && !mayHaveTwins())
          || listed.stream()
              .anyMatch(
                  other ->
                      hasSameCurve(rival.theta, other.theta)
                          && (!twin || isRespelling(rival.theta, other.theta)))) {
        continue;
      }
      boolean regular = !twin && isSound(rival.theta);
      String kind =
          !rival.kind.equals(UNSORTED)
              ? rival.kind
              : twin
                  ? "twin"
                  : wantsRegular && regular && explains(rival, ENOUGH)
                      ? "regular"
                      : wantsNatural
                              && regular
                              && axes.isNatural(rival.theta)
                              && explains(rival, ENOUGH)
                          ? "positive"
                          : otherCurves.size() < MOST_RIVALS
                                  && isFarAway(rival.theta)
                                  && ((isClose(rival) && (regular || !sound))
                                      || (regular && explains(rival, NEARLY)))
                              ? "rival"
                              : UNSORTED;
      if (!kind.equals(UNSORTED)) {
        wantsRegular &= !regular;
        wantsNatural &= !axes.isNatural(rival.theta);
        listed.add(new Optimum.Rival(rival.theta, rival.ssr, kind));
        if (!twin) {
          otherCurves.add(rival);
        }
      }
    }
  }

  private double ssr() {
    return optimum.cost();
  }

  List<Optimum.Rival> listed() {
    return listed;
  }

  /** Redundant parameters have endless twins, and a wave has one for each turn and alias. */
  private boolean mayHaveTwins() {
    return !axes.oscillates()
        && !Indices.any(
            objective.free(),
            p ->
                Double.isNaN(error(p))
                    && Double.isFinite(variance)
                    && objective.rows() > objective.free().length);
  }

  private boolean explains(Optimum.Rival rival, double share) {
    double total = optimum.costOfConstant();
    return total - rival.ssr >= share * (total - ssr());
  }

  private boolean isClose(Optimum.Rival rival) {
    return rival.ssr - ssr() <= CLEARLY * variance;
  }

  private boolean isSound(double[] theta) {
    return objective.model().irregularity(theta, objective.sample()).isEmpty()
        && !Limits.holds(projection, axes, projection.at(theta))
        && CancellingPeaks.find(projection, axes, theta).length == 0;
  }

  private boolean hasSameCurve(double[] one, double[] other) {
    double[] first = projection.passes().residuals(one);
    double[] second = projection.passes().residuals(other);
    return FittedCurve.length(Indices.tabulate(first.length, i -> first[i] - second[i]))
        <= SAME_CURVE * Math.sqrt(ssr()) + ROUNDING * projection.responseNorm();
  }

  /** Returns whether two points differ only by signs, or by an exchange of like terms. */
  private boolean isRespelling(double[] one, double[] other) {
    int[] free = objective.free();
    IntPredicate differs =
        p ->
            Math.abs(Math.abs(one[p]) - Math.abs(other[p]))
                > SAME_VALUE * Math.abs(one[p]) + SAME_VALUE * (error(p) > 0 ? error(p) : 0);
    double[] these = Indices.gather(one, free);
    double[] those = Indices.gather(other, free);
    Arrays.sort(these);
    Arrays.sort(those);
    boolean exchanged =
        Indices.where(
                    free.length,
                    j -> Math.abs(these[j] - those[j]) > SAME_VALUE * Math.abs(these[j]))
                .length
            == 0;
    return (exchanged || !Indices.any(free, differs)) && hasSameCurve(one, other);
  }

  private boolean isFarAway(double[] rival) {
    return movedIn(rival).length > 0;
  }

  /**
   * Any of the rival's parameters that plays the same role may stand in, since like terms can be
   * swapped.
   */
  private int[] movedIn(double[] rival) {
    IntPredicate isOwn = OwnParameters.in(objective);
    int[] shared = Indices.filter(objective.freeNonlinear(), isOwn.negate());
    return Indices.filter(
        objective.freeNonlinear(),
        p ->
            !Indices.any(
                isOwn.test(p) ? new int[] {p} : shared,
                q ->
                    (q == p || (axes.role(q) == axes.role(p) && !sharesATerm(p, q)))
                        && !(Math.abs(rival[q] - optimum.theta[p]) > ERRORS_AWAY * error(p))));
  }

  private boolean sharesATerm(int p, int q) {
    return objective.model().terms().stream()
        .anyMatch(
            term -> Indices.contains(term.nonlinear(), p) && Indices.contains(term.nonlinear(), q));
  }

  private double error(int p) {
    return curve.parameters().get(p).stdError();
  }

  /** Returns the warning that a different curve fits about as well, if one does. */
  Optional<Warning> warning() {
    for (Optimum.Rival rival : otherCurves) {
      int[] moved = movedIn(rival.theta);
      if (isClose(rival) && moved.length > 0) {
        return Optional.of(
            new Warning(
                "alternative-solution",
                "A different solution fits "
                    + (ssr() - rival.ssr > CLEARLY * variance ? "better" : "about as well")
                    + " (SSR "
                    + Words.number(rival.ssr)
                    + " against "
                    + Words.number(ssr())
                    + "), with "
                    + Words.list(
                        Arrays.stream(objective.freeNonlinear())
                            .mapToObj(p -> objective.name(p) + " = " + Words.number(rival.theta[p]))
                            .toList())
                    + ". It is listed under the solutions; a bound or --solution chooses between them.",
                Arrays.stream(moved).mapToObj(objective::name).toList()));
      }
    }
    return Optional.empty();
  }
}
