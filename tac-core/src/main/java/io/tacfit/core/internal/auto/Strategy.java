package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Decides what to try and when to stop. Each round makes fresh starts and then attacks the best.
 * The more starts agree, and the more the residuals look like noise, the sooner it ends.
 */
final class Strategy {
  private static final List<Move> FRESH_STARTS =
      List.of(Move.GROW, Move.WIDEN, Move.ASSEMBLE, Move.SAMPLE);
  private static final List<Move> ATTACKS =
      List.of(
          Move.RESCAN,
          Move.ANCHOR,
          Move.BORROW,
          Move.REPLACE,
          Move.SWAP,
          Move.LEAP,
          Move.NUDGE,
          Move.CRAWL);
  private static final List<Move> ON_ALL_ROWS = List.of(Move.FAINT_TERMS, Move.NUDGE);

  private final Exploration exploration;
  private final Basins basins;
  private final int effort;
  private final boolean brief;

  private Strategy(Exploration exploration, boolean brief) {
    this.exploration = exploration;
    this.brief = brief;
    basins = exploration.basins;
    effort = exploration.plan.effort();
  }

  /** Explores an objective of any length, and returns points of its projection. */
  static Findings explore(Projection complete, Plan plan, List<double[]> seeds) {
    Objective objective = complete.objective();
    if (objective.freeNonlinear().length == 0) {
      Point solution = complete.at(objective.origin());
      List<Point> found = solution.isFinite() ? List.of(solution) : List.of();
      return new Findings(
          found, Map::of, 0, 1, 1, 1, "the model is linear, so there is nothing to search");
    }
    Objective explored = Thinning.explored(objective);
    Exploration exploration =
        new Exploration(
            explored == objective ? complete : new Projection(explored),
            complete.passes(),
            plan,
            new Budget(
                plan.effort() * plan.share(),
                plan.isPositive()
                    ? Math.min(objective.free().length, Tuning.MOST_FOR_POSITIVE)
                    : objective.free().length));
    // What a free search left is often degenerate, and must not be what the positive one builds on.
    (plan.isPositive() ? List.<double[]>of() : seeds).forEach(exploration::startFrom);
    String reason = new Strategy(exploration, false).run();
    (plan.isPositive() ? seeds : List.<double[]>of())
        .forEach(seed -> exploration.descend(seed, false, 0));
    List<Point> candidates = new ArrayList<>();
    for (Point point : Contenders.of(exploration)) {
      candidates.add(explored == objective ? point : complete.at(point.theta()));
    }
    if (explored.rows() < objective.rows()
        && !candidates.isEmpty()
        && candidates.get(0).isFinite()) {
      candidates.set(0, onAllRows(exploration, complete, candidates.get(0)));
    }
    return new Findings(
        candidates,
        exploration.sampler::describe,
        exploration.round,
        exploration.budget.points(),
        exploration.descents,
        exploration.basins.agreed(),
        reason);
  }

  /** Explores for a few rounds an objective whose rows are already few and in order. */
  static Basins exploreBriefly(Objective easier, Exploration original, Plan plan) {
    Projection projection = new Projection(easier);
    return runBriefly(
        new Exploration(
            projection,
            projection.passes(),
            plan.without(Move.RESCAN),
            original.budget.part(Tuning.SURROGATE_SHARE)));
  }

  static Basins runBriefly(Exploration exploration) {
    if (exploration.nonlinear.length == 0) {
      exploration.basins.add(exploration.projection.at(exploration.objective.origin()), true);
    } else {
      new Strategy(exploration, true).run();
    }
    return exploration.basins;
  }

  /** Looks for what thinned rows cannot show: faint features, and the exact place of a corner. */
  private static Point onAllRows(Exploration thinned, Projection complete, Point found) {
    boolean hasCorners =
        Indices.any(thinned.nonlinear, p -> thinned.axes.nudges(p, found.theta()).length > 0);
    if (!hasCorners
        && thinned.groups().own.stream()
            .noneMatch(group -> FaintTerms.isIdle(complete, found, group))) {
      return found;
    }
    Projection ordered = new Projection(Thinning.ordered(complete.objective()));
    Exploration exploration =
        new Exploration(
            ordered,
            ordered.passes(),
            thinned.plan,
            new Budget(Tuning.ALL_ROWS_SHARE * thinned.plan.effort(), 0));
    exploration.startFrom(found.theta());
    if (exploration.basins.isEmpty()) {
      return found;
    }
    for (Move move : ON_ALL_ROWS) {
      move.make(exploration);
    }
    return complete.at(Contenders.preferred(exploration, exploration.current()).theta());
  }

  /** Returns why it stopped. */
  private String run() {
    Move.STARTS.make(exploration);
    Move.LINE_SCAN.make(exploration);
    if (!brief) {
      Move.FIRST_LOOK.make(exploration);
    }
    if (exploration.verdict != null && effort == 1) {
      exploration.round = 1;
      return exploration.verdict.reason;
    }
    Move.SURROGATES.make(exploration);
    int limit = effort * (brief ? Tuning.SURROGATE_ROUNDS : Tuning.MOST_ROUNDS);
    for (int quiet = 0; !exploration.isOver(); ) {
      // What the first look left open gets all the rounds that it would have had without it.
      double before =
          exploration.looked && exploration.round == 0 ? Double.POSITIVE_INFINITY : bestCost();
      makeFreshStarts();
      attack();
      exploration
          .objective
          .execution()
          .progress()
          .advanced("searching", ++exploration.round, limit);
      quiet = basins.isEmpty() || bestCost() < before * (1 - Tuning.ROUND_GAIN) ? 0 : quiet + 1;
      if (hasWaitedEnough(quiet)) {
        return agreed() > 1 ? "independent starts agree" : "further rounds found nothing better";
      }
      if (exploration.round == limit || isOutOfBudget()) {
        return "the effort was spent; more (--effort) may find a better fit";
      }
    }
    return exploration.isSolved() ? "the data are fitted exactly" : "the time was up";
  }

  /**
   * A simulation gets few rounds for its budget, so one that has not been confirmed may overdraw
   * it.
   */
  private boolean isOutOfBudget() {
    boolean unconfirmed =
        exploration.objective.traits().runsForward()
            && !basins.isEmpty()
            && basins.agreedIndependently() < Tuning.CONFIRMING_STARTS
            && !exploration.residualsLookLikeNoise();
    return unconfirmed ? exploration.budget.isOverdrawn() : exploration.budget.isSpent();
  }

  private double bestCost() {
    return basins.isEmpty() ? Double.POSITIVE_INFINITY : basins.best().cost();
  }

  private void makeFreshStarts() {
    exploration.resetCurrent(null);
    for (Move move : FRESH_STARTS) {
      move.make(exploration);
    }
    exploration.errands.run();
  }

  /** Sweeps over the attacks until a sweep gains nothing. */
  private void attack() {
    if (basins.isEmpty()) {
      return;
    }
    // Every other round works on its own best start, so as not to circle one optimum for ever.
    exploration.resetCurrent(exploration.round % 2 == 1 ? exploration.current() : basins.best());
    for (exploration.sweep = 0;
        exploration.sweep < Tuning.MOST_SWEEPS && !exploration.budget.isSpent();
        exploration.sweep++) {
      double before = exploration.current().cost();
      for (Move move : ATTACKS) {
        move.make(exploration);
      }
      exploration.errands.run();
      if (exploration.current().cost() > before * (1 - Tuning.SWEEP_GAIN)) {
        break;
      }
    }
  }

  private boolean hasWaitedEnough(int quietRounds) {
    if (basins.isEmpty() || (!brief && !exploration.looked && exploration.budget.isNegligible())) {
      return false;
    }
    return quietRounds + 1
        >= effort
            * (Tuning.patience(
                    agreed(), exploration.residualsLookLikeNoise(), basins.nearlyAsGood())
                + 1);
  }

  /**
   * Starts that all end on one plateau, or in one endless valley, say nothing of optima elsewhere.
   */
  private int agreed() {
    return exploration.isAtLimit(basins.best()) ? 0 : basins.agreedIndependently();
  }
}
