package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds a sum one component at a time, each placed against what the earlier ones leave. Cost then
 * grows with the number of components, not as a power of it.
 */
final class Assembly {

  private final SampleStream stream;

  private final Exploration exploration;
  private int[] placed = Exploration.NONE;
  private double[] theta;

  private Assembly(Exploration exploration, SampleStream stream) {
    this.stream = stream;
    this.exploration = exploration;
    theta = exploration.objective.origin();
  }

  /**
   * Descends from one such sum. Round 0 always adds the component that gains most; later ones vary.
   */
  static void build(Exploration exploration, SampleStream stream) {
    if (exploration.groups().components.size() > 1) {
      exploration.errands.addScouting(scout -> scout.follow(List.of(built(scout, stream))));
    }
  }

  private static double[] built(Exploration exploration, SampleStream stream) {
    ParameterGroups groups = exploration.groups();
    int round = exploration.round;
    Assembly assembly = new Assembly(exploration, stream);
    for (Term term : exploration.objective.model().terms()) {
      // A term whose coefficient is not free cannot be switched off, so it comes first.
      if (!Indices.contains(exploration.objective.freeLinear(), term.coefficient())) {
        assembly.addBestOf(
            List.of(
                Indices.filter(term.nonlinear(), p -> Indices.contains(exploration.nonlinear, p))),
            0);
      }
    }
    List<int[]> waiting = new ArrayList<>(groups.components);
    waiting.add(exploration.nonlinear);
    while (assembly.placed.length < exploration.nonlinear.length) {
      waiting.removeIf(component -> assembly.unplaced(component).length == 0);
      List<int[]> options = waiting.size() > 1 ? waiting.subList(0, waiting.size() - 1) : waiting;
      double[] chance = stream.next(1, 2)[0];
      assembly.addBestOf(
          round == 0
              ? assembly.unlike(options)
              : List.of(options.get((int) (chance[0] * options.size()))),
          round < 2 ? 0 : (int) ((Tuning.MOST_SKIPPED + 1) * chance[1] * chance[1]));
    }
    return assembly.theta;
  }

  private int[] unplaced(int[] component) {
    return Indices.without(component, placed);
  }

  /** Returns one of each kind of component, going by the roles of its parameters. */
  private List<int[]> unlike(List<int[]> components) {
    List<int[]> kinds = new ArrayList<>();
    for (int[] component : components) {
      if (components.size() <= Tuning.MANY_COMPONENTS
          || kinds.stream().noneMatch(kind -> exploration.groups().areAlike(kind, component))) {
        kinds.add(component);
      }
    }
    return kinds;
  }

  /** Adds one of these components, passing over so many of its best placings. */
  private void addBestOf(List<int[]> components, int skipped) {
    double bestCost = Double.POSITIVE_INFINITY;
    int[] bestPlaced = Indices.concat(placed, unplaced(components.get(0)));
    double[] best = theta;
    for (int[] component : components) {
      int[] group = unplaced(component);
      if (group.length == 0) {
        continue;
      }
      int[] moving = Indices.concat(placed, group);
      Projection part = exploration.projection.solvingOnly(linearOf(moving));
      Screen screen = new Screen(part, theta, group, skipped == 0 ? placed : Exploration.NONE);
      List<double[]> starts =
          exploration.sample(
              stream,
              screen,
              placed.length == 0 ? exploration.firstFocus(screen) : exploration.focusOn(theta),
              Tuning.samplesOfGroup(group.length),
              Tuning.REPLACEMENT_STARTS + skipped);
      for (double[] start :
          starts.subList(Math.max(0, starts.size() - Tuning.REPLACEMENT_STARTS), starts.size())) {
        Point point =
            exploration.descendPart(part, moving, start, Tuning.ASSEMBLY_ITERATIONS, bestCost);
        if (point.cost() < bestCost) {
          bestCost = point.cost();
          bestPlaced = moving;
          best = point.theta();
        }
      }
    }
    placed = bestPlaced;
    theta = best;
  }

  /** Returns the free coefficients of the terms that need no parameter but these. */
  private int[] linearOf(int[] available) {
    int[] lacking = Indices.without(exploration.nonlinear, available);
    return Indices.without(
        exploration.objective.freeLinear(), exploration.projection.coefficientsOf(lacking));
  }
}
