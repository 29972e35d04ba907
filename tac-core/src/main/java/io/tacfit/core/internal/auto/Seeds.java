package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Surrogate;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;

/** Starts that do not come from sampling: the user's, and those of easier problems. */
final class Seeds {
  private Seeds() {}

  static void fromStarts(Explorer explorer) {
    Objective objective = explorer.objective;
    int[] stated = Indices.filter(explorer.nonlinear, p -> objective.constraint(p).hasStart());
    if (stated.length > 0) {
      double[] theta = objective.origin();
      for (int parameter : stated) {
        theta[parameter] = objective.constraint(parameter).start();
      }
      complete(explorer, theta, stated);
    }
  }

  static void fromSurrogates(Explorer explorer, int effort) {
    Objective objective = explorer.objective;
    for (Surrogate surrogate : objective.model().surrogates(objective.sample())) {
      Objective easier = constrain(surrogate, objective);
      if (explorer.isSolved() || easier.freeNonlinear().length >= explorer.nonlinear.length) {
        continue;
      }
      Explorer helper = Strategy.exploreSurrogate(new Projection(easier), effort);
      explorer.points += helper.points;
      explorer.work += helper.work;
      int[] known = Indices.filter(explorer.nonlinear, p -> !easier.constraint(p).isFixed());
      for (Point found : helper.basins.upTo(helper.basins.rivalCost())) {
        double[] theta = objective.origin();
        for (int parameter : known) {
          theta[parameter] = objective.constraint(parameter).clamp(found.value(parameter));
        }
        complete(explorer, theta, known);
      }
    }
  }

  /** Carries the constraints over, and holds the parameters that the surrogate does without. */
  private static Objective constrain(Surrogate surrogate, Objective original) {
    Objective easier = Objective.of(surrogate.model(), surrogate.sample());
    Constraint[] constraints = easier.constraints();
    Arrays.fill(constraints, Constraint.NONE.withFixed(0));
    for (Term term : surrogate.model().terms()) {
      for (int p : Indices.concat(term.nonlinear(), new int[] {term.coefficient()})) {
        if (p != Term.NONE) {
          constraints[p] = p < original.parameterCount() ? original.constraint(p) : Constraint.NONE;
        }
      }
    }
    return easier.constrained(constraints);
  }

  /** Finds the other parameters with the known ones held, then lets all go. */
  private static void complete(Explorer explorer, double[] theta, int[] known) {
    int[] unknown = Indices.filter(explorer.nonlinear, p -> !Indices.contains(known, p));
    if (unknown.length == 0) {
      explorer.descend(theta, true, 0);
      return;
    }
    Screen screen = new Screen(explorer.projection, theta, unknown, Explorer.NONE);
    Point best = null;
    for (double[] start :
        explorer.sample(screen, unknown, explorer.focusOn(null), Moves.samplesFor(unknown), 4)) {
      Point point =
          explorer.descendPart(
              explorer.projection,
              unknown,
              start,
              40,
              best == null ? Double.POSITIVE_INFINITY : best.cost());
      best = best == null || point.cost() < best.cost() ? point : best;
    }
    if (best != null) {
      explorer.descend(best.theta(), true, 0);
    }
  }
}
