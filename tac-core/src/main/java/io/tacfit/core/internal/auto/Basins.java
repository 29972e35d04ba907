package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Point;
import java.util.ArrayList;
import java.util.List;

/** The best few local optima found. Two points of equal cost count as one basin. */
final class Basins {

  private static final class Basin {
    Point point;
    final List<Point> equals = new ArrayList<>();
    int arrivals;
    int independentArrivals;

    Basin(Point point) {
      this.point = point;
    }
  }

  private final List<Basin> basins = new ArrayList<>();
  private final int degrees;

  Basins(Objective objective) {
    degrees = Math.max(1, objective.rows() - objective.free().length);
  }

  static boolean beats(Point point, Point other) {
    return point.cost() < other.cost() && !point.ties(other, Tuning.SAME_BASIN);
  }

  /** Records where a descent ended, and whether its start owed nothing to earlier results. */
  void add(Point point, boolean independent) {
    if (!point.isFinite()) {
      return;
    }
    int position = 0;
    while (position < basins.size() && beats(basins.get(position).point, point)) {
      position++;
    }
    if (position == basins.size() || !basins.get(position).point.ties(point, Tuning.SAME_BASIN)) {
      basins.add(position, new Basin(point));
    }
    Basin basin = basins.get(position);
    basin.arrivals++;
    if (basin.equals.size() < Tuning.MOST_EQUALS
        && basin.equals.stream().noneMatch(point::isBeside)) {
      basin.equals.add(point);
    }
    basin.independentArrivals += independent ? 1 : 0;
    // The first arrival keeps its labels, which are the user's if there was a start.
    if (point.cost() < basin.point.cost() && !point.ties(basin.point, Point.UNCHANGED)) {
      basin.point = point;
    }
    if (basins.size() > Tuning.MOST_BASINS) {
      basins.remove(Tuning.MOST_BASINS);
    }
  }

  boolean isEmpty() {
    return basins.isEmpty();
  }

  Point best() {
    return basins.get(0).point;
  }

  /** Returns the distinct points that cost as much as the best. */
  List<Point> equalsOfBest() {
    return basins.get(0).equals;
  }

  /** Returns a point of each basin, best first. */
  List<Point> all() {
    List<Point> points = new ArrayList<>();
    basins.forEach(basin -> points.add(basin.point));
    return points;
  }

  /** Returns how many other basins come close to the best. */
  int nearlyAsGood() {
    int count = 0;
    while (count + 1 < basins.size()
        && basins.get(count + 1).point.cost() < Tuning.NEARLY_AS_GOOD * best().cost()) {
      count++;
    }
    return count;
  }

  int agreed() {
    return isEmpty() ? 0 : basins.get(0).arrivals;
  }

  int agreedIndependently() {
    return isEmpty() ? 0 : basins.get(0).independentArrivals;
  }

  /** Returns the cost up to which the data can hardly tell a fit from the best. */
  double rivalCost() {
    return isEmpty()
        ? Double.POSITIVE_INFINITY
        : best().cost() * (1 + Tuning.RIVAL_VARIANCES / degrees);
  }

  /** Returns the best point, and the next few that cost no more than this. */
  List<Point> upTo(double cost) {
    List<Point> points = new ArrayList<>();
    for (Basin basin : basins) {
      if (points.isEmpty() || (basin.point.cost() <= cost && points.size() <= Tuning.MOST_RIVALS)) {
        points.add(basin.point);
      }
    }
    return points;
  }
}
