package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.List;

/**
 * Checks on all rows what was found on a few. A faint feature is invisible in a subsample, and the
 * term meant for it fits noise instead. On all rows such a term is idle, and is placed anew there.
 */
final class Audit {
  /** A term that lowers the sum of squares by fewer variances than this could be fitting noise. */
  private static final double IDLE = 40;

  private static final double WORK_FOR_A_TERM = 1e9;
  private static final int ATTEMPTS = 2;

  private Audit() {}

  /** Returns a point of the complete projection that is no worse than the one given. */
  static Point run(
      Projection complete, Point found, List<int[]> components, boolean hasCorners, int effort) {
    if (!hasCorners && components.stream().noneMatch(group -> isIdle(complete, found, group))) {
      return found;
    }
    Objective ordered = Thinning.ordered(complete.objective());
    Projection projection = new Projection(ordered);
    Explorer explorer = new Explorer(projection, projection.passes());
    Point best = explorer.descend(found.theta(), false, 0);
    int samples =
        (int)
            Math.max(
                16,
                Math.min(300, WORK_FOR_A_TERM / (6.0 * ordered.rows() * ordered.free().length)));
    for (int attempt = 0; attempt < ATTEMPTS * effort && best.isFinite(); attempt++) {
      for (int[] group : components) {
        if (isIdle(projection, best, group)) {
          Screen screen = new Screen(projection, best.theta(), group, Explorer.NONE);
          for (double[] start :
              explorer.sample(screen, group, explorer.focusOn(best.theta()), samples, 2)) {
            Point reached = explorer.descend(start, false, best.cost());
            best = reached.cost() < best.cost() ? reached : best;
          }
        }
      }
    }
    return complete.at(Tidy.of(explorer, Moves.nudge(explorer, best)).theta());
  }

  private static boolean isIdle(Projection projection, Point point, int[] group) {
    double[] theta = point.theta();
    int[] kept = projection.linear();
    for (Term term : projection.objective().model().terms()) {
      if (Indices.overlap(term.nonlinear(), group) && Indices.contains(kept, term.coefficient())) {
        theta[term.coefficient()] = 0;
        kept = Indices.filter(kept, p -> p != term.coefficient());
      }
    }
    double limit = point.cost() * (1 + IDLE / projection.objective().rows());
    return kept.length < projection.linear().length
        && projection.solvingOnly(kept).at(theta).cost() < limit;
  }
}
