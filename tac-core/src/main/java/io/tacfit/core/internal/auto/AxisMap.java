package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Projection;
import java.util.Map;

/** The automatic search's axes, for others to place parameters on. It belongs to one thread. */
public final class AxisMap {
  private final Objective explored;
  private final Sampler sampler;
  private final Focus focus;

  public AxisMap(Objective complete) {
    explored = Thinning.explored(complete);
    sampler = new Sampler(explored);
    Projection projection = new Projection(explored);
    double[] origin = explored.origin();
    int[] all = explored.freeNonlinear();
    double[] baseline =
        projection.canLeaveOut(origin, all)
            ? projection.rough().without(origin, all).theta()
            : null;
    focus =
        new ResidualFocus(
            projection.passes(), new Passes(complete), baseline, 0, false, new Budget(1, 0));
  }

  /**
   * Returns the objective on the rows that the search explores, which are fewer if data are long.
   */
  public Objective explored() {
    return explored;
  }

  /** Returns a point with a group of parameters placed at these coordinates in the unit cube. */
  public double[] place(double[] base, int[] group, double[] unit) {
    double[] theta = sampler.place(base, group, unit, focus);
    sampler.noteTried(theta, group, 0);
    return theta;
  }

  /**
   * Returns a point with every nonlinear parameter placed; those with a range, in rising order
   * along it.
   */
  public double[] placeAll(double[] unit) {
    int[] all = explored.freeNonlinear();
    double[] base = explored.origin();
    int[] open = Indices.where(all.length, i -> !explored.bounds(all[i]).hasRange());
    for (int i = 0; i < all.length; i++) {
      Bounds limits = explored.bounds(all[i]);
      base[all[i]] =
          limits.hasRange()
              ? limits.clamp(
                  Sampler.within(
                      limits.searchLow(),
                      limits.searchHigh(),
                      unit[i],
                      limits.searchLow() * limits.searchHigh() > 0))
              : base[all[i]];
    }
    double[] theta =
        sampler.place(base, Indices.map(open, i -> all[i]), Indices.gather(unit, open), focus);
    sampler.noteTried(theta, all, 0);
    return theta;
  }

  /** Says for each parameter placed so far what it was taken for, and which values it had. */
  public Map<String, String> describe() {
    return sampler.describe();
  }
}
