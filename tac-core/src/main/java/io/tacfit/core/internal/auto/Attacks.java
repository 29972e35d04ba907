package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Point;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Ways out of a local optimum that keep most of it: each changes a few parameters and descends. */
final class Attacks {
  private Attacks() {}

  /**
   * Places each group anew: aimed at what it leaves unexplained, or at what there is without it.
   */
  static void replace(Exploration exploration, SampleStream stream) {
    for (int[] group : exploration.groups().replaceable) {
      Supplier<SampleStream> own = stream.setAside(Tuning.samplesOfGroup(group.length));
      exploration.errands.addAttack(
          () -> !exploration.budget.isOverdrawn(), branch -> replace(branch, own.get(), group));
    }
  }

  private static void replace(Exploration exploration, SampleStream stream, int[] group) {
    int turn = exploration.round + exploration.sweep;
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

  /** Like peaks mostly have like shapes, so that only the place of one has to be searched for. */
  static void borrow(Exploration exploration, SampleStream stream) {
    ParameterGroups groups = exploration.groups();
    for (int[] group : groups.own) {
      int[] places = Indices.filter(group, p -> exploration.axes.role(p).isPlace());
      List<int[]> lenders =
          groups.own.stream()
              .filter(other -> !Arrays.equals(other, group) && groups.areAlike(group, other))
              .toList();
      if (places.length != 1
          || group.length <= Tuning.INTRICATE_SHAPE
          || lenders.isEmpty()
          || exploration.isOver()
          || exploration.budget.isOverdrawn()) {
        continue;
      }
      double[] theta = exploration.current().theta();
      int[] lender = lenders.get((int) (stream.next(1, 1)[0][0] * lenders.size()));
      double[] borrowed =
          exploration.objective.clamped(
              Indices.scatter(Indices.gather(theta, lender), group, theta.clone()));
      Screen screen =
          new Screen(
              exploration.projection,
              borrowed,
              places,
              Indices.without(exploration.nonlinear, group));
      exploration
          .sample(
              stream,
              screen,
              exploration.focusOn(theta),
              Tuning.samplesOfGroup(1),
              Tuning.REPLACEMENT_STARTS)
          .forEach(exploration::attempt);
    }
  }

  /** Exchanges unlike terms that sit in each other's places, as a Gaussian and a Lorentzian can. */
  static void swap(Exploration exploration) {
    exploration.swaps = 0;
    for (ParameterGroups.Pair pair : exploration.groups().exchangeable()) {
      exploration.errands.addAttack(
          () -> exploration.swaps < Tuning.MOST_SWAPS, branch -> swap(branch, pair));
    }
  }

  private static void swap(Exploration exploration, ParameterGroups.Pair pair) {
    double[] theta = pair.swapped(exploration.current().theta());
    if (!exploration.projection.at(theta).ties(exploration.current(), Tuning.SAME_BASIN)) {
      exploration.swaps++;
      exploration.attempt(theta);
    }
  }

  /**
   * A parameter with little effect is dragged into one valley by the errors of the others, from
   * wherever a descent starts.
   */
  static void leap(Exploration exploration) {
    int[] all = exploration.nonlinear;
    Objective objective = exploration.objective;
    if (exploration.sweep > 0
        || exploration.round > 1
        || all.length < 3
        || all.length > Tuning.SEVERAL_PARAMETERS
        || objective.rows() > Tuning.SCANT_ROWS
        || objective.traits().runsForward()) {
      return;
    }
    for (int p : Indices.filter(all, q -> exploration.axes.role(q) == Role.SCALE)) {
      for (double factor : new double[] {Tuning.LEAP, 1 / Tuning.LEAP}) {
        Point from = exploration.current();
        double[] far = objective.clamped(Vectors.with(from.theta(), p, factor * from.value(p)));
        Point followed =
            exploration.descendPart(
                exploration.projection,
                Indices.without(all, p),
                far,
                Tuning.ASSEMBLY_ITERATIONS,
                Tuning.NEARLY_AS_GOOD * from.cost());
        if (followed.cost() < Tuning.NEARLY_AS_GOOD * from.cost()) {
          exploration.attempt(followed.theta());
        }
      }
    }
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
