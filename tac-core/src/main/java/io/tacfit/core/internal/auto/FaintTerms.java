package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;

/**
 * Checks on all rows what was found on a few. A faint feature is invisible in a subsample, and the
 * term meant for it fits noise instead. On all rows such a term is idle, and is placed anew there.
 */
final class FaintTerms {
  private FaintTerms() {}

  static void place(Exploration exploration, SampleStream stream) {
    for (int attempt = 0; attempt < Tuning.FAINT_ATTEMPTS * exploration.plan.effort(); attempt++) {
      for (int[] group : exploration.groups().own) {
        Point best = exploration.current();
        if (!exploration.budget.isSpent() && isIdle(exploration.projection, best, group)) {
          double affordable =
              exploration.budget.samplesFor(
                  Tuning.FAINT_SHARE, exploration.objective, exploration.nonlinear.length);
          int samples =
              (int)
                  Math.max(
                      Tuning.FEWEST_FAINT_SAMPLES, Math.min(Tuning.MOST_FAINT_SAMPLES, affordable));
          Screen screen = exploration.screen(best.theta(), group);
          exploration
              .sample(
                  stream,
                  screen,
                  exploration.focusOn(best.theta()),
                  samples,
                  Tuning.REPLACEMENT_STARTS)
              .forEach(exploration::attempt);
        }
      }
    }
  }

  static boolean isIdle(Projection projection, Point point, int[] group) {
    return projection.coefficientsOf(group).length > 0
        && projection.without(point.theta(), group).cost()
            < point.cost() * (1 + Tuning.IDLE_VARIANCES / projection.objective().rows());
  }
}
