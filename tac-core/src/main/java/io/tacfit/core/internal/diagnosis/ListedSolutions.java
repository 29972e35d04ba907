package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.optimum.Optimum;
import io.tacfit.core.internal.optimum.Rival;
import io.tacfit.core.internal.solve.Plateaus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Sorts the other optima that were reached, by any search, into those worth listing and the rest.
 */
final class ListedSolutions {
  /** A change of so many variances in the sum of squares is two standard errors. */
  static final double CLEARLY = 4;

  /**
   * A rival explains this share of what the best does; one with natural signs need explain only
   * half.
   */
  private static final double NEARLY = 0.98;

  private static final double ENOUGH = 0.5;
  private static final int MOST_RIVALS = 3;

  /** A twin whose places lie so many spans further outside the data is a curiosity. */
  private static final double FAR_OUT = 0.25;

  /**
   * A positive fit within this factor of the least sum of squares may be the one that was meant.
   */
  private static final double MEANT = 3;

  /** Sums of squares of one optimum agree to this share. */
  private static final double SAME = 1e-6;

  final List<Rival> listed = new ArrayList<>();

  /** Those among the listed whose curves differ from the fit's. */
  final List<Rival> otherCurves = new ArrayList<>();

  /** The sizes that are negative in the fit. */
  final int[] negative;

  /** The place among the listed of a positive fit that was probably meant, or -1. */
  int meant = -1;

  final Likeness likeness;
  private final ExaminedFit fit;
  private final Optimum optimum;
  private final boolean sound;
  private boolean wantsRegular;
  private boolean wantsPositive;

  /** Takes whether the fit itself is finite and regular. */
  ListedSolutions(ExaminedFit fit, Optimum optimum, boolean sound) {
    this.fit = fit;
    this.optimum = optimum;
    this.sound = sound;
    likeness = new Likeness(fit, optimum.cost());
    negative = fit.objective.signs().negativeAt(fit.theta, fit.objective);
    List<Rival> all = new ArrayList<>(optimum.rivals());
    // The positive fit goes before its equals, since it was searched for as such.
    all.sort(
        Comparator.comparingDouble(
            rival -> rival.ssr() * (rival.kind() == Rival.Kind.POSITIVE ? 1 - SAME : 1)));
    wantsRegular = !sound;
    wantsPositive =
        negative.length > 0 || !fit.objective.signs().isOrdered(fit.theta, fit.objective);
    all.forEach(this::consider);
  }

  private void consider(Rival rival) {
    boolean twin = likeness.hasSameCurve(rival.theta(), fit.theta);
    boolean positive =
        wantsPositive
            && fit.objective.signs().negativeAt(rival.theta(), fit.objective).length == 0
            && (negative.length > 0
                || fit.objective.signs().isOrdered(rival.theta(), fit.objective));
    if (likeness.isRespelling(rival.theta(), fit.theta)
        || (twin && !mayHaveTwins() && !positive)
        || isListed(rival, twin)) {
      return;
    }
    boolean regular = !twin && isSound(rival.theta());
    Rival.Kind kind =
        rival.kind() == Rival.Kind.BEST || rival.kind() == Rival.Kind.START
            ? rival.kind()
            : positive && (isMeant(rival) || (regular && explains(rival, ENOUGH)))
                ? Rival.Kind.POSITIVE
                : twin ? Rival.Kind.TWIN : kindOf(rival, regular);
    if (kind != Rival.Kind.UNSORTED) {
      Rival sorted = rival.as(kind, isNotable(rival, kind));
      wantsRegular &= !regular;
      wantsPositive &= !positive;
      meant = positive && negative.length > 0 && isMeant(rival) ? listed.size() : meant;
      listed.add(sorted);
      if (!twin) {
        otherCurves.add(sorted);
      }
    }
  }

  /** Returns whether a positive fit is likely to be the one that was meant. */
  private boolean isMeant(Rival positive) {
    // One that explains little and has only switched a term off says no more than a constant.
    boolean inside =
        !Indices.any(
            fit.objective.signs().expectedIn(fit.objective), p -> positive.theta()[p] == 0);
    return hasNegativeRate()
        || (positive.ssr() <= MEANT * optimum.cost()
            && (explains(positive, ENOUGH) || (inside && isSound(positive.theta()))));
  }

  boolean hasNegativeRate() {
    return Indices.overlap(negative, fit.objective.signs().rateConstants());
  }

  /**
   * Nothing is said that changes no decision: of a solution that is odder than the fit, or that the
   * data reject.
   */
  private boolean isNotable(Rival rival, Rival.Kind kind) {
    return switch (kind) {
      case POSITIVE -> isMeant(rival);
      case TWIN ->
          !likeness.isRelabelling(rival.theta())
              && oddness(rival.theta()) <= oddness(fit.theta)
              && fit.objective.distanceFromData(rival.theta(), fit.axes)
                  < fit.objective.distanceFromData(fit.theta, fit.axes) + FAR_OUT;
      case RIVAL -> isClose(rival) && oddness(rival.theta()) <= oddness(fit.theta);
      default -> true;
    };
  }

  private long oddness(double[] theta) {
    return fit.objective.signs().oddness(theta, fit.objective, fit.axes);
  }

  private boolean isListed(Rival rival, boolean twin) {
    return listed.stream()
        .anyMatch(
            other ->
                twin
                    ? likeness.isRespelling(rival.theta(), other.theta())
                    : likeness.hasSameCurve(rival.theta(), other.theta()));
  }

  private Rival.Kind kindOf(Rival rival, boolean regular) {
    if (wantsRegular && regular && explains(rival, ENOUGH)) {
      return Rival.Kind.REGULAR;
    }

    boolean competes =
        (isClose(rival) && (regular || !sound)) || (regular && explains(rival, NEARLY));
    return competes
            && otherCurves.size() < MOST_RIVALS
            && likeness.movedIn(rival.theta()).length > 0
        ? Rival.Kind.RIVAL
        : Rival.Kind.UNSORTED;
  }

  /** Redundant parameters have endless twins, and a wave has one for each turn and alias. */
  private boolean mayHaveTwins() {
    int[] free = fit.objective.free();
    boolean hasErrors = Double.isFinite(fit.variance) && fit.objective.rows() > free.length;
    return !fit.axes.has(Axes.Shape.WAVE)
        && !(hasErrors && Indices.any(free, p -> Double.isNaN(fit.error(p))));
  }

  private boolean explains(Rival rival, double share) {
    double total = optimum.scatter().measureOfConstant();
    return total - rival.ssr() >= share * (total - optimum.cost());
  }

  /** Returns whether the data can hardly prefer the fit to a rival. */
  boolean isClose(Rival rival) {
    return rival.ssr() - optimum.cost() <= CLEARLY * fit.variance;
  }

  private boolean isSound(double[] theta) {
    return fit.objective.irregularity(theta).isEmpty()
        && !Plateaus.contain(fit.projection, fit.axes, fit.projection.at(theta))
        && CancellingPeaks.find(fit.projection, fit.axes, theta).length == 0;
  }
}
