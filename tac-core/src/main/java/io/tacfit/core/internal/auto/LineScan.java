package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Indices;

/** The whole search for one smooth nonlinear parameter: scan its axis and descend each valley. */
final class LineScan {

  private LineScan() {}

  private static boolean suits(Exploration exploration) {
    Role role =
        exploration.nonlinear.length == 1
            ? exploration.sampler.axes.role(exploration.nonlinear[0])
            : Role.UNKNOWN;
    return role == Role.SCALE || role == Role.EXPONENT || role == Role.OFFSET;
  }

  /** Settles the search if the axis proves simple enough. */
  static void run(Exploration exploration) {
    if (!suits(exploration)) {
      return;
    }
    int[] group = exploration.nonlinear;
    int parameter = group[0];
    Constraint constraint = exploration.objective.constraint(parameter);
    int nodes =
        exploration.sampler.axes.resolution(parameter)
            * (constraint.hasRange() || constraint.isBounded() ? Tuning.NODES_FACTOR_IN_LIMITS : 1);
    Screen screen =
        new Screen(exploration.projection, exploration.objective.origin(), group, Exploration.NONE);
    Focus focus = exploration.focusOn(null);
    double[] values = new double[nodes];
    double[] unordered = new double[nodes];
    double[] u = new double[1];
    for (int i = 0; i < nodes; i++) {
      u[0] = (i + 0.5) / nodes;
      double[] theta = exploration.sampler.place(screen.base(), group, u, focus);
      values[i] = theta[parameter];
      unordered[i] = screen.cost(theta);
    }
    exploration.budget.chargeScreening(nodes, exploration.objective, 1);
    int[] order = Indices.order(values);
    double[] costs = Indices.gather(unordered, order);
    int[] valleys = valleys(costs);
    double[] theta = screen.base().clone();
    for (int rank = 0; rank < Math.min(valleys.length, 2 * Tuning.MOST_VALLEYS); rank++) {
      theta[parameter] = values[order[valleys[rank]]];
      exploration.startFrom(theta);
    }
    exploration.settled = valleys.length <= Tuning.MOST_VALLEYS && !exploration.basins.isEmpty();
  }

  /** Returns the local minima that are at least half as deep as the deepest, deepest first. */
  private static int[] valleys(double[] costs) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (double cost : costs) {
      lowest = Math.min(lowest, cost);
      highest = Double.isFinite(cost) ? Math.max(highest, cost) : highest;
    }
    double brim =
        Math.min(
            (lowest + highest) / 2,
            Tuning.SHALLOW_VALLEY * lowest + highest / Tuning.SHALLOW_VALLEY);
    int last = costs.length - 1;
    int[] minima =
        Indices.where(
            costs.length,
            i ->
                costs[i] <= brim
                    && Double.isFinite(costs[i])
                    && (i == 0 || costs[i] < costs[i - 1])
                    && (i == last || costs[i] <= costs[i + 1]));
    int[] order = Indices.order(Indices.gather(costs, minima));
    for (int i = 0; i < order.length; i++) {
      order[i] = minima[order[i]];
    }
    return order;
  }
}
