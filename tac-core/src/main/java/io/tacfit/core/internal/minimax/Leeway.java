package io.tacfit.core.internal.minimax;

import io.tacfit.core.Warning;
import io.tacfit.core.internal.curve.Identification;
import io.tacfit.core.internal.curve.Jacobian;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Polytope;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * How far the parameters can move from an optimum without raising the largest residual. Where p + 1
 * rows and bounds press on it, they cannot. Otherwise it may still be the only one, held by
 * curvature, so each parameter is moved and the others are fitted again.
 */
public final class Leeway {
  /** A probe moves the curve by this share of the largest residual. */
  private static final double SHIFT = 0.01;

  /**
   * A second probe finds a narrow stretch of equals. Curvature hardly shows, so its tie is finer.
   */
  private static final double SHORT = 0.03;

  private static final double TIE = 1e-7;
  private static final double FINE_TIE = 1e-11;

  /** After a rise of this share, the slopes were no guide to that probe. */
  private static final double ABRUPT = 0.1;

  /** A gain, or a step, of this share shows that a point is no optimum. */
  private static final double CLEARLY = 1e-5;

  private static final double FAR = 10;
  private static final int PROBE_ITERATIONS = 60;
  private static final int CENTRING_STEPS = 40;
  private static final int POINTS_ELSEWHERE = 5;

  private final Levelling levelling;
  private final Objective objective;
  private final Axes axes;
  private final Identification identification;
  private final boolean[] loose;
  private final boolean[] suspect;
  private final List<Warning> warnings = new ArrayList<>();
  private Levelled point;
  private Levelled lowest;

  /** Takes a source of unremarkable points too. */
  public Leeway(Levelling levelling, Axes axes, Levelled optimum, Supplier<double[]> elsewhere) {
    this.levelling = levelling;
    this.axes = axes;
    objective = levelling.objective;
    point = optimum;
    lowest = optimum;
    identification = identified(optimum);
    loose = new boolean[objective.parameterCount()];
    suspect = new boolean[loose.length];
    if (!optimum.isExact() && !isStrict()) {
      probe();
      centre(Indices.filter(objective.free(), p -> loose[p]));
    }
    describe(elsewhere);
  }

  /** Returns the optimum or, of several side by side, that with the least sum of squares. */
  public Levelled point() {
    return point;
  }

  /** Returns a clearly better point, if a probe met one. */
  public Optional<Levelled> better() {
    return Optional.of(lowest).filter(low -> low.cost() < point.largest() * (1 - CLEARLY));
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private Identification identified(Levelled where) {
    return new Identification(new Jacobian(new Projection(objective), where.theta()));
  }

  private boolean isStrict() {
    int[] free = objective.free();
    double[] theta = point.theta();
    Exchange.Result step = unconfinedStep(theta, free, levelling.slopes(theta, free));
    return step.strict()
        && !Indices.any(
            free.length,
            j ->
                !objective.isLinear(free[j])
                    && Math.abs(step.x()[j]) > CLEARLY * axes.yardstick(free[j], theta));
  }

  private Exchange.Result unconfinedStep(double[] theta, int[] parameters, double[][] columns) {
    double[] open = Indices.tabulate(parameters.length, j -> Double.POSITIVE_INFINITY);
    return levelling.step(theta, parameters, columns, open);
  }

  private void probe() {
    for (int p : Indices.filter(objective.free(), q -> !identification.redundant[q])) {
      double value = point.theta()[p];
      double shift = shift(p, identification);
      for (int side = -1; side <= 1 && !loose[p]; side += 2) {
        double rise = rise(p, value + side * shift, TIE);
        boolean abrupt = rise > ABRUPT * point.largest() && !objective.isLinear(p);
        double less = abrupt ? Math.min(shift, axes.yardstick(p, point.theta())) : shift;
        loose[p] = rise <= 0 || rise(p, value + side * SHORT * less, FINE_TIE) <= 0;
        suspect[p] |= loose[p] || abrupt;
      }
    }
  }

  private double shift(int parameter, Identification there) {
    return SHIFT * point.largest() * Math.sqrt(objective.rows()) * there.sensitivity(parameter);
  }

  /**
   * Returns the rise, beyond a tie, with a parameter held at a value; NaN if it cannot go there.
   */
  private double rise(int parameter, double value, double share) {
    if (!objective.bounds(parameter).allows(value) || value == point.theta()[parameter]) {
      return Double.NaN;
    }
    double[] theta = Vectors.with(point.theta(), parameter, value);
    Levelling held = new Levelling(objective.holding(new int[] {parameter}, theta));
    double tie = point.cost() * (1 + share);
    Levelled end =
        new MinimaxDescent(held, axes).roughly(held.at(theta), PROBE_ITERATIONS, tie).point();
    lowest = end.cost() < lowest.cost() ? end : lowest;
    return end.largest() - Math.min(end.noise(), FAR * FAR * point.noise()) - tie;
  }

  /**
   * A linear program ends in a corner of the equally good fits, with rows at the maximum that need
   * not be. This takes Gauss-Newton steps among those fits.
   */
  private void centre(int[] some) {
    double[] theta = point.theta();
    for (int done = 0; done < CENTRING_STEPS && some.length > 0; done++) {
      double[][] columns = levelling.slopes(theta, some);
      // The first part of a step leads back among them.
      double[] back = unconfinedStep(theta, some, columns).x();
      theta = levelling.moved(theta, some, back);
      double[] left = columns[some.length];
      for (int j = 0; j < some.length; j++) {
        Kernels.SCALAR.axpy(-back[j], columns[j], left, left.length);
      }
      double[] step = leastSquaresAmongEquals(theta, some, columns);
      theta = levelling.moved(theta, some, step);
      Levelled there = levelling.asGiven(theta);
      if (!there.isFinite()) {
        return;
      }
      point = point.beats(there) ? point : there;
      if (!Indices.any(
          some.length,
          j -> Math.abs(step[j]) * Vectors.length(columns[j]) > Levelled.TIE * there.largest())) {
        return;
      }
    }
  }

  private double[] leastSquaresAmongEquals(double[] theta, int[] some, double[][] columns) {
    double[] left = columns[some.length];
    double level = Math.max(point.largest(), Exchange.largest(left));
    Triangle squares = new Triangle(some.length);
    Polytope equals = new Polytope(some.length);
    for (int i = 0; i < left.length; i++) {
      int row = i;
      double[] entries = Indices.tabulate(columns.length, j -> columns[j][row]);
      equals.add(Arrays.copyOf(entries, some.length), left[i] - level, left[i] + level);
      squares.addRow(entries);
    }
    for (int j = 0; j < some.length; j++) {
      Bounds bounds = objective.bounds(some[j]);
      equals.add(
          Vectors.with(new double[some.length], j, 1),
          bounds.lower() - theta[some[j]],
          bounds.upper() - theta[some[j]]);
    }
    return equals.solve(squares);
  }

  private void describe(Supplier<double[]> elsewhere) {
    int[] redundant = Indices.filter(objective.free(), p -> identification.redundant[p]);
    // Where the formula has a parameter too many, every move is a tie, wherever the fit is.
    boolean onlyHere =
        redundant.length > 0
            && Stream.generate(elsewhere)
                .limit(POINTS_ELSEWHERE)
                .map(levelling::at)
                .anyMatch(
                    other -> other.isFinite() && identified(other).rank > identification.rank);
    // A value that is far out hardly moves the curve, unlike one amid a wide stretch of equals.
    Identification centred =
        Indices.any(loose.length, p -> suspect[p]) ? identified(point) : identification;
    IntPredicate faint =
        p ->
            suspect[p]
                && (centred.redundant[p]
                    || shift(p, centred) > axes.yardstick(p, point.theta()) / 2);
    int[] running =
        Indices.filter(objective.freeNonlinear(), p -> (onlyHere || faint.test(p)) && runsAway(p));
    warn(
        "runaway",
        running,
        "The largest residual is no worse with %s ten times as large, or as small, so such a value"
            + " is only where the fit stopped. A simpler model, a bound or more data may settle it.");
    warn(
        "redundant",
        (onlyHere && running.length > 0) ? new int[0] : redundant,
        "The data cannot determine %s: other values give the same curve. Fix a parameter, or"
            + " simplify the formula.");
    warn(
        "not-unique",
        running.length == 0 ? Indices.filter(objective.free(), p -> loose[p]) : new int[0],
        "Other values of %s give the same largest residual, as when replicates that disagree or"
            + " one level's rows settle it alone. The fit is one of many that are equally good.");
  }

  private boolean runsAway(int p) {
    double value = point.theta()[p];
    Axes.Role role = axes.role(p);
    double far = Math.copySign((FAR - 1) * axes.yardstick(p, point.theta()), value);
    return role != Axes.Role.PHASE
        && (rise(p, value + far, TIE) <= 0 || (!role.isPlace() && rise(p, value / FAR, TIE) <= 0));
  }

  private void warn(String code, int[] parameters, String message) {
    List<String> names = Arrays.stream(parameters).mapToObj(objective::name).toList();
    if (!names.isEmpty()) {
      warnings.add(new Warning(code, message.replace("%s", Words.list(names)), names));
    }
  }
}
