package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.LinearSolution;
import io.tacfit.core.internal.numeric.Projected;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Variable projection: the sum of squares as a function of the nonlinear parameters alone, the
 * linear ones being solved for within their bounds and the relations. Called by one thread at a
 * time.
 */
public final class Projection {
  private final Passes passes;
  private final int[] linear;
  private final double[] lower;
  private final double[] upper;
  private final double responseNorm;

  /**
   * The nonlinear parameters that may be moved to meet the relations; null if there are none to
   * keep.
   */
  private final int @Nullable [] yielding;

  public Projection(Objective objective) {
    this(
        new Passes(objective),
        objective.freeLinear(),
        objective.relations().isEmpty() ? null : objective.freeNonlinear(),
        Math.sqrt(objective.sample().squares()));
  }

  private Projection(Passes passes, int[] linear, int @Nullable [] yielding, double responseNorm) {
    this.yielding = yielding;
    this.passes = passes;
    this.linear = linear;
    this.responseNorm = responseNorm;
    lower = passes.objective().lowerBounds(linear);
    upper = passes.objective().upperBounds(linear);
  }

  /**
   * Returns a projection that solves only for these; the rest stay as each point has them. It is
   * for a part of the model, of which the relations say nothing.
   */
  public Projection solvingOnly(int[] someLinear) {
    return new Projection(passes, someLinear, null, responseNorm);
  }

  /** Returns this projection on the model's rough version, or itself if there is none. */
  public Projection rough() {
    Passes other = passes.rough();
    return other == null ? this : new Projection(other, linear, yielding, responseNorm);
  }

  /** Returns this projection for one of several threads. */
  public Projection forWorker(int worker) {
    return new Projection(passes.forWorker(worker), linear, yielding, responseNorm);
  }

  /** Returns this projection with one parameter staying as each point has it. */
  public Projection holding(int parameter) {
    return new Projection(
        passes,
        Indices.without(linear, parameter),
        yielding == null ? null : Indices.without(yielding, parameter),
        responseNorm);
  }

  /**
   * Returns whether its points keep to relations, for which their nonlinear values may be moved.
   */
  public boolean keepsRelations() {
    return yielding != null;
  }

  /** Returns the length of the weighted response. */
  public double responseNorm() {
    return responseNorm;
  }

  public Passes passes() {
    return passes;
  }

  public Objective objective() {
    return passes.objective();
  }

  /** Returns the linear parameters that it solves for. */
  public int[] linear() {
    return linear;
  }

  /** Returns the best point that has the nonlinear values of this one. */
  public Point at(double[] values) {
    return at(values, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns that point for a trial that is of no use above a cost; there its cost is a lower bound.
   */
  Point at(double[] values, double ceiling) {
    double[] theta = zeroed(values, linear);
    if (yielding != null) {
      return related(objective().clamped(theta), yielding);
    }
    Factor r = passes.factor(theta, linear);
    if (r == null) {
      return Point.notFinite(theta);
    }
    LinearSolution solution = r.solveWithin(lower, upper);
    int[] solved = new int[linear.length];
    int count = 0;
    double termSizes = 0;
    for (int j = 0; j < linear.length; j++) {
      theta[linear[j]] = solution.value(j);
      termSizes += Math.abs(solution.value(j)) * r.norm(j);
      if (solution.isSolved(j)) {
        solved[count++] = linear[j];
      }
    }
    for (double value : theta) {
      if (!(Math.abs(value) < 1e300)) {
        return Point.notFinite(theta);
      }
    }
    double ssr = solution.residualNorm() * solution.residualNorm();
    objective().report(theta, ssr);
    return new Point(
        theta,
        count == linear.length ? linear : Arrays.copyOf(solved, count),
        solution.residualNorm(),
        termSizes + (ssr > ceiling ? 0 : passes.rounding(theta)),
        r.norm(linear.length) + responseNorm);
  }

  private Point related(double[] given, int[] nonlinear) {
    Region ofLinear = new Region(objective(), linear);
    double[] start = ofLinear.nearest(given);
    start =
        start != null
            ? start
            : new Region(objective(), Indices.concat(linear, nonlinear)).nearest(given);
    Triangle r = start == null ? null : passes.denseFactor(start, linear);
    if (start == null || r == null) {
      return Point.notFinite(given);
    }
    double[] step = ofLinear.stepsFrom(start).solve(r);
    double[] theta = ofLinear.nearest(ofLinear.moved(start, step));
    double ssr = 0;
    double termSizes = 0;
    for (int j = 0; j <= linear.length; j++) {
      ssr += Math.pow(r.misfit(j, step), 2);
      termSizes +=
          j < linear.length ? (Math.abs(start[linear[j]]) + Math.abs(step[j])) * r.norm(j) : 0;
    }
    if (theta == null || !Double.isFinite(ssr + termSizes)) {
      return Point.notFinite(given);
    }
    objective().report(theta, ssr);
    return new Point(
        theta,
        Indices.filter(linear, p -> !objective().bounds(p).isAtBound(theta[p])),
        Math.sqrt(ssr),
        termSizes + passes.rounding(theta),
        2 * responseNorm);
  }

  /**
   * Returns the derivatives by some nonlinear parameters less what the linear ones can follow; null
   * where they are not finite.
   */
  public @Nullable Projected slopes(Point point, int[] nonlinear) {
    Factor whole = point.factor(passes, Indices.concat(point.solved(), nonlinear));
    return whole == null ? null : whole.after(point.solved().length);
  }

  /**
   * Returns the coefficients, among those that it solves for, of the terms that use any of a group.
   */
  public int[] coefficientsOf(int[] group) {
    boolean[] touched = new boolean[objective().parameterCount()];
    for (Term term : objective().model().terms()) {
      if (term.coefficient() != Term.NONE) {
        touched[term.coefficient()] = term.usesAny(group);
      }
    }
    return Indices.filter(linear, p -> touched[p]);
  }

  /** Returns whether setting those to zero leaves nothing at a point that uses the group. */
  public boolean canLeaveOut(double[] theta, int[] group) {
    double[] rest = zeroed(theta, coefficientsOf(group));
    for (Term term : objective().model().terms()) {
      if (term.usesAny(group) && term.multiplier(rest) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the best fit with those at zero, and the nonlinear values of a point. */
  public Point without(double[] theta, int[] group) {
    int[] dropped = coefficientsOf(group);
    return solvingOnly(Indices.filter(linear, p -> Arrays.binarySearch(dropped, p) < 0))
        .at(zeroed(theta, dropped));
  }

  public static double[] zeroed(double[] theta, int[] parameters) {
    double[] rest = Arrays.copyOf(theta, theta.length);
    for (int parameter : parameters) {
      rest[parameter] = 0;
    }
    return rest;
  }
}
