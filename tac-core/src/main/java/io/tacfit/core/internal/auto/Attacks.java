package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;

/** Ways out of a local optimum that keep most of it: each changes a few parameters and descends. */
final class Attacks {
  private Attacks() {}

  /**
   * Places each group anew: aimed at what it leaves unexplained, or at what there is without it.
   */
  static void replace(Exploration exploration, SampleStream stream) {
    int turn = exploration.round + exploration.sweep;
    for (int[] group : exploration.groups().replaceable) {
      if (exploration.isSolved() || exploration.budget.isOverdrawn()) {
        return;
      }
      double[] theta = exploration.current().theta();
      // Letting the others follow hides a place that one of them already takes, so not always.
      int[] following =
          turn % 3 == 1 ? Exploration.NONE : Indices.without(exploration.nonlinear, group);
      Screen screen = new Screen(exploration.projection, theta, group, following);
      Focus focus = exploration.focusOn(turn % 2 == 0 ? theta : screen.withoutGroup());
      int kept = Tuning.REPLACEMENT_STARTS + Math.min(1, exploration.round);
      exploration
          .sample(stream, screen, focus, Tuning.samplesOfGroup(group.length), kept)
          .forEach(exploration::attempt);
    }
  }

  /** Exchanges unlike terms that sit in each other's places, as a Gaussian and a Lorentzian can. */
  static void swap(Exploration exploration) {
    int tried = 0;
    for (ParameterGroups.Pair pair : exploration.groups().exchangeable()) {
      if (tried < Tuning.MOST_SWAPS
          && attemptIfDifferent(exploration, pair.swapped(exploration.current().theta()))) {
        tried++;
      }
    }
  }

  private static boolean attemptIfDifferent(Exploration exploration, double[] theta) {
    boolean different =
        !exploration.projection.at(theta).ties(exploration.current(), Tuning.SAME_BASIN);
    if (different) {
      exploration.attempt(theta);
    }
    return different;
  }

  /** Moves corners and jumps past nearby rows for as long as that gains. */
  static void nudge(Exploration exploration) {
    for (int parameter : exploration.nonlinear) {
      for (Point before = null; before == null || Basins.beats(exploration.current(), before); ) {
        before = exploration.current();
        double[] theta = before.theta();
        for (double value : exploration.axes.nudges(parameter, theta)) {
          theta[parameter] = exploration.objective.bounds(parameter).clamp(value);
          exploration.attempt(theta);
        }
      }
    }
  }
}
