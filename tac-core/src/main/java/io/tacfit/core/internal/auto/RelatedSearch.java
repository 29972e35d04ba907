package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The search under relations among parameters. Without them every move has its full reach, and an
 * optimum that then keeps to them is the answer. Otherwise it seeds a search within them.
 */
final class RelatedSearch {

  private RelatedSearch() {}

  static Findings run(Projection projection, Plan plan, Findings unrelated) {
    Objective objective = projection.objective();
    List<double[]> seeds = new ArrayList<>();
    unrelated.candidates().forEach(point -> seeds.add(point.theta()));
    boolean tooLarge =
        objective.model() instanceof IndexedModel
            && objective.free().length > Tuning.MOST_SEARCHED_WHOLE;
    if (!seeds.isEmpty() && (objective.allows(seeds.get(0)) || tooLarge)) {
      return unrelated.withCandidates(seeds.stream().map(projection::at).toList());
    }
    if (!seeds.isEmpty()) {
      seeds.addAll(bestOrders(projection, seeds.get(0)));
    }
    // These two rank their samples without solving for the linear parameters as a projection does.
    return Strategy.explore(
        projection, plan.without(Move.FIRST_LOOK).without(Move.LINE_SCAN), seeds);
  }

  /** A relation tells like terms apart, so it matters which of them takes which values. */
  private static List<double[]> bestOrders(Projection projection, double[] theta) {
    Objective objective = projection.objective();
    List<ParameterGroups.Pair> pairs =
        new ParameterGroups(objective, objective.axes()).exchangeable();
    List<double[]> orders = new ArrayList<>(List.of(theta));
    for (int i = 0; i < orders.size(); i++) {
      for (ParameterGroups.Pair pair : pairs) {
        double[] order = objective.clamped(pair.swapped(orders.get(i)));
        if (orders.size() < Tuning.MOST_ORDERS
            && orders.stream().noneMatch(o -> Arrays.equals(o, order))) {
          orders.add(order);
        }
      }
    }
    return orders.stream()
        .map(projection::at)
        .sorted(Comparator.comparingDouble(Point::cost))
        .limit(Tuning.ORDERS_FOLLOWED)
        .map(Point::theta)
        .toList();
  }
}
