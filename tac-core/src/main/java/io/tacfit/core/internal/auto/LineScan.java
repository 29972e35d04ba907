package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.numeric.Indices;

/** The whole search for one smooth nonlinear parameter: scan its axis and descend each valley. */
final class LineScan {
  private static final int MOST_VALLEYS = 3;

  private LineScan() {}

  static boolean suits(Explorer explorer) {
    Role role =
        explorer.nonlinear.length == 1
            ? explorer.sampler.axes.role(explorer.nonlinear[0])
            : Role.UNKNOWN;
    return role == Role.SCALE || role == Role.EXPONENT || role == Role.OFFSET;
  }

  /** Returns whether the axis was simple enough for the scan to settle the matter. */
  static boolean run(Explorer explorer) {
    int[] group = explorer.nonlinear;
    int parameter = group[0];
    Constraint constraint = explorer.objective.constraint(parameter);
    int nodes =
        explorer.sampler.axes.resolution(parameter)
            * (constraint.hasRange() || constraint.isBounded() ? 3 : 1);
    Screen screen =
        new Screen(explorer.projection, explorer.objective.origin(), group, Explorer.NONE);
    Focus focus = explorer.focusOn(null);
    double[] values = new double[nodes];
    double[] unordered = new double[nodes];
    double[] u = new double[1];
    for (int i = 0; i < nodes; i++) {
      u[0] = (i + 0.5) / nodes;
      double[] theta = explorer.sampler.place(screen.base(), group, u, focus);
      values[i] = theta[parameter];
      unordered[i] = screen.cost(theta);
    }
    explorer.points += nodes;
    int[] order = Indices.order(values);
    double[] costs = Indices.gather(unordered, order);
    int[] valleys = valleys(costs);
    double[] theta = screen.base().clone();
    for (int rank = 0; rank < Math.min(valleys.length, 2 * MOST_VALLEYS); rank++) {
      theta[parameter] = values[order[valleys[rank]]];
      explorer.descend(theta, true, 0);
    }
    return valleys.length <= MOST_VALLEYS && !explorer.basins.isEmpty();
  }

  /** Returns the local minima that are at least half as deep as the deepest, deepest first. */
  private static int[] valleys(double[] costs) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = 0;
    for (double cost : costs) {
      lowest = Math.min(lowest, cost);
      highest = Double.isFinite(cost) ? Math.max(highest, cost) : highest;
    }
    double brim = Math.min((lowest + highest) / 2, 1000 * lowest + 1e-3 * highest);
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
