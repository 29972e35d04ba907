package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.numeric.Indices;
import java.util.Arrays;

/** The whole search for one smooth nonlinear parameter: scan its axis and descend each valley. */
final class LineScan {

  /** The values tried, in the order of their trying, and their costs. */
  private static final class Line {
    private final Exploration exploration;
    private final Screen screen;
    private final Focus focus;
    double[] values = new double[32];
    double[] costs = new double[32];
    int count;

    Line(Exploration exploration, Screen screen, Focus focus) {
      this.exploration = exploration;
      this.screen = screen;
      this.focus = focus;
    }

    void add(double u) {
      if (count == values.length) {
        values = Arrays.copyOf(values, 2 * count);
        costs = Arrays.copyOf(costs, 2 * count);
      }
      double[] theta =
          exploration.sampler.place(screen.base(), screen.group(), new double[] {u}, focus);
      values[count] = theta[screen.group()[0]];
      costs[count] = screen.cost(theta);
      exploration.sampler.noteTried(theta, screen.group(), costs[count++]);
    }

    void fillLowGaps(int nodes) {
      double low = Tuning.LOW_GAP * Arrays.stream(costs, 0, nodes).min().orElseThrow();
      for (int i = 1; i < nodes; i++) {
        for (int k = 1;
            k <= Tuning.NODES_IN_LOW_GAP && Math.min(costs[i - 1], costs[i]) < low;
            k++) {
          add((i - 0.5 + k / (Tuning.NODES_IN_LOW_GAP + 1.0)) / nodes);
        }
      }
    }
  }

  private LineScan() {}

  private static boolean suits(Exploration exploration) {
    Role role =
        exploration.nonlinear.length == 1
            ? exploration.axes.role(exploration.nonlinear[0])
            : Role.UNKNOWN;
    return (role == Role.SCALE || role == Role.EXPONENT || role == Role.OFFSET)
        && !exploration.axes.has(Axes.Shape.STAIRCASE)
        && !exploration.axes.has(Axes.Shape.RINGING);
  }

  /** Settles the search if the axis proves simple enough. */
  static void run(Exploration exploration) {
    if (!suits(exploration)) {
      return;
    }
    int[] group = exploration.nonlinear;
    int parameter = group[0];
    Bounds bounds = exploration.objective.bounds(parameter);
    int nodes =
        exploration.axes.resolution(parameter)
            * (bounds.hasRange() || bounds.isBounded() ? Tuning.NODES_FACTOR_IN_LIMITS : 1);
    Screen screen = exploration.screenOfAll();
    Focus focus = exploration.focusOn(null);
    Line line = new Line(exploration, screen, focus);
    for (int i = 0; i < nodes; i++) {
      line.add((i + 0.5) / nodes);
    }
    if (exploration.objective.termsUsing(parameter).length > 1) {
      line.fillLowGaps(nodes);
    }
    exploration.budget.chargeScreening(line.count, exploration.objective, 1);
    int[] order = Indices.order(Arrays.copyOf(line.values, line.count));
    int[] valleys = valleys(Indices.gather(line.costs, order));
    double[] theta = screen.base().clone();
    for (int rank = 0; rank < Math.min(valleys.length, 2 * Tuning.MOST_VALLEYS); rank++) {
      theta[parameter] = line.values[order[valleys[rank]]];
      exploration.startFrom(theta);
    }
    // A pole has a valley in every gap between rows, which no scan of this length resolves.
    boolean simple =
        valleys.length <= Tuning.MOST_VALLEYS
            && !exploration.basins.isEmpty()
            && (exploration.axes.role(parameter) != Role.OFFSET
                || (exploration.residualsLookLikeNoise()
                    && exploration
                        .objective
                        .irregularity(exploration.basins.best().theta())
                        .isEmpty()));
    exploration.verdict = simple ? Verdict.ONE_AXIS : null;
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
    return Indices.least(minima, Indices.gather(costs, minima), minima.length);
  }
}
