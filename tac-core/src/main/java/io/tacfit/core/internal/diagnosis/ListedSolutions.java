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

  final List<Rival> listed = new ArrayList<>();

  /** Those among the listed whose curves differ from the fit's. */
  final List<Rival> otherCurves = new ArrayList<>();

  final Likeness likeness;
  private final ExaminedFit fit;
  private final Optimum optimum;
  private final boolean sound;
  private boolean wantsRegular;
  private boolean wantsNatural;

  /** Takes whether the fit itself is finite and regular. */
  ListedSolutions(ExaminedFit fit, Optimum optimum, boolean sound) {
    this.fit = fit;
    this.optimum = optimum;
    this.sound = sound;
    likeness = new Likeness(fit, optimum.cost());
    List<Rival> all = new ArrayList<>(optimum.rivals());
    all.sort(Comparator.comparingDouble(rival -> rival.ssr()));
    wantsRegular = !sound;
    wantsNatural = !all.isEmpty() && !fit.axes.isNatural(fit.theta);
    all.forEach(this::consider);
  }

  private void consider(Rival rival) {
    boolean twin = likeness.hasSameCurve(rival.theta(), fit.theta);
    if (likeness.isRespelling(rival.theta(), fit.theta)
        || (twin && !mayHaveTwins())
        || isListed(rival, twin)) {
      return;
    }
    boolean regular = !twin && isSound(rival.theta());
    Rival.Kind kind =
        rival.kind() != Rival.Kind.UNSORTED
            ? rival.kind()
            : twin ? Rival.Kind.TWIN : kindOf(rival, regular);
    if (kind != Rival.Kind.UNSORTED) {
      wantsRegular &= !regular;
      wantsNatural &= !fit.axes.isNatural(rival.theta());
      listed.add(rival.as(kind));
      if (!twin) {
        otherCurves.add(rival);
      }
    }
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
    if (wantsNatural && regular && fit.axes.isNatural(rival.theta()) && explains(rival, ENOUGH)) {
      return Rival.Kind.POSITIVE;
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
