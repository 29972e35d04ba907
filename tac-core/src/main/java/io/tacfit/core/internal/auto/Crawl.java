package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Triangle;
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
  /**
   * Each step goes this share of the way to the best member, and about as far along a difference.
   */
  private static final double PULL = 0.7;

  /**
   * The population first spreads over a standard error, but over no more of a yardstick than this.
   */
  private static final double WIDEST = 0.03;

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
    if (exploration.sampler.axes.has(Axes.Shape.STAIRCASE)) {
      return true;
    }
    Descent.Result again =
        Descent.run(
            exploration.projection,
            exploration.nonlinear,
            point,
            Descent.Goal.rough(2, Double.POSITIVE_INFINITY));
    boolean stuck = again.ending() == Descent.Ending.NO_GAIN && again.offset() > Tuning.BLOCKED;
    return again.ending() == Descent.Ending.FLAT
        ? exploration.sampler.axes.has(Axes.Shape.WAVE)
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
        double stride = random.nextDouble(PULL / 2, 1);
        Point trial =
            trial(
                j -> {
                  int p = nonlinear[j];
                  return own.value(p)
                      + PULL * (leader.value(p) - own.value(p))
                      + stride * (one.value(p) - other.value(p));
                });
        members[i] = trial.cost() <= own.cost() ? trial : own;
      }
      exploration.budget.chargeScreening(members.length, exploration.objective, nonlinear.length);
    }
  }

  private double[] reach() {
    double[] theta = best.theta();
    Triangle whole =
        exploration.projection.passes().factor(theta, Indices.concat(best.solved(), nonlinear));
    double[] errors =
        whole == null
            ? new double[nonlinear.length]
            : whole.after(best.solved().length).unitErrors();
    double sigma = Math.sqrt(best.cost() / exploration.objective.rows());
    return Indices.tabulate(
        nonlinear.length,
        j -> {
          double longest = WIDEST * exploration.sampler.axes.yardstick(nonlinear[j], theta);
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
