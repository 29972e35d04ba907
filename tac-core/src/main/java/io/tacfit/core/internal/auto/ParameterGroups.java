package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The sets of free nonlinear parameters that moves work on. */
final class ParameterGroups {
  /** For each distinct term, such as one peak: all its parameters. */
  final List<int[]> components = new ArrayList<>();

  /** For each component, those that no other has. */
  final List<int[]> own = new ArrayList<>();

  /** What is worth placing anew while the rest stay put, the larger sets first. */
  final List<int[]> replaceable = new ArrayList<>();

  /** The formula's features that are not part of a larger one short of the whole. */
  private final List<int[]> swappable = new ArrayList<>();

  private final Axes axes;

  /** Two groups of equal size. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Pair(int[] first, int[] second) {
    /** Returns a point with their values exchanged. */
    double[] swapped(double[] theta) {
      return Indices.scatter(
          Indices.gather(theta, Indices.concat(second, first)),
          Indices.concat(first, second),
          theta.clone());
    }
  }

  ParameterGroups(Objective objective, Axes axes) {
    this.axes = axes;
    int[] free = objective.freeNonlinear();
    for (Term term : objective.model().terms()) {
      add(components, Indices.filter(term.nonlinear(), p -> Indices.contains(free, p)));
    }
    for (int[] component : components) {
      add(
          own,
          Indices.filter(
              component,
              p -> components.stream().filter(c -> Indices.contains(c, p)).count() == 1));
    }
    own.forEach(group -> add(replaceable, group));
    own.forEach(group -> add(swappable, group));
    components.forEach(group -> add(replaceable, group));
    // With many like terms, moving parts of one finds nothing that moving all of it does not.
    if (components.size() < Tuning.MANY_COMPONENTS || free.length <= Tuning.FEW_PARAMETERS) {
      for (int[] feature : axes.features()) {
        int[] group = Indices.filter(feature, p -> Indices.contains(free, p));
        add(replaceable, group);
        add(swappable, group);
      }
    }
    for (int parameter : free) {
      if (free.length <= Tuning.FEW_PARAMETERS
          || !own.stream().anyMatch(group -> Indices.contains(group, parameter))) {
        add(replaceable, new int[] {parameter});
      }
      if (free.length <= Tuning.SEVERAL_PARAMETERS) {
        add(swappable, new int[] {parameter});
      }
    }
    replaceable.removeIf(group -> group.length == free.length);
  }

  private static void add(List<int[]> groups, int[] group) {
    if (group.length > 0 && groups.stream().noneMatch(other -> Arrays.equals(other, group))) {
      groups.add(group);
    }
  }

  /** Returns whether two groups play the same roles in the same order. */
  boolean areAlike(int[] first, int[] second) {
    return first.length == second.length
        && !Indices.any(first.length, i -> axes.role(first[i]) != axes.role(second[i]));
  }

  /** Returns the pairs that could take each other's values. */
  List<Pair> exchangeable() {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < swappable.size(); i++) {
      for (int[] other : swappable.subList(i + 1, swappable.size())) {
        if (areAlike(swappable.get(i), other) && !Indices.overlap(swappable.get(i), other)) {
          pairs.add(new Pair(swappable.get(i), other));
        }
      }
    }
    return pairs;
  }
}
