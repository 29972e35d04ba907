package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import java.util.List;

/** Ways out of a local optimum that keep most of it: each changes a few parameters and descends. */
final class Moves {
  private static final int MOST_SWEEPS = 5;
  private static final int MOST_SWAPS = 12;

  private final Explorer explorer;
  private final Groups groups;
  private final int round;
  private Point current;

  private Moves(Explorer explorer, Groups groups, Point start, int round) {
    this.explorer = explorer;
    this.groups = groups;
    this.round = round;
    current = start;
  }

  /** Sweeps over all moves until a sweep gains nothing, or the work passes a limit. */
  static void improve(Explorer explorer, Groups groups, Point start, int round, double workLimit) {
    Moves moves = new Moves(explorer, groups, start, round);
    for (int sweep = 0; sweep < MOST_SWEEPS && explorer.work < workLimit; sweep++) {
      Point before = moves.current;
      for (int[] group : groups.replaceable) {
        if (!explorer.isSolved() && explorer.work < 2 * workLimit) {
          moves.replace(group, sweep + round);
        }
      }
      moves.swap();
      moves.flip();
      moves.current = nudge(explorer, moves.current);
      if (moves.current.cost() > before.cost() * (1 - 1e-4)) {
        break;
      }
    }
  }

  static int samplesFor(int[] group) {
    return Math.min(200, 32 * group.length * group.length);
  }

  /** Returns whether two groups of parameters play the same roles in the same order. */
  static boolean areAlike(Explorer explorer, int[] first, int[] second) {
    return first.length == second.length
        && Indices.where(
                    first.length,
                    i ->
                        explorer.sampler.axes.role(first[i])
                            != explorer.sampler.axes.role(second[i]))
                .length
            == 0;
  }

  private void attempt(double[] theta) {
    if (Indices.any(explorer.nonlinear, p -> !explorer.objective.constraint(p).allows(theta[p]))
        || explorer.isSolved()) {
      return;
    }
    Point reached = explorer.descend(theta, false, current.cost());
    current = reached.cost() < current.cost() ? reached : current;
  }

  /** Places a group anew: aimed at what it leaves unexplained, or at what there is without it. */
  private void replace(int[] group, int turn) {
    int[] others = Indices.filter(explorer.nonlinear, p -> !Indices.contains(group, p));
    Screen screen =
        new Screen(
            explorer.projection, current.theta(), group, turn % 3 == 2 ? Explorer.NONE : others);
    Focus focus = explorer.focusOn(turn % 2 == 0 ? current.theta() : screen.withoutGroup());
    for (double[] start :
        explorer.sample(screen, group, focus, samplesFor(group), round == 0 ? 2 : 3)) {
      attempt(start);
    }
  }

  /** Exchanges unlike terms that sit in each other's places, as a Gaussian and a Lorentzian can. */
  private void swap() {
    List<int[]> all = groups.swappable;
    int tried = 0;
    for (int i = 0; i < all.size(); i++) {
      for (int j = i + 1; j < all.size() && tried < MOST_SWAPS; j++) {
        if (areAlike(explorer, all.get(i), all.get(j))
            && !Indices.overlap(all.get(i), all.get(j))) {
          double[] theta = Groups.swapped(current.theta(), all.get(i), all.get(j));
          if (!explorer.projection.at(theta).ties(current, Basins.SAME)) {
            tried++;
            attempt(theta);
          }
        }
      }
    }
  }

  /** A descent cannot carry a time constant through infinity, so try the other sign outright. */
  private void flip() {
    for (int parameter : explorer.nonlinear) {
      Role role = explorer.sampler.axes.role(parameter);
      if (explorer.nonlinear.length <= 6
          && role != Role.LOCATION
          && role != Role.PHASE
          && role != Role.FREQUENCY) {
        double[] theta = current.theta();
        theta[parameter] = -theta[parameter];
        if (!explorer.projection.at(theta).ties(current, Basins.SAME)) {
          attempt(theta);
        }
      }
    }
  }

  /** Moves corners and jumps past nearby rows for as long as that gains. */
  static Point nudge(Explorer explorer, Point start) {
    Point best = start;
    for (int parameter : explorer.nonlinear) {
      for (Point before = null; before == null || Basins.beats(best, before); ) {
        before = best;
        double[] theta = before.theta();
        for (double value : explorer.sampler.axes.nudges(parameter, theta)) {
          theta[parameter] = explorer.objective.constraint(parameter).clamp(value);
          Point reached = explorer.descend(theta, false, best.cost());
          best = reached.cost() < best.cost() ? reached : best;
        }
      }
    }
    return best;
  }
}
