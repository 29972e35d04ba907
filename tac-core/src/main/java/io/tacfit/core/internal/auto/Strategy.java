package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Block;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Decides what to try and when to stop. Each round makes fresh starts and then improves on the
 * best. The more starts agree, and the more the residuals look like noise, the sooner it ends.
 */
final class Strategy {
  /** No round begins after this much work, a second or two, at effort 1. */
  private static final double WORK_LIMIT = 1.5e9;

  /** Below this much work, a few milliseconds, another round is too cheap to do without. */
  private static final double NEGLIGIBLE_WORK = 1.0e6;

  private static final int MOST_ROUNDS = 40;
  private static final double[] WIDENINGS = {0, 0, 1, 0, 0, 2.5, 0, 1, 0, 6};

  private final Explorer explorer;
  private final int effort;
  private int rounds;

  private Strategy(Explorer explorer, int effort) {
    this.explorer = explorer;
    this.effort = effort;
  }

  /** Explores an objective of any length, and returns points of its projection. */
  static Findings explore(Projection complete, int effort) {
    Objective objective = complete.objective();
    if (objective.freeNonlinear().length == 0) {
      Point solution = complete.at(objective.origin());
      List<Point> found = solution.isFinite() ? List.of(solution) : List.of();
      return new Findings(
          found, Map.of(), 0, 1, 1, 1, "the model is linear, so there is nothing to search");
    }
    boolean thinned = objective.rows() > Block.WHOLE;
    Objective explored = Thinning.ordered(thinned ? Thinning.thinned(objective) : objective);
    Explorer explorer =
        new Explorer(
            explored == objective ? complete : new Projection(explored), complete.passes());
    Strategy strategy = new Strategy(explorer, effort);
    String reason = strategy.run(true);
    List<Point> candidates = new ArrayList<>();
    for (Point point : explorer.basins.upTo(explorer.basins.rivalCost())) {
      Point tidy = Tidy.of(explorer, point);
      candidates.add(explored == objective ? tidy : complete.at(tidy.theta()));
    }
    if (thinned && !candidates.isEmpty() && candidates.get(0).isFinite()) {
      candidates.set(
          0,
          Audit.run(
              complete,
              candidates.get(0),
              new Groups(explorer).own,
              strategy.hasCorners(),
              effort));
    }
    return new Findings(
        candidates,
        explorer.sampler.describe(),
        strategy.rounds,
        explorer.points,
        explorer.descents,
        explorer.basins.agreed(),
        reason);
  }

  /** Explores a surrogate, whose rows are already few and in order. */
  static Explorer exploreSurrogate(Projection projection, int effort) {
    Explorer explorer = new Explorer(projection, projection.passes());
    if (explorer.nonlinear.length == 0) {
      explorer.basins.add(projection.at(projection.objective().origin()), true);
    } else {
      new Strategy(explorer, effort).run(false);
    }
    return explorer;
  }

  private boolean hasCorners() {
    double[] theta = explorer.basins.best().theta();
    return Indices.any(explorer.nonlinear, p -> explorer.sampler.axes.nudges(p, theta).length > 0);
  }

  /** Returns why it stopped. */
  private String run(boolean original) {
    Seeds.fromStarts(explorer);
    if (LineScan.suits(explorer) && LineScan.run(explorer) && effort == 1) {
      rounds = 1;
      return "every valley along the one axis was followed";
    }
    if (original) {
      Seeds.fromSurrogates(explorer, effort);
    }
    Groups groups = new Groups(explorer);
    int limit = effort * (original ? MOST_ROUNDS : 3);
    double workLimit = effort * WORK_LIMIT / (original ? 1 : 3);
    for (int quiet = 0; !explorer.isSolved(); ) {
      double before =
          explorer.basins.isEmpty() ? Double.POSITIVE_INFINITY : explorer.basins.best().cost();
      explorer.widening = WIDENINGS[rounds % WIDENINGS.length];
      round(groups, workLimit);
      explorer.objective.execution().progress().advanced("searching", ++rounds, limit);
      if (!explorer.basins.isEmpty()) {
        quiet = explorer.basins.best().cost() < before * (1 - 1e-5) ? 0 : quiet + 1;
        boolean thorough = !original || explorer.work > NEGLIGIBLE_WORK;
        if (quiet >= effort * (patience() + 1) - 1 && thorough) {
          return explorer.basins.agreedIndependently() > 1
              ? "independent starts agree"
              : "further rounds found nothing better";
        }
      }
      if (rounds == limit || explorer.work > workLimit) {
        return "the effort was spent; more (--effort) may find a better fit";
      }
    }
    return "the data are fitted exactly";
  }

  private void round(Groups groups, double workLimit) {
    List<double[]> starts = new ArrayList<>();
    int size = explorer.nonlinear.length;
    boolean sum = groups.components.size() > 1;
    if (sum) {
      starts.add(Assembly.build(explorer, groups, rounds));
    }
    // Sampling many components at once almost never places them all well.
    boolean crowded = groups.components.size() > 2 && size > 6;
    if (!crowded || rounds % 3 == 2) {
      Screen screen =
          new Screen(
              explorer.projection, explorer.objective.origin(), explorer.nonlinear, Explorer.NONE);
      int samples = 64 * Math.min(4, size + 1);
      starts.addAll(
          explorer.sample(
              screen,
              explorer.nonlinear,
              explorer.firstFocus(screen),
              samples,
              crowded ? 1 : rounds == 0 ? 5 : 4));
      // The best-ranked samples favour broad basins, so some starts are hardly ranked at all.
      for (int i = 0; i < Math.min(rounds, 2) && !crowded; i++) {
        starts.addAll(
            explorer.sample(screen, explorer.nonlinear, explorer.firstFocus(screen), 4, 1));
      }
    }
    Point leader = null;
    for (double[] start : starts) {
      if (!explorer.isSolved()) {
        Point reached = explorer.descend(start, true, 0);
        leader = leader == null || reached.cost() < leader.cost() ? reached : leader;
      }
    }
    if (!explorer.basins.isEmpty()) {
      // Every other round works on its own leader, so as not to circle one optimum for ever.
      Point from =
          rounds % 2 == 1 && leader != null && leader.isFinite() ? leader : explorer.basins.best();
      Moves.improve(explorer, groups, from, rounds, workLimit);
    }
  }

  /** Returns how many rounds must pass without gain. */
  private int patience() {
    // Many descents run down the same endless valley, which says little of optima elsewhere.
    int agreed = explorer.basins.best().cancels() ? 0 : explorer.basins.agreedIndependently();
    if (looksLikeNoise(explorer.projection.passes().residuals(explorer.basins.best().theta()))) {
      return agreed >= 4 ? 0 : agreed >= 2 ? 1 : 3;
    }
    return agreed >= 6 ? 2 : agreed >= 3 ? 4 : 8;
  }

  /** Neighbouring residuals that share their sign are a feature that the fit has missed. */
  private static boolean looksLikeNoise(double[] residuals) {
    double squares = 0;
    double products = 0;
    for (int i = 0; i < residuals.length; i++) {
      squares += residuals[i] * residuals[i];
      products += i == 0 ? 0 : residuals[i] * residuals[i - 1];
    }
    return products <= squares * Math.min(0.4, 2 / Math.sqrt(residuals.length));
  }
}
