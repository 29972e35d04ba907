package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Spares;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Places parameters on their axes, within the user's ranges and bounds. */
final class Sampler {
  final Axes axes;

  private final Objective objective;
  private final int[] order;
  private final TriedValues[] tried;
  private final Spares<Sampler> spares;

  Sampler(Objective objective) {
    this(objective, objective.axes());
  }

  private Sampler(Objective objective, Axes axes) {
    this(objective, axes, axes.order(), new Spares<>(() -> new Sampler(objective, axes.copy())));
  }

  private Sampler(Objective objective, Axes axes, int[] order, Spares<Sampler> spares) {
    this.objective = objective;
    this.axes = axes;
    this.order = order;
    this.spares = spares;
    tried = TriedValues.none(objective.parameterCount());
  }

  /** Returns a sampler for one of several threads, which has tried nothing yet. */
  Sampler forWorker(int worker) {
    Sampler spare = spares.get(worker);
    return new Sampler(objective, spare.axes, order, spare.spares);
  }

  /** Returns a point with a group of parameters placed at these coordinates in the unit cube. */
  double[] place(double[] base, int[] group, double[] u, Focus focus) {
    double[] theta = Arrays.copyOf(base, base.length);
    for (int parameter : group) {
      theta[parameter] = Double.NaN;
    }
    for (int parameter : order) {
      for (int i = 0; i < group.length; i++) {
        if (group[i] == parameter) {
          theta[parameter] = value(parameter, u[i], theta, focus);
        }
      }
    }
    for (int parameter : group) {
      // A parameter with no axis has no effect either.
      theta[parameter] =
          Double.isNaN(theta[parameter]) ? objective.bounds(parameter).clamp(1) : theta[parameter];
    }
    return theta;
  }

  /** Notes a trial for the account of the search, unless the formula could not take it. */
  void noteTried(double[] theta, int[] group, double cost) {
    for (int i = 0; i < group.length && Double.isFinite(cost); i++) {
      tried[group[i]].add(theta[group[i]]);
    }
  }

  void noteTried(Sampler other) {
    noteTried(other.tried);
  }

  void noteTried(TriedValues[] others) {
    for (int p = 0; p < tried.length; p++) {
      tried[p].addAll(others[p]);
    }
  }

  void noteScan(int parameter, double one, double other) {
    tried[parameter].scanned(one, other);
  }

  private double value(int parameter, double u, double[] theta, Focus focus) {
    Bounds bounds = objective.bounds(parameter);
    if (!bounds.hasRange() && !bounds.isBounded()) {
      return axes.value(parameter, u, theta, focus);
    }
    double low = bounds.searchLow();
    double high = bounds.searchHigh();
    boolean closed = Double.isFinite(high - low);
    // Even within a range the data know best where a narrow peak or a frequency lies.
    if (!closed || u < 0.5) {
      double inferred = axes.value(parameter, closed ? 2 * u : u, theta, focus);
      if (inferred >= low && inferred <= high) {
        return inferred;
      }
      if (!closed) {
        return bounds.allows(-inferred)
            ? -inferred
            : bounds.clamp(2 * bounds.clamp(inferred) - inferred);
      }
    }
    return bounds.clamp(within(low, high, 2 * u % 1, u < 0.5));
  }

  /** Spreads values evenly over an interval or, where it spans decades, over those. */
  static double within(double low, double high, double u, boolean byDecades) {
    double far = Math.abs(high) >= Math.abs(low) ? high : low;
    double near =
        low * high > 0 ? Math.min(Math.abs(low), Math.abs(high)) : Tuning.NEAR_ZERO * Math.abs(far);
    if (!byDecades || Math.abs(far) < Tuning.SPANS_DECADES * near) {
      return low + u * (high - low);
    }
    if (low * high < 0) {
      return (u < 0.5 ? low : high) * Math.pow(Tuning.NEAR_ZERO, 1 - Math.abs(2 * u - 1));
    }
    return far * Math.pow(near / Math.abs(far), 1 - u);
  }

  /** Says for each free parameter what it was taken for, and which values were tried. */
  Map<String, String> describe() {
    Map<String, String> described = new LinkedHashMap<>();
    for (int p : objective.freeNonlinear()) {
      if (!tried[p].isEmpty()) {
        described.put(objective.name(p), tried[p].describe(axes.role(p), objective.bounds(p)));
      }
    }
    return described;
  }
}
