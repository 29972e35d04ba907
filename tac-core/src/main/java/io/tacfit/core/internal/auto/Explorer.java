package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Focus;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two things every move is made of, screening and descending, and the account of both. */
final class Explorer {
  static final int[] NONE = new int[0];

  private static final int FIRST_ITERATIONS = 30;
  private static final int FURTHER_ITERATIONS = 200;

  final Projection projection;
  final Objective objective;
  final int[] nonlinear;
  final Sampler sampler;
  final Basins basins;

  long points;
  int descents;

  /** A count of arithmetic, about one a nanosecond. Unlike a clock it is the same on every run. */
  double work;

  /** How many decades the axes reach beyond their usual ends. */
  double widening;

  private final Passes complete;
  private @Nullable Focus onResponse;

  /** Explores on a projection, whose rows may be fewer than those that spectra are taken on. */
  Explorer(Projection projection, Passes complete) {
    this.projection = projection;
    this.complete = complete;
    objective = projection.objective();
    nonlinear = objective.freeNonlinear();
    sampler = new Sampler(objective);
    basins = new Basins(objective.rows() - objective.free().length);
  }

  Focus focusOn(double @Nullable [] theta) {
    return new ResidualFocus(projection.passes(), complete, theta, widening);
  }

  /** Returns the focus before anything nonlinear is fitted, which is the same in every round. */
  Focus firstFocus(Screen screen) {
    if (onResponse == null || onResponse.widening() != widening) {
      onResponse = focusOn(screen.withoutGroup());
    }
    return onResponse;
  }

  /** Screens samples of a group, and returns the best few that lie well apart, best first. */
  List<double[]> sample(Screen screen, int[] group, Focus focus, int samples, int kept) {
    double[][] cube = sampler.next(samples, group.length);
    double[][] thetas = new double[samples][];
    double[] costs = new double[samples];
    for (int i = 0; i < samples; i++) {
      thetas[i] = sampler.place(screen.base(), group, cube[i], focus);
      costs[i] = screen.cost(thetas[i]);
    }
    points += samples;
    work +=
        samples * (300 + objective.rows() * (2.0 * group.length + 0.3 * objective.free().length));
    double apart = group.length == 1 ? 0.06 : group.length == 2 ? 0.17 : 0.28;
    List<double[]> best = new ArrayList<>();
    List<double[]> taken = new ArrayList<>();
    for (int i : Indices.order(costs)) {
      if (best.size() < kept && Double.isFinite(costs[i]) && !isNear(cube[i], taken, apart)) {
        best.add(thetas[i]);
        taken.add(cube[i]);
      }
    }
    return best;
  }

  private static boolean isNear(double[] u, List<double[]> others, double distance) {
    for (double[] other : others) {
      double greatest = 0;
      for (int d = 0; d < u.length; d++) {
        greatest = Math.max(greatest, Math.abs(u[d] - other[d]));
      }
      if (greatest < distance) {
        return true;
      }
    }
    return false;
  }

  /** Descends on part of the model, and records nothing. */
  Point descendPart(Projection part, int[] moving, double[] theta, int iterations, double target) {
    return run(part, moving, part.at(theta), iterations, target).point();
  }

  /** Descends on the whole model and records the basin. A start that is not finite is dropped. */
  Point descend(double[] theta, boolean independent, double target) {
    Point start = projection.at(theta);
    if (!start.isFinite()) {
      return start;
    }
    double worthwhile = Math.max(target, basins.rivalCost());
    Descent.Result result = run(projection, nonlinear, start, FIRST_ITERATIONS, worthwhile);
    if (result.ending() == Descent.Ending.OUT_OF_ITERATIONS
        && result.point().cost() < 1.5 * worthwhile) {
      result = run(projection, nonlinear, result.point(), FURTHER_ITERATIONS, worthwhile);
    }
    descents++;
    basins.add(result.point(), independent);
    return result.point();
  }

  private Descent.Result run(
      Projection part, int[] moving, Point start, int iterations, double target) {
    Descent.Result result =
        Descent.run(part, moving, start, Descent.Goal.rough(iterations, target));
    double size = part.linear().length + moving.length;
    work += (1 + result.iterations()) * (1500 + objective.rows() * size * (3 + 0.2 * size));
    return result;
  }

  /** Returns whether the data are fitted to rounding, which nothing can beat. */
  boolean isSolved() {
    return !basins.isEmpty() && basins.best().isExact();
  }
}
