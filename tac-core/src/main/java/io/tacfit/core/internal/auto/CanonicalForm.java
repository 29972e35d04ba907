package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.solve.Point;
import java.util.Arrays;

/**
 * Chooses among points that give the same curve: the lowest frequencies, positive widths and
 * amplitudes, phases within a half turn, and like terms in ascending order. It needs no algebra: a
 * change is proposed, and kept if the cost stays as it was.
 */
final class CanonicalForm {
  /** Leaving a range is stranger than any distance from the starts, each of which is at most 1. */
  private static final double OUT_OF_RANGE = 1000;

  private final Exploration exploration;
  private final Axes axes;
  private Point point;

  private CanonicalForm(Exploration exploration, Point point) {
    this.exploration = exploration;
    this.point = point;
    axes = exploration.sampler.axes;
  }

  static Point of(Exploration exploration, Point point) {
    CanonicalForm form = new CanonicalForm(exploration, point);
    form.lowerFrequencies();
    for (int parameter : exploration.nonlinear) {
      form.makePositive(parameter);
    }
    if (exploration.nonlinear.length > 1) {
      for (int parameter : exploration.nonlinear) {
        form.turn(parameter);
      }
      exploration.groups().exchangeable().forEach(form::order);
    }
    return form.point;
  }

  /** Rounded times make an alias fit a shade better or worse; the lower frequency wins anyway. */
  private void lowerFrequencies() {
    double tolerated =
        point.cost() * (exploration.basins.rivalCost() / exploration.basins.best().cost());
    for (int pass = 0; pass < exploration.nonlinear.length; pass++) {
      for (double[] alias : axes.aliases(point.theta())) {
        if (isPermitted(alias)) {
          Point lower =
              exploration.descendPart(
                  exploration.projection,
                  exploration.nonlinear,
                  alias,
                  Tuning.FIRST_ITERATIONS,
                  Double.POSITIVE_INFINITY);
          if (lower.cost() <= Math.min(tolerated, Tuning.ALIAS_TOLERANCE * point.cost())
              || lower.ties(point, Point.UNCHANGED)) {
            point = lower;
            break;
          }
        }
      }
    }
  }

  private void makePositive(int parameter) {
    if (point.value(parameter) >= 0
        || isPlace(parameter)
        || accept(negated(point.theta(), parameter))) {
      return;
    }
    for (int partner : exploration.nonlinear) {
      boolean gains = partner != parameter && (isPlace(partner) || point.value(partner) < 0);
      if (gains && accept(negated(negated(point.theta(), parameter), partner))) {
        return;
      }
    }
  }

  private boolean isPlace(int parameter) {
    return axes.role(parameter) == Role.LOCATION || axes.role(parameter) == Role.PHASE;
  }

  private static double[] negated(double[] theta, int parameter) {
    theta[parameter] = -theta[parameter];
    return theta;
  }

  private void turn(int parameter) {
    if (isPlace(parameter)) {
      accept(axes.turned(point.theta(), parameter, 0));
      Point before = point;
      if (negatives(before) > 0 && accept(axes.turned(before.theta(), parameter, 1))) {
        point = negatives(point) < negatives(before) ? point : before;
      }
    }
  }

  private int negatives(Point candidate) {
    return Indices.filter(exploration.objective.freeLinear(), p -> candidate.value(p) < 0).length;
  }

  private void order(ParameterGroups.Pair pair) {
    double[] swapped = pair.swapped(point.theta());
    int key = keyOf(pair.first);
    double gain = strangeness(point.theta()) - strangeness(swapped);
    if (gain > 0 || (gain == 0 && point.value(pair.first[key]) > point.value(pair.second[key]))) {
      accept(swapped);
    }
  }

  /** Peaks are ordered by place and waves by frequency, wherever the formula names those. */
  private int keyOf(int[] group) {
    int[] frequencies = Indices.where(group.length, i -> axes.role(group[i]) == Role.FREQUENCY);
    int[] places = Indices.where(group.length, i -> axes.role(group[i]) == Role.LOCATION);
    return frequencies.length > 0 ? frequencies[0] : places.length > 0 ? places[0] : 0;
  }

  /** Measures how far a labelling is from the ranges and starts that the user gave. */
  private double strangeness(double[] theta) {
    double sum = 0;
    for (int p : exploration.nonlinear) {
      Constraint constraint = exploration.objective.constraint(p);
      sum += constraint.isOutsideRange(theta[p]) ? OUT_OF_RANGE : 0;
      if (constraint.hasStart() && theta[p] != constraint.start()) {
        sum +=
            Math.abs(theta[p] - constraint.start())
                / (Math.abs(theta[p]) + Math.abs(constraint.start()));
      }
    }
    return sum;
  }

  private boolean isPermitted(double[] theta) {
    for (int p = 0; p < theta.length; p++) {
      Constraint constraint = exploration.objective.constraint(p);
      boolean leavesRange =
          constraint.isOutsideRange(theta[p]) && !constraint.isOutsideRange(point.value(p));
      if (theta[p] != point.value(p)
          && (constraint.isFixed() || !constraint.allows(theta[p]) || leavesRange)) {
        return false;
      }
    }
    return true;
  }

  private boolean accept(double[] theta) {
    if (Arrays.equals(theta, point.theta()) || !isPermitted(theta)) {
      return false;
    }
    Point proposed = exploration.projection.at(theta);

    boolean same = proposed.ties(point, Point.UNCHANGED) || (proposed.isExact() && point.isExact());
    point = same ? proposed : point;
    return same;
  }
}
