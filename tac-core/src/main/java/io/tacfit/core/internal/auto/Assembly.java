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
  private static final int ITERATIONS = 12;

  private final Explorer explorer;
  private int[] placed = Explorer.NONE;
  private double[] theta;

  private Assembly(Explorer explorer) {
    this.explorer = explorer;
    theta = explorer.objective.origin();
  }

  /** Returns a start. Round 0 always adds the component that gains most; later ones vary. */
  static double[] build(Explorer explorer, Groups groups, int round) {
    Assembly assembly = new Assembly(explorer);
    for (Term term : explorer.objective.model().terms()) {
      // A term whose coefficient is not free cannot be switched off, so it comes first.
      if (!Indices.contains(explorer.objective.freeLinear(), term.coefficient())) {
        assembly.addBestOf(
            List.of(Indices.filter(term.nonlinear(), p -> Indices.contains(explorer.nonlinear, p))),
            0);
      }
    }
    List<int[]> waiting = new ArrayList<>(groups.components);
    waiting.add(explorer.nonlinear);
    while (assembly.placed.length < explorer.nonlinear.length) {
      waiting.removeIf(component -> assembly.unplaced(component).length == 0);
      List<int[]> options = waiting.size() > 1 ? waiting.subList(0, waiting.size() - 1) : waiting;
      double[] chance = explorer.sampler.next(1, 2)[0];
      assembly.addBestOf(
          round == 0
              ? assembly.unlike(options)
              : List.of(options.get((int) (chance[0] * options.size()))),
          round < 2 ? 0 : (int) (3 * chance[1] * chance[1]));
    }
    return assembly.theta;
  }

  private int[] unplaced(int[] component) {
    return Indices.filter(component, p -> !Indices.contains(placed, p));
  }

  /** Returns one of each kind of component, going by the roles of its parameters. */
  private List<int[]> unlike(List<int[]> components) {
    List<int[]> kinds = new ArrayList<>();
    for (int[] component : components) {
      if (components.size() <= 3
          || kinds.stream().noneMatch(kind -> Moves.areAlike(explorer, kind, component))) {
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
      Projection part = explorer.projection.solvingOnly(linearOf(moving));
      Screen screen = new Screen(part, theta, group, skipped == 0 ? placed : Explorer.NONE);
      List<double[]> starts =
          explorer.sample(
              screen,
              group,
              placed.length == 0 ? explorer.firstFocus(screen) : explorer.focusOn(theta),
              Moves.samplesFor(group),
              2 + skipped);
      for (double[] start : starts.subList(Math.max(0, starts.size() - 2), starts.size())) {
        Point point = explorer.descendPart(part, moving, start, ITERATIONS, bestCost);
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
    int[] lacking = Indices.filter(explorer.nonlinear, p -> !Indices.contains(available, p));
    List<Term> terms = explorer.objective.model().terms();
    return Indices.filter(
        explorer.objective.freeLinear(),
        p ->
            terms.stream()
                .anyMatch(t -> t.coefficient() == p && !Indices.overlap(t.nonlinear(), lacking)));
  }
}
