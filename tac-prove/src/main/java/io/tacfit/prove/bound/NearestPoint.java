package io.tacfit.prove.bound;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.prove.arithmetic.EnclosedColumn;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.model.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Seeks the direction that gives a {@link Certificate} its best bound: that of the shortest
 * residuals which the enclosures allow. Nothing here need be exact.
 *
 * <p>Each column, times its coefficient, lies in a polytope. Corners of those are taken in as they
 * are needed, and mixed by least squares (Wolfe's method). A row's error needs no corners: it
 * shortens that row's residual directly.
 */
final class NearestPoint {
  /** A column that is added to the residuals, times a number in a range. */
  record Summand(EnclosedColumn column, double low, double high) {
    static Summand of(double[] values, double most) {
      return new Summand(EnclosedColumn.of(values), -most, most);
    }
  }

  private static final int MOST_STEPS = 60;
  private static final int MOST_TRIALS = 30;

  /** Steps that no longer shorten the residuals still turn them, which large coefficients need. */
  private static final int MOST_IDLE = 3;

  /**
   * Corners lie this much too far out, so that a direction clears the true ones before it is best.
   */
  private static final double ROOM = 1.05;

  /**
   * Where the goal is out of reach, this share of the best bound will do, or any below a trifle.
   */
  private static final double NEAR_ENOUGH = 0.7;

  private static final double TRIFLE = 0.2;

  private static final class Corner {
    final int summand;
    final double[] values;
    final double[] errors;
    double weight;
    double change;

    Corner(int summand, double[] values, double[] errors, double weight) {
      this.summand = summand;
      this.values = values;
      this.errors = errors;
      this.weight = weight;
    }
  }

  private final List<Summand> summands;
  private final Effort effort;
  private final int rows;
  private final List<Corner> corners = new ArrayList<>();
  private final double[] residuals;
  private final double[] errors;

  NearestPoint(List<Summand> summands, Effort effort) {
    this.summands = summands;
    this.effort = effort;
    rows = summands.get(0).column().rows();
    residuals = new double[rows];
    errors = new double[rows];
    for (int s = 0; s < summands.size(); s++) {
      Summand summand = summands.get(s);
      double nearest = new Range(summand.low(), summand.high()).clamp(0);
      double share =
          summand.high() > summand.low()
              ? (nearest - summand.low()) / (summand.high() - summand.low())
              : 0;
      corners.add(corner(s, summand.low(), new double[0], 1 - share));
      if (summand.high() > summand.low()) {
        corners.add(corner(s, summand.high(), new double[0], share));
      }
      Kernels.SCALAR.axpy(nearest, summand.column().centre(), residuals, rows);
    }
    corners.forEach(corner -> Kernels.SCALAR.axpy(corner.weight, corner.errors, errors, rows));
  }

  /** Returns the best bound that it finds, and stops once that is above a goal or cannot be. */
  double bound(ToDoubleFunction<double[]> certificate, double goal) {
    double[] best = null;
    double promise = 0;
    int idle = 0;
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      if (!descend()) {
        continue;
      }
      double[] direction = shortened();
      double length = Math.sqrt(Vectors.squares(direction));
      if (!(length > TRIFLE * goal && length > 0)) {
        break;
      }
      Arrays.setAll(direction, i -> direction[i] / length);
      double estimate = takeCorners(direction);
      if (estimate > promise) {
        best = direction;
        promise = estimate;
        double bound = estimate >= goal ? certificate.applyAsDouble(direction) : 0;
        if (bound >= goal) {

          return bound;
        }
      }
      idle = length < before * (1 - 1e-12) ? 0 : idle + 1;
      if ((length < goal && promise > NEAR_ENOUGH * length) || idle >= MOST_IDLE) {

        break;
      }
      before = length;
    }
    return best == null ? 0 : certificate.applyAsDouble(best);
  }

  /** Takes the products of a direction with the column's terms, to move against them. */
  private Corner corner(int summand, double coefficient, double[] slopes, double weight) {
    Summand own = summands.get(summand);
    EnclosedColumn column = own.column();
    double size = Math.abs(coefficient) * room(own);
    double[] values = new double[rows];
    double[] sizes = new double[rows];
    Kernels.SCALAR.axpy(coefficient, column.centre(), values, rows);
    Kernels.SCALAR.axpy(size, column.error(), sizes, rows);
    for (int k = 0; k < slopes.length; k++) {
      double[] term = column.terms()[k];
      Kernels.SCALAR.axpy(-Math.signum(slopes[k]) * size, term, values, term.length);
    }
    return new Corner(summand, values, sizes, weight);
  }

  private static double room(Summand summand) {
    return summand.high() > summand.low() ? ROOM : 1;
  }

  /** Takes in each corner that lies further against a direction, and returns about its bound. */
  private double takeCorners(double[] direction) {
    double[] sizes = Indices.tabulate(rows, i -> Math.abs(direction[i]));
    double[] reached = new double[summands.size()];
    Arrays.fill(reached, Double.POSITIVE_INFINITY);
    for (Corner corner : corners) {
      double own = Vectors.dot(direction, corner.values) - Vectors.dot(sizes, corner.errors);
      reached[corner.summand] = Math.min(reached[corner.summand], own);
    }
    double bound = 0;
    for (int s = 0; s < reached.length; s++) {
      Summand summand = summands.get(s);
      double[][] terms = summand.column().terms();
      double[] slopes = new double[terms.length];
      double doubt = Vectors.dot(sizes, summand.column().error());
      for (int k = 0; k < terms.length; k++) {
        slopes[k] = Vectors.dot(terms[k], direction);
        doubt += Math.abs(slopes[k]);
      }
      effort.computed(2.0 * rows * (4 + terms.length));
      double along = Vectors.dot(direction, summand.column().centre());
      double low = summand.low();
      double high = summand.high();
      bound += Math.min(low * along - Math.abs(low) * doubt, high * along - Math.abs(high) * doubt);
      double atLow = low * along - Math.abs(low) * doubt * room(summand);
      double atHigh = high * along - Math.abs(high) * doubt * room(summand);
      double gain = reached[s] - Math.min(atLow, atHigh);
      if (gain > 1e-9 * Math.max(-low, high) * (doubt + Math.abs(along))) {
        corners.add(corner(s, atLow < atHigh ? low : high, slopes, 0));
      }
    }
    return bound;
  }

  /** Returns the residuals, each moved towards zero by its error. */
  private double[] shortened() {
    double[] left = new double[rows];
    for (int i = 0; i < rows; i++) {
      left[i] = Math.copySign(Math.max(0, Math.abs(residuals[i]) - errors[i]), residuals[i]);
    }
    return left;
  }

  /** Takes a Newton step in the corners' weights. Returns false if it ran into a weight of zero. */
  private boolean descend() {
    setChanges();
    double step = 1;
    Corner blocking = null;
    double[] byValues = new double[rows];
    double[] byErrors = new double[rows];
    for (Corner corner : corners) {
      Kernels.SCALAR.axpy(corner.change, corner.values, byValues, rows);
      Kernels.SCALAR.axpy(corner.change, corner.errors, byErrors, rows);
      if (corner.weight + step * corner.change < 0) {
        step = -corner.weight / corner.change;
        blocking = corner;
      }
    }
    double least = leastUpTo(step, byValues, byErrors);
    blocking = least < step ? null : blocking;
    step = least;
    if (step > 0) {
      Kernels.SCALAR.axpy(step, byValues, residuals, rows);
      Kernels.SCALAR.axpy(step, byErrors, errors, rows);
      for (Corner corner : corners) {
        corner.weight = Math.max(0, corner.weight + step * corner.change);
      }
    }
    return !corners.remove(blocking);
  }

  /** Returns the step that shortens the residuals most. A row can come into play on the way. */
  private double leastUpTo(double longest, double[] byValues, double[] byErrors) {
    double low = 0;
    double high = longest;
    double step = longest;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double slope = 0;
      double bend = 0;
      for (int i = 0; i < rows; i++) {
        double residual = residuals[i] + step * byValues[i];
        double left = Math.abs(residual) - errors[i] - step * byErrors[i];
        double rate = left > 0 ? Math.signum(residual) * byValues[i] - byErrors[i] : 0;
        slope += left * rate;
        bend += rate * rate;
      }
      effort.computed(3.0 * rows);
      double next = step - slope / bend;
      if (slope == 0 || (slope < 0 && trial == 0) || Math.abs(next - step) < 1e-9 * step) {
        return step;
      }
      low = slope < 0 ? step : low;
      high = slope < 0 ? high : step;
      step = next > low && next < high ? next : low / 2 + high / 2;
    }
    return Double.isFinite(step) ? step : 0;
  }

  /** A summand's weights add up to 1, so its other corners trade with its heaviest. */
  private void setChanges() {
    double[] left = shortened();
    Corner[] heaviest = new Corner[summands.size()];
    for (Corner corner : corners) {
      corner.change = 0;
      Corner held = heaviest[corner.summand];
      heaviest[corner.summand] = held == null || corner.weight > held.weight ? corner : held;
    }
    double[] signs = Indices.tabulate(rows, i -> Math.signum(left[i]));
    Orthogonal trades = new Orthogonal();
    List<Corner> trading = new ArrayList<>();
    for (Corner corner : corners) {
      Corner partner = heaviest[corner.summand];
      if (corner != partner) {
        double[] trade = new double[rows];
        for (int i = 0; i < rows; i++) {
          double sign = signs[i];
          trade[i] =
              sign
                  * (sign * (corner.values[i] - partner.values[i])
                      - corner.errors[i]
                      + partner.errors[i]);
        }
        if (trades.add(trade, 0)) {
          trading.add(corner);
        }
      }
    }
    effort.computed(
        rows * (10.0 + 1.5 * trading.size() * trading.size() + 6 * corners.size()) + 500);
    double[] amounts = trades.coefficients(trades.remove(left));
    for (int k = 0; k < amounts.length; k++) {
      trading.get(k).change = -amounts[k];
      heaviest[trading.get(k).summand].change += amounts[k];
    }
  }
}
