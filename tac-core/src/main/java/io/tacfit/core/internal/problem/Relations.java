package io.tacfit.core.internal.problem;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.model.Relation;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns a constraint between named parameters into relations, and checks that they can all hold.
 */
final class Relations {
  private Relations() {}

  /**
   * Returns one relation or, if it names indexed parameters without a level, one for each level.
   */
  static List<Relation> named(
      Objective objective, Map<String, Double> coefficients, double lower, double upper) {
    if (!(lower <= upper)
        || (Double.isInfinite(lower) && Double.isInfinite(upper))
        || !coefficients.values().stream().allMatch(Double::isFinite)) {
      throw new InputException(
          "a constraint needs finite coefficients and a finite limit, with the lower limit first");
    }
    List<String> names = new ArrayList<>(coefficients.keySet());
    List<int[]> meant = names.stream().map(name -> meant(objective, name)).toList();
    Set<Map<Integer, Double>> sums = new LinkedHashSet<>();
    IndexedModel indexed = objective.model() instanceof IndexedModel model ? model : null;
    for (int cell = 0; cell < (indexed == null ? 1 : indexed.cells().count()); cell++) {
      int[] own = indexed == null ? new int[0] : indexed.parametersOf(cell);
      Map<Integer, Double> sum = new LinkedHashMap<>();
      for (int k = 0; k < names.size(); k++) {
        int[] all = meant.get(k);
        int[] here = all.length == 1 ? all : Indices.filter(all, p -> Indices.contains(own, p));
        sum.merge(here[0], coefficients.getOrDefault(names.get(k), 0.0), Double::sum);
      }
      sum.values().removeIf(coefficient -> coefficient == 0);
      sums.add(sum);
    }
    // Vm <= Vm[control] says nothing of the control itself.
    sums.removeIf(sum -> sum.isEmpty() && lower <= 0 && upper >= 0);
    if (sums.isEmpty() || sums.contains(Map.<Integer, Double>of())) {
      throw new InputException("the constraint does not depend on any parameter");
    }
    return sums.stream()
        .map(
            sum ->
                new Relation(
                    sum.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    sum.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    lower,
                    upper))
        .toList();
  }

  /** Takes {@code Vm[state]}, as the formula has it, for {@code Vm}. */
  private static int[] meant(Objective objective, String name) {
    if (name.contains("*")) {
      throw new InputException("a constraint names its parameters in full, not as " + name);
    }
    String plain = name;
    if (objective.model() instanceof IndexedModel indexed && !indexed.parameters().contains(name)) {
      for (String factor : indexed.cells().factors()) {
        plain = plain.replace("[" + factor + "]", "");
      }
    }
    return Settings.named(objective, plain, "constraint");
  }

  /**
   * A relation on one parameter is a bound or a fixed value, which every search knows how to keep.
   */
  static Objective added(Objective objective, List<Relation> relations) {
    Objective result = objective;
    for (Relation relation : relations) {
      Bounds[] allBounds = result.allBounds();
      int first = relation.parameters()[0];
      Bounds narrowed = relation.narrowed(allBounds[first]);
      if (narrowed == null) {
        result = result.related(relation);
      } else {
        Settings.checkConsistent(objective.name(first), narrowed);
        allBounds[first] = narrowed;
        result = result.within(allBounds);
      }
    }
    return result;
  }

  static void checkFeasible(Objective objective) {
    if (!objective.relations().isEmpty()
        && new Region(objective, objective.free()).nearest(objective.clamped(objective.origin()))
            == null) {

      boolean limited =
          objective.relations().stream()
              .flatMapToInt(relation -> Arrays.stream(relation.parameters()))
              .mapToObj(objective::bounds)
              .anyMatch(own -> own.isBounded() || own.isFixed());
      throw new InputException(
          "the constraints are contradictory: no values satisfy "
              + Words.list(objective.describeRelations(relation -> true))
              + (limited ? " together with the bounds and fixed values" : ""));
    }
  }
}
