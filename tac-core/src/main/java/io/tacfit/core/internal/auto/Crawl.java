package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Projected;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * An optimum may lie on the edge of the formula's domain, or along a corner. Derivatives point
 * across those, so a descent stops at the first touch; a population that steps by its own
 * differences (differential evolution) lines up with them, and slides along.
 */
final class Crawl {

  private final Exploration exploration;
  private final int[] nonlinear;
  private Point best;

  private Crawl(Exploration exploration) {
    this.exploration = exploration;
    nonlinear = exploration.nonlinear;
    best = exploration.current();
  }

  static void onwards(Exploration exploration, SampleStream stream) {
    Point start = exploration.current();
    if (exploration.nonlinear.length > Tuning.SEVERAL_PARAMETERS
        || start.cost() > exploration.basins.rivalCost()
        || exploration.budget.isSpent()
        || !exploration.crawledFrom.add(start.cost())
        || !isBlocked(exploration, start)) {
      return;
    }
    Crawl crawl = new Crawl(exploration);
    crawl.run(new SplittableRandom(Double.doubleToLongBits(stream.next(1, 1)[0][0])));
    if (Basins.beats(crawl.best, start)) {
      exploration.attempt(crawl.best.theta());
      exploration.crawledFrom.add(exploration.current().cost());
    }
  }

  private static boolean isBlocked(Exploration exploration, Point point) {
    if (exploration.axes.has(Axes.Shape.STAIRCASE)) {
      return true;
    }
    Descent.Result again = Descent.roughly(exploration.projection, point.theta(), 2);
    boolean stuck = again.ending() == Descent.Ending.NO_GAIN && again.offset() > Tuning.BLOCKED;
    return again.ending() == Descent.Ending.FLAT
        ? exploration.axes.has(Axes.Shape.WAVE)
        : stuck && !exploration.isAtLimit(point);
  }

  private void run(SplittableRandom random) {
    double[] reach = reach();
    Point[] members = new Point[Tuning.CRAWLERS * nonlinear.length];
    Point start = best;
    Arrays.setAll(
        members,
        i ->
            i == 0
                ? start
                : trial(j -> start.value(nonlinear[j]) + reach[j] * random.nextDouble(-1, 1)));
    for (int generation = 0;
        generation < Tuning.GENERATIONS
            && !Arrays.stream(members).allMatch(member -> member.ties(best, Tuning.SAME_BASIN));
        generation++) {
      for (int i = 0; i < members.length; i++) {
        Point own = members[i];
        Point leader = best;
        Point one = members[random.nextInt(members.length)];
        Point other = members[random.nextInt(members.length)];
        double stride = random.nextDouble(Tuning.CRAWL_PULL / 2, 1);
        Point trial =
            trial(
                j -> {
                  int p = nonlinear[j];
                  return own.value(p)
                      + Tuning.CRAWL_PULL * (leader.value(p) - own.value(p))
                      + stride * (one.value(p) - other.value(p));
                });
        members[i] = trial.cost() <= own.cost() ? trial : own;
      }
      exploration.budget.chargeScreening(members.length, exploration.objective, nonlinear.length);
    }
  }

  private double[] reach() {
    double[] theta = best.theta();
    Projected slopes = exploration.projection.slopes(best, nonlinear);
    double[] errors = slopes == null ? new double[nonlinear.length] : slopes.unitErrors();
    double sigma = Math.sqrt(best.cost() / exploration.objective.rows());
    return Indices.tabulate(
        nonlinear.length,
        j -> {
          double longest = Tuning.WIDEST_CRAWL * exploration.axes.yardstick(nonlinear[j], theta);
          return errors[j] > 0 && sigma * errors[j] < longest ? sigma * errors[j] : longest;
        });
  }

  private Point trial(IntToDoubleFunction values) {
    double[] theta = best.theta();
    for (int j = 0; j < nonlinear.length; j++) {
      theta[nonlinear[j]] =
          exploration.objective.bounds(nonlinear[j]).clamp(values.applyAsDouble(j));
    }
    Point point = exploration.projection.at(theta);
    best = point.cost() < best.cost() && !point.isNoisierThan(best) ? point : best;
    return point;
  }
}
