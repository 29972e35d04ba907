package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The sets of free nonlinear parameters that moves work on. */
final class Groups {
  /** For each distinct term, such as one peak: all its parameters. */
  final List<int[]> components = new ArrayList<>();

  /** For each component, those that no other has. */
  final List<int[]> own = new ArrayList<>();

  /** What is worth placing anew while the rest stay put, the larger sets first. */
  final List<int[]> replaceable = new ArrayList<>();

  /** The formula's features that are not part of a larger one short of the whole. */
  final List<int[]> swappable = new ArrayList<>();

  Groups(Explorer explorer) {
    int[] free = explorer.nonlinear;
    for (Term term : explorer.objective.model().terms()) {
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
    if (components.size() < 3 || free.length <= 4) {
      for (int[] feature : explorer.sampler.axes.features()) {
        int[] group = Indices.filter(feature, p -> Indices.contains(free, p));
        add(replaceable, group);
        add(swappable, group);
      }
    }
    for (int parameter : free) {
      if (free.length <= 4 || !own.stream().anyMatch(group -> Indices.contains(group, parameter))) {
        add(replaceable, new int[] {parameter});
      }
      if (free.length <= 6) {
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

  /** Returns a point with the values of two groups of equal size exchanged. */
  static double[] swapped(double[] theta, int[] first, int[] second) {
    double[] swapped = theta.clone();
    for (int i = 0; i < first.length; i++) {
      swapped[first[i]] = theta[second[i]];
      swapped[second[i]] = theta[first[i]];
    }
    return swapped;
  }
}
