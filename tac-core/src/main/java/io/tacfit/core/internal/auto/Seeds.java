package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Surrogate;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import java.util.Arrays;

/**
 * Starts that owe nothing to earlier results: the user's, those of easier problems, and samples.
 */
final class Seeds {
  private Seeds() {}

  static void fromScreenedSamples(Exploration exploration, SampleStream stream) {
    boolean crowded = isCrowded(exploration);
    if (!crowded || (exploration.round + 1) % Tuning.CROWD_PERIOD == 0) {
      int kept = crowded ? 1 : Tuning.FRESH_STARTS + (exploration.round == 0 ? 1 : 0);
      int samples = Tuning.samplesOfWhole(exploration.nonlinear.length);
      exploration.errands.addScouting(
          scout -> {
            Screen screen = scout.screenOfAll();
            scout.follow(scout.sample(stream, screen, scout.firstFocus(screen), samples, kept));
          });
    }
  }

  private static boolean isCrowded(Exploration exploration) {
    return exploration.groups().components.size() > Tuning.CROWD_COMPONENTS
        && exploration.nonlinear.length > Tuning.CROWD_PARAMETERS;
  }

  static void fromStarts(Exploration exploration, SampleStream stream) {
    Objective objective = exploration.objective;
    int[] stated = Indices.filter(exploration.nonlinear, p -> objective.bounds(p).hasStart());
    if (stated.length > 0) {
      double[] theta = objective.origin();
      for (int parameter : stated) {
        theta[parameter] = objective.bounds(parameter).start();
      }
      complete(exploration, stream, theta, stated);
    }
  }

  static void fromSurrogates(Exploration exploration, SampleStream stream) {
    Objective objective = exploration.objective;
    for (double[] suggested : objective.model().hints().starts(objective.sample())) {
      exploration.errands.addStart(
          objective.clamped(objective.expand(Indices.gather(suggested, objective.free()))));
    }
    exploration.errands.run();
    for (Surrogate surrogate : objective.model().hints().surrogates(objective)) {
      Objective easier = constrain(surrogate, objective);
      if (exploration.isOver() || easier.freeNonlinear().length > exploration.nonlinear.length) {
        continue;
      }
      Basins solutions =
          Strategy.exploreBriefly(
              easier, exploration, exploration.plan.without(Move.SURROGATES).without(Move.GROW));
      for (Point found :
          solutions.upTo(solutions.isEmpty() ? 0 : Tuning.NEARLY_AS_GOOD * solutions.rivalCost())) {
        double[] suggested =
            surrogate
                .back()
                .apply(
                    Indices.tabulate(
                        easier.parameterCount(),
                        p ->
                            surrogate.uses(p)
                                ? found.value(p)
                                : p < objective.parameterCount()
                                    ? objective.bounds(p).fixed()
                                    : Double.NaN));
        int[] known = Indices.filter(exploration.nonlinear, p -> Double.isFinite(suggested[p]));
        double[] theta = objective.origin();
        for (int parameter : known) {
          theta[parameter] = objective.bounds(parameter).clamp(suggested[parameter]);
        }
        complete(exploration, stream, theta, known);
        // Solving back may have picked the wrong root, so the others are also searched for.
        int[] shared = Indices.filter(known, p -> surrogate.uses(p));
        if (shared.length < known.length && known.length - shared.length <= Tuning.FEW_PARAMETERS) {
          complete(exploration, stream, theta, shared);
        }
      }
    }
  }

  /** Carries the constraints over, and holds the parameters that the surrogate does without. */
  private static Objective constrain(Surrogate surrogate, Objective original) {
    Objective easier = original.helper(surrogate.model(), surrogate.sample());
    Bounds[] allBounds = easier.allBounds();
    Arrays.setAll(
        allBounds,
        p ->
            !surrogate.uses(p)
                ? Bounds.NONE.withFixed(0)
                : p < original.parameterCount() ? original.bounds(p) : Bounds.NONE);
    return easier.within(allBounds);
  }

  /** Finds the other parameters with the known ones held, then lets all go. */
  private static void complete(
      Exploration exploration, SampleStream stream, double[] theta, int[] known) {
    int[] unknown = Indices.without(exploration.nonlinear, known);
    if (unknown.length == 0) {
      exploration.startFrom(theta);
      return;
    }
    Screen screen = exploration.screen(theta, unknown);
    Point best = null;
    for (double[] start :
        exploration.sample(
            stream,
            screen,
            exploration.focusOn(null),
            Tuning.samplesOfGroup(unknown.length),
            Tuning.FRESH_STARTS)) {
      Point point =
          exploration.descendPart(
              exploration.projection,
              unknown,
              start,
              Tuning.FIRST_ITERATIONS,
              best == null ? Double.POSITIVE_INFINITY : best.cost());
      best = best == null || point.cost() < best.cost() ? point : best;
    }
    if (best != null) {
      exploration.startFrom(best.theta());
    }
  }
}
