package io.tacfit.core.internal.optimum;

import io.tacfit.core.NoFitException;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.internal.auto.TrialPoints;
import io.tacfit.core.internal.minimax.Levelled;
import io.tacfit.core.internal.minimax.Levelling;
import io.tacfit.core.internal.minimax.MinimaxDescent;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Deadline;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Passes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the basins of the largest residual. It descends from optima of least squares, then from
 * those that the search finds with more weight on the worst rows, as in Lawson's iteration, and
 * then from points on the search's axes.
 */
final class MinimaxStarts {
  private static final int ITERATIONS = 100;
  private static final int REWEIGHTINGS = 4;

  /** A further round begins only until the searches have screened so many points times rows. */
  private static final double REWEIGHTING_WORK = 3e6;

  /** The share of its weight that a row with no residual keeps in a round. */
  private static final double KEPT_WEIGHT = 0.05;

  /** Each descent starts from the best of so many trial points. */
  private static final int SCREENED = 12;

  private static final int DESCENTS_PER_AXIS = 24;
  private static final int FEWEST_DESCENTS = 6;

  /** The nanoseconds, by estimate, that those descents may take, at so many steps each. */
  private static final double BUDGET = 3e9;

  private static final int TYPICAL_STEPS = 30;
  private static final double[] NEARBY = {0.03, 0.15, 0.7};

  private final Objective objective;
  private final Levelling levelling;
  private final Axes axes;
  private final MinimaxDescent descent;

  /** In the order in which they were found. */
  private final List<Levelled> ends = new ArrayList<>();

  private @Nullable Levelled best;

  MinimaxStarts(Objective objective) {
    this.objective = objective;
    levelling = new Levelling(objective);
    axes = objective.axes();
    descent = new MinimaxDescent(levelling, axes);
  }

  void descendFrom(double[] theta) {
    double target = best == null ? Double.POSITIVE_INFINITY : best.cost();
    Levelled end = descent.roughly(levelling.at(theta), ITERATIONS, target).point();
    if (end.isFinite() && (best == null || !objective.collapses(end.theta()))) {
      ends.add(end);
      best = end.cost() < target ? end : best;
    }
  }

  private boolean isOver() {
    return (best != null && best.isExact()) || objective.execution().deadline().hasPassed();
  }

  /** Takes the best least-squares point. */
  void reweigh(double[] squares, Search search) {
    double[] weights = Indices.tabulate(objective.rows(), row -> 1);
    Passes passes = new Passes(objective);
    double[] theta = squares;
    double work = 0;
    for (int round = 0; round < REWEIGHTINGS && work < REWEIGHTING_WORK && !isOver(); round++) {
      double[] residuals = passes.residuals(theta);
      double largest = levelling.asGiven(theta).cost();
      Arrays.setAll(weights, i -> weights[i] * (KEPT_WEIGHT + Math.pow(residuals[i] / largest, 2)));
      BoundProblem weighted =
          BoundProblem.standingFor(objective.on(objective.sample().reweighted(weights)));
      SearchResult found;
      try {
        found = search.search(weighted);
      } catch (NoFitException | Deadline.Passed none) {
        return;
      }
      work += (double) found.points() * objective.rows();
      theta = weighted.theta(found.stage().estimate());
      descendFrom(theta);
      found.rivals().forEach(rival -> descendFrom(weighted.theta(rival)));
    }
  }

  void sample() {
    double step =
        objective.rows()
            * (15.0 * Math.pow(objective.free().length, 2) + 8 * objective.traits().costOfRow());
    double count =
        Math.min(
            DESCENTS_PER_AXIS * objective.freeNonlinear().length, BUDGET / (TYPICAL_STEPS * step));
    TrialPoints points = new TrialPoints(objective);
    for (int done = 0; done < Math.max(FEWEST_DESCENTS, count) && !isOver(); done++) {
      Levelled leader = best;
      if (leader != null && done % 3 == 2) {
        descendFrom(points.near(leader.theta(), NEARBY[(done / 3) % NEARBY.length]));
        continue;
      }
      Levelled chosen = new Levelled(objective.origin(), Double.POSITIVE_INFINITY, 0);
      for (int k = 0; k < SCREENED; k++) {
        double[] theta =
            (leader == null || done % 3 == 0) ? points.anywhere() : points.varied(leader.theta());
        Levelled trial = levelling.at(theta, chosen.cost());
        chosen = trial.cost() < chosen.cost() ? trial : chosen;
      }
      descendFrom(chosen.theta());
    }
  }

  /**
   * Returns the distinct ends, the lowest first. Of equals it keeps that with the fewest odd signs,
   * and then the earliest, since the search has tidied what it found.
   */
  List<Levelled> optima() {
    List<Levelled> distinct = new ArrayList<>();
    for (Levelled end : ends) {
      int[] same = Indices.where(distinct.size(), k -> agree(distinct.get(k), end));
      if (same.length == 0) {
        distinct.add(end);
      } else if (oddness(end) < oddness(distinct.get(same[0])) && !hasStarts()) {
        distinct.set(same[0], end);
      }
    }
    distinct.sort(Comparator.comparingDouble(Levelled::cost));
    return distinct;
  }

  private boolean hasStarts() {
    return Indices.any(objective.freeNonlinear(), p -> objective.bounds(p).hasStart());
  }

  private long oddness(Levelled point) {
    return objective.signs().oddness(point.theta(), objective, axes);
  }

  /** Returns every end. */
  List<Levelled> ends() {
    return ends;
  }

  /** Returns whether two rough descents ended equally low. */
  static boolean agree(Levelled one, Levelled other) {
    return Math.abs(one.largest() - other.largest())
        <= 1e-6 * one.largest() + 4 * Math.min(one.noise(), other.noise());
  }
}
