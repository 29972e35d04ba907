package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import java.util.List;
import java.util.SplittableRandom;

/** Plausible points on the automatic search's axes, for a search by another measure to screen. */
public final class TrialPoints {
  private final Objective objective;
  private final Sampler sampler;
  private final Focus focus;
  private final List<int[]> features;
  private final SplittableRandom random = new SplittableRandom(1);

  public TrialPoints(Objective objective) {
    this.objective = objective;
    sampler = new Sampler(objective);
    focus = new EvenFocus(objective.sample());
    features = sampler.axes.features();
  }

  /** Returns a point with every nonlinear parameter placed afresh. */
  public double[] anywhere() {
    return placed(objective.origin(), objective.freeNonlinear());
  }

  /** Returns a point with one feature of the curve placed afresh. */
  public double[] varied(double[] theta) {
    return features.isEmpty()
        ? anywhere()
        : placed(theta, features.get(random.nextInt(features.size())));
  }

  /** Returns a point whose values differ by up to a share of their yardsticks. */
  public double[] near(double[] theta, double share) {
    double[] moved = theta.clone();
    for (int p : objective.freeNonlinear()) {
      moved[p] += share * random.nextDouble(-1, 1) * sampler.axes.yardstick(p, theta);
    }
    return objective.clamped(moved);
  }

  private double[] placed(double[] base, int[] group) {
    return sampler.place(base, group, random.doubles(group.length).toArray(), focus);
  }
}
