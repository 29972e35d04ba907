package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Axes.Role;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses among points that give the same curve: the lowest frequencies, positive widths and
 * amplitudes, phases within a half turn, and like terms in ascending order. It needs no algebra: a
 * change is proposed, and kept if the cost stays as it was. A change that keeps the cost but gives
 * the linear parameters other sizes is no mere spelling: it makes a twin.
 */
final class CanonicalForm {

  private final List<Point> twins = new ArrayList<>();
  private final Exploration exploration;
  private final Axes axes;
  private Point point;

  private CanonicalForm(Exploration exploration, Point point) {
    this.exploration = exploration;
    this.point = point;
    axes = exploration.axes;
  }

  /** Returns the canonical form of a point, and then that of each twin met on the way. */
  static List<Point> withTwins(Exploration exploration, Point point) {
    CanonicalForm form = tidied(exploration, point);
    List<Point> all = new ArrayList<>(List.of(form.point));
    for (Point twin : form.twins) {
      if (all.size() < Tuning.MOST_EQUALS && all.stream().noneMatch(twin::isBeside)) {
        all.add(tidied(exploration, twin).point);
      }
    }
    return all;
  }

  private static CanonicalForm tidied(Exploration exploration, Point point) {
    CanonicalForm form = new CanonicalForm(exploration, point);
    form.lowerFrequencies();
    form.reverseWaves();
    for (int parameter : exploration.nonlinear) {
      form.makePositive(parameter);
    }
    if (exploration.nonlinear.length > 1) {
      for (int parameter : exploration.nonlinear) {
        form.turn(parameter);
      }
      exploration.groups().exchangeable().forEach(form::order);
    }
    return form;
  }

  /** Rounded times make an alias fit a shade better or worse; the lower frequency wins anyway. */
  private void lowerFrequencies() {
    double tolerated =
        point.cost() * (exploration.basins.rivalCost() / exploration.basins.best().cost());
    for (int pass = 0; pass < exploration.nonlinear.length; pass++) {
      for (double[] alias : axes.aliases(point.theta())) {
        if (isPermitted(alias)) {
          Point lower = exploration.probe(alias, Tuning.FIRST_ITERATIONS, Double.POSITIVE_INFINITY);
          if (lower.cost() <= Math.min(tolerated, Tuning.ALIAS_TOLERANCE * point.cost())
              || lower.ties(point, Point.UNCHANGED)) {
            point = lower;
            break;
          }
        }
      }
    }
  }

  /**
   * A wave of several harmonics, or one that sweeps, runs forwards only if all its parts change
   * sign at once.
   */
  private void reverseWaves() {
    int[] frequencies = Indices.filter(exploration.nonlinear, p -> axes.role(p) == Role.FREQUENCY);
    if (frequencies.length > 0 && !Indices.any(frequencies, p -> point.value(p) > 0)) {
      double[] reversed = point.theta();
      for (int p :
          Indices.filter(
              exploration.nonlinear,
              q -> axes.role(q) == Role.FREQUENCY || axes.role(q) == Role.PHASE)) {
        reversed[p] = -reversed[p];
      }
      accept(reversed, false);
    }
  }

  private void makePositive(int parameter) {
    if (point.value(parameter) >= 0) {
      // An exponent's other sign may exchange two plateaus.
      if (axes.role(parameter) != Role.LOCATION
          && exploration.projection.linear().length > 1
          && exploration.nonlinear.length > 1
          && exploration.nonlinear.length <= Tuning.SEVERAL_PARAMETERS) {
        Point before = point;
        accept(negated(point.theta(), parameter), false);
        point = before;
      }
      return;
    }
    // A true place may have a mirror image in the data, which is another curve.
    if (isPlace(parameter) && !hasNoSign(parameter)) {
      return;
    }
    if (accept(negated(point.theta(), parameter), false) || isPlace(parameter)) {
      return;
    }
    for (int partner : exploration.nonlinear) {
      boolean gains = partner != parameter && (isPlace(partner) || point.value(partner) < 0);
      if (gains && accept(negated(negated(point.theta(), parameter), partner), false)) {
        return;
      }
    }
  }

  private boolean hasNoSign(int parameter) {
    Passes passes = exploration.projection.passes();
    return !Indices.contains(exploration.objective.signs().places(), parameter)
        && axes.role(parameter) == Role.LOCATION
        && Vectors.length(
                Vectors.minus(
                    passes.residuals(point.theta()),
                    passes.residuals(negated(point.theta(), parameter))))
            <= Point.UNCHANGED * exploration.projection.responseNorm();
  }

  private boolean isPlace(int parameter) {
    return axes.role(parameter).isPlace();
  }

  private static double[] negated(double[] theta, int parameter) {
    return Vectors.with(theta, parameter, -theta[parameter]);
  }

  private void turn(int parameter) {
    accept(axes.turned(point.theta(), parameter, 0), false);
    Point before = point;
    if (negatives(before) > 0 && accept(axes.turned(before.theta(), parameter, 0.5), false)) {
      point = negatives(point) < negatives(before) ? point : before;
    }
  }

  private int negatives(Point candidate) {
    return Indices.filter(exploration.objective.freeLinear(), p -> candidate.value(p) < 0).length;
  }

  private void order(ParameterGroups.Pair pair) {
    double[] swapped = pair.swapped(point.theta());
    int key = keyOf(pair.first());
    double gain = strangeness(exploration, point.theta()) - strangeness(exploration, swapped);
    if (gain > 0
        || (gain == 0 && point.value(pair.first()[key]) > point.value(pair.second()[key]))) {
      accept(swapped, true);
    } else if (exploration.nonlinear.length <= Tuning.FEW_PARAMETERS) {
      Point before = point;
      accept(swapped, true);
      point = before;
    }
  }

  /** Peaks are ordered by place and waves by frequency, wherever the formula names those. */
  private int keyOf(int[] group) {
    int[] frequencies = Indices.where(group.length, i -> axes.role(group[i]) == Role.FREQUENCY);
    int[] places = Indices.where(group.length, i -> axes.role(group[i]) == Role.LOCATION);
    return frequencies.length > 0 ? frequencies[0] : places.length > 0 ? places[0] : 0;
  }

  /** Measures how far a labelling is from the ranges and starts that the user gave. */
  static double strangeness(Exploration exploration, double[] theta) {
    double sum = 0;
    for (int p : exploration.nonlinear) {
      Bounds bounds = exploration.objective.bounds(p);
      sum += bounds.isOutsideRange(theta[p]) ? Tuning.OUT_OF_RANGE : 0;
      if (bounds.hasStart() && theta[p] != bounds.start()) {
        sum +=
            Math.abs(theta[p] - bounds.start()) / (Math.abs(theta[p]) + Math.abs(bounds.start()));
      }
    }
    return sum;
  }

  private boolean isPermitted(double[] theta) {
    for (int p = 0; p < theta.length; p++) {
      Bounds bounds = exploration.objective.bounds(p);
      boolean leavesRange =
          bounds.isOutsideRange(theta[p]) && !bounds.isOutsideRange(point.value(p));
      if (theta[p] != point.value(p)
          && (bounds.isFixed() || !bounds.allows(theta[p]) || leavesRange)) {
        return false;
      }
    }
    return true;
  }

  /** Takes a change that is a mere spelling, and notes one that makes a twin. */
  private boolean accept(double[] theta, boolean exchanges) {
    if (Arrays.equals(theta, point.theta()) || !isPermitted(theta)) {
      return false;
    }
    Point proposed = exploration.projection.at(theta);

    // Unwinding a phase also takes away its rounding error.
    boolean same =
        proposed.ties(point, Point.UNCHANGED)
            || Math.abs(proposed.cost() - point.cost()) <= point.noise()
            || (proposed.isExact() && point.isExact());
    if (same && !axes.has(Axes.Shape.WAVE) && !hasSameSizes(proposed, exchanges)) {
      twins.add(proposed);
      return false;
    }
    point = same ? proposed : point;
    return same;
  }

  private boolean hasSameSizes(Point other, boolean inAnyOrder) {
    int[] linear = exploration.projection.linear();
    double[] these = Indices.tabulate(linear.length, j -> Math.abs(point.value(linear[j])));
    double[] those = Indices.tabulate(linear.length, j -> Math.abs(other.value(linear[j])));
    if (inAnyOrder) {
      Arrays.sort(these);
      Arrays.sort(those);
    }
    return !Indices.any(
        linear.length, j -> Math.abs(these[j] - those[j]) > Tuning.SAME_SIZE * these[j]);
  }
}
