package io.tacfit.core.internal.plugged;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Evaluator;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.model.Workspace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How a parameter of someone else's model turns a sine. The code cannot be read, but a whole turn
 * leaves a row's value as it was, and a part of one does not.
 */
enum Periodicity {
  PHASE,
  ANGULAR_FREQUENCY,
  FREQUENCY,
  PERIOD;

  /** Points tried for each guess, and how many must show the turn. */
  private static final int DRAWS = 24;

  private static final int CONVINCING = 2;

  /** A whole turn changes a value by less than this share of what a part of one does. */
  private static final double RETURNS = 1e-6;

  /** Returns the angle that a value gives on a row at x = 1. */
  double angle(double value) {
    return switch (this) {
      case PHASE, ANGULAR_FREQUENCY -> value;
      case FREQUENCY -> 2 * Math.PI * value;
      case PERIOD -> 2 * Math.PI / value;
    };
  }

  /** Returns the value that gives an angle there. */
  double value(double angle) {
    return this == FREQUENCY ? angle / (2 * Math.PI) : angle(angle);
  }

  /** Returns it for each nonlinear parameter of a model of one predictor that has one. */
  static Map<Integer, Periodicity> of(Objective objective) {
    Map<Integer, Periodicity> found = new HashMap<>();
    // Where every x is whole, an angular frequency comes round after a whole turn as a phase does.
    boolean whole =
        Arrays.stream(objective.sample().predictors()[0]).allMatch(x -> x == Math.rint(x));
    List<Periodicity> guesses =
        whole ? List.of(ANGULAR_FREQUENCY, PHASE, FREQUENCY, PERIOD) : List.of(values());
    for (int p : objective.rows() == 0 ? new int[0] : objective.freeNonlinear()) {
      guesses.stream()
          .filter(guess -> guess.holds(p, objective))
          .findFirst()
          .ifPresent(guess -> found.put(p, guess));
    }
    return found;
  }

  private boolean holds(int parameter, Objective objective) {
    SplittableRandom random = new SplittableRandom(1);
    Evaluator evaluator = objective.model().evaluator(Workspace.plain(1));
    double[] x = objective.sample().predictors()[0];
    int shown = 0;
    for (int draw = 0; draw < DRAWS && shown < CONVINCING; draw++) {
      int row = random.nextInt(x.length);
      double turn = this == PHASE ? 2 * Math.PI : 2 * Math.PI / Math.abs(x[row]);
      double[] theta = objective.origin();
      for (int p : objective.freeNonlinear()) {
        Bounds limits = objective.bounds(p);
        // Rates and widths on the scale of x keep an envelope from vanishing.
        double size = random.nextDouble(0.5, 2) * Math.pow(Math.abs(x[row]), random.nextInt(3) - 1);
        theta[p] =
            Double.isFinite(limits.searchHigh() - limits.searchLow())
                ? random.nextDouble(limits.searchLow(), limits.searchHigh())
                : limits.clamp(size);
      }
      if (!Double.isFinite(
          objective.bounds(parameter).searchHigh() - objective.bounds(parameter).searchLow())) {
        theta[parameter] = objective.bounds(parameter).clamp(value(turn * random.nextDouble(1, 3)));
      }
      evaluator.load(objective.inputs(), row, 1);
      double start = angle(theta[parameter]);
      double here = at(start, parameter, theta, evaluator, objective);
      double part =
          Math.abs(at(start + turn / Math.E, parameter, theta, evaluator, objective) - here);
      double whole = Math.abs(at(start + turn, parameter, theta, evaluator, objective) - here);
      if (part > RETURNS * Math.abs(here) && Double.isFinite(part + whole)) {
        if (whole > RETURNS * part) {
          return false;
        }
        shown++;
      }
    }
    return shown == CONVINCING;
  }

  /** Returns the sum of a parameter's terms at an angle; NaN outside its bounds. */
  private double at(
      double angle, int parameter, double[] theta, Evaluator evaluator, Objective objective) {
    theta[parameter] = value(angle);
    if (!Arrays.stream(theta).allMatch(Double::isFinite)
        || !objective.bounds(parameter).allows(theta[parameter])) {
      return Double.NaN;
    }
    evaluator.set(theta);
    List<Term> terms = objective.model().terms();
    return IntStream.range(0, terms.size())
        .filter(t -> terms.get(t).uses(parameter))
        .mapToDouble(t -> evaluator.column(t)[0])
        .sum();
  }
}
