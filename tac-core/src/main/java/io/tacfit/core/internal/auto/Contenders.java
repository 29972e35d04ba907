package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The points that a search hands on: the best, its exact twins, those nearly as good, and the best
 * that a scientist would accept where the winner is not such. The least sum of squares is not
 * always the answer that was meant.
 */
final class Contenders {
  private Contenders() {}

  /** Returns them with the best first; none if the model was never finite. */
  static List<Point> of(Exploration exploration) {
    Basins basins = exploration.basins;
    if (basins.isEmpty()) {
      return List.of();
    }
    List<Point> points = new ArrayList<>(equals(exploration));
    Move.SIDE_SEARCH.make(exploration);
    boolean small = exploration.nonlinear.length <= Tuning.MOST_FOR_SIDE_SEARCH;
    List<Point> others = basins.all().subList(1, basins.all().size());
    int rivals = 0;
    for (Point point : others) {
      boolean close = point.cost() <= basins.rivalCost();
      if (rivals < Tuning.MOST_RIVALS
          && (close
              || (small
                  && point.cost() <= Tuning.NEARLY_AS_GOOD * basins.best().cost()
                  && !exploration.isAtLimit(point)))) {
        points.add(preferred(exploration, point));
        rivals++;
      }
    }
    exploration.asides.forEach(point -> points.add(preferred(exploration, point)));
    List<Point> distinct = new ArrayList<>();
    for (Point point : points) {
      if (distinct.stream().noneMatch(point::isBeside)) {
        distinct.add(point);
      }
    }
    return distinct;
  }

  /** Returns the most natural of a point and its twins. */
  static Point preferred(Exploration exploration, Point point) {
    return ranked(exploration, exploration.withTwins(point)).get(0);
  }

  /** Returns the distinct points that cost as little as the best, the most natural first. */
  private static List<Point> equals(Exploration exploration) {
    Point best = exploration.basins.best();
    List<Point> equals = new ArrayList<>(exploration.withTwins(best));
    if (equals.size() + exploration.basins.equalsOfBest().size() > 2) {
      // Along a plateau or a valley every arrival differs, and none is a twin.
      if (exploration.isAtLimit(best)) {
        return ranked(exploration, equals).subList(0, 1);
      }
      for (Point other : exploration.basins.equalsOfBest()) {
        if (!other.isBeside(best)) {
          equals.addAll(CanonicalForm.withTwins(exploration, other));
        }
      }
    }
    return ranked(exploration, equals);
  }

  /**
   * Orders equally good points: by the user's ranges and starts, by signs, and by places in the
   * data.
   */
  private static List<Point> ranked(Exploration exploration, List<Point> points) {
    if (points.size() < 2) {
      return points;
    }
    Axes axes = exploration.axes;
    return points.stream()
        .sorted(
            Comparator.comparingDouble(
                    (Point point) ->
                        Math.rint(
                            Tuning.COARSE * CanonicalForm.strangeness(exploration, point.theta())))
                .thenComparing(point -> !axes.isNatural(point.theta()))
                .thenComparingInt(
                    point ->
                        Indices.filter(
                                exploration.nonlinear,
                                p -> !axes.role(p).isPlace() && point.value(p) < 0)
                            .length)
                .thenComparingDouble(
                    point ->
                        axes.places().isEmpty()
                            ? 0
                            : Math.rint(Tuning.COARSE * distanceFromData(exploration, point)))
                .thenComparingInt(
                    point -> Indices.filter(exploration.nonlinear, p -> point.value(p) < 0).length))
        .toList();
  }

  /**
   * Returns how many spans the parameters lie beyond the nearest predictor's values, in all; an
   * optimum temperature should not.
   */
  private static double distanceFromData(Exploration exploration, Point point) {
    List<DoubleSummaryStatistics> ranges =
        Arrays.stream(exploration.objective.sample().predictors())
            .map(column -> Arrays.stream(column).summaryStatistics())
            .filter(range -> range.getMax() > range.getMin())
            .toList();
    return Arrays.stream(exploration.nonlinear)
        .mapToDouble(
            p ->
                ranges.stream()
                    .mapToDouble(
                        range ->
                            Math.max(
                                    0,
                                    Math.max(
                                        range.getMin() - point.value(p),
                                        point.value(p) - range.getMax()))
                                / (range.getMax() - range.getMin()))
                    .min()
                    .orElse(0))
        .sum();
  }

  /**
   * Notes the best solution of each wanted kind that the winner is not of, searching for it if need
   * be.
   */
  static void searchAside(Exploration exploration) {
    Objective objective = exploration.objective;
    Point winner = preferred(exploration, exploration.basins.best());
    Predicate<double[]> regular = theta -> objective.irregularity(theta).isEmpty();
    boolean isRegular = regular.test(winner.theta());
    if (!isRegular) {
      bestThat(regular, false, exploration).ifPresent(exploration.asides::add);
    }
    if (!exploration.axes.isNatural(winner.theta())) {
      bestThat(exploration.axes::isNatural, true, exploration).ifPresent(exploration.asides::add);
    }
    if (isRegular && exploration.basins.all().size() > 1 && exploration.isAtLimit(winner)) {
      firstFinite(exploration.basins.all(), regular, exploration)
          .ifPresent(exploration.asides::add);
    }
  }

  private static Optional<Point> bestThat(
      Predicate<double[]> wanted, boolean natural, Exploration exploration) {
    List<Point> found = exploration.basins.all();
    boolean allKnown =
        exploration.verdict == Verdict.ONE_AXIS || exploration.verdict == Verdict.NOISE;
    if (!allKnown && exploration.nonlinear.length <= Tuning.MOST_FOR_SIDE_SEARCH) {
      Exploration aside =
          new Exploration(
              exploration.projection,
              exploration.projection.passes(),
              exploration.plan.without(Move.SURROGATES).without(Move.RESCAN).without(Move.GROW),
              exploration.budget.part(Tuning.SIDE_SHARE));
      aside.admissible = wanted;
      aside.onlyNatural = natural;
      found.stream()
          .map(Point::theta)
          .filter(wanted)
          .limit(Tuning.MOST_RIVALS)
          .forEach(aside::startFrom);
      found = Strategy.runBriefly(aside).all();
    }
    return firstFinite(found, wanted, exploration);
  }

  private static Optional<Point> firstFinite(
      List<Point> points, Predicate<double[]> wanted, Exploration exploration) {
    return points.stream()
        .filter(point -> wanted.test(point.theta()) && !exploration.isAtLimit(point))
        .findFirst();
  }
}
