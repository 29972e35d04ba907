package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses among points that give the same curve: the lowest frequencies, positive widths and
 * amplitudes, phases within a half turn, and like terms in ascending order. It needs no algebra: a
 * change is proposed, and kept if the cost stays as it was.
 */
final class Tidy {
  private static final double UNCHANGED = 1e-8;

  private final Explorer explorer;
  private final Axes axes;
  private Point point;

  private Tidy(Explorer explorer, Point point) {
    this.explorer = explorer;
    this.point = point;
    axes = explorer.sampler.axes;
  }

  static Point of(Explorer explorer, Point point) {
    Tidy tidy = new Tidy(explorer, point);
    tidy.lowerFrequencies();
    for (int parameter : explorer.nonlinear) {
      tidy.makePositive(parameter);
    }
    if (explorer.nonlinear.length > 1) {
      for (int parameter : explorer.nonlinear) {
        tidy.turn(parameter);
      }
      tidy.order(new Groups(explorer).swappable);
    }
    return tidy.point;
  }

  /** Rounded times make an alias fit a shade better or worse; the lower frequency wins anyway. */
  private void lowerFrequencies() {
    double tolerated = point.cost() * (explorer.basins.rivalCost() / explorer.basins.best().cost());
    for (int pass = 0; pass < explorer.nonlinear.length; pass++) {
      for (double[] alias : axes.aliases(point.theta())) {
        if (isPermitted(alias)) {
          Point lower =
              explorer.descendPart(
                  explorer.projection, explorer.nonlinear, alias, 30, Double.POSITIVE_INFINITY);
          if (lower.cost() <= Math.min(tolerated, 1.001 * point.cost())
              || lower.ties(point, UNCHANGED)) {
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
    for (int partner : explorer.nonlinear) {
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
    return Indices.filter(explorer.objective.freeLinear(), p -> candidate.value(p) < 0).length;
  }

  private void order(List<int[]> groups) {
    for (int i = 0; i < groups.size(); i++) {
      for (int j = i + 1; j < groups.size(); j++) {
        int[] first = groups.get(i);
        int[] second = groups.get(j);
        if (Moves.areAlike(explorer, first, second) && !Indices.overlap(first, second)) {
          double[] swapped = Groups.swapped(point.theta(), first, second);
          int key = keyOf(first);
          double gain = strangeness(point.theta()) - strangeness(swapped);
          if (gain > 0 || (gain == 0 && point.value(first[key]) > point.value(second[key]))) {
            accept(swapped);
          }
        }
      }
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
    for (int p : explorer.nonlinear) {
      Constraint constraint = explorer.objective.constraint(p);
      sum += constraint.isOutsideRange(theta[p]) ? 1000 : 0;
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
      Constraint constraint = explorer.objective.constraint(p);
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
    Point proposed = explorer.projection.at(theta);

    boolean same = proposed.ties(point, UNCHANGED) || (proposed.isExact() && point.isExact());
    point = same ? proposed : point;
    return same;
  }
}
