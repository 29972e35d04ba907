package io.tacfit.core.internal.minimax;

import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Madsen's descent: each step solves the linearized Chebyshev problem within a box, which grows
 * while the steps gain what they promise. The linear parameters are solved for again at each trial,
 * and a step that disappoints is corrected for the curvature that it met, so that it can follow a
 * bent crease. It belongs to one thread.
 */
public final class MinimaxDescent {
  /**
   * Where a descent ended.
   *
   * @param point the best that it saw
   * @param iterations its steps
   * @param gain the share of the largest residual that the last one promised to take off
   * @param stop why it ended
   */
  public record End(Levelled point, int iterations, double gain, Stop stop) {}

  /** The promised gains at which a rough descent and a final one end. */
  private static final double ROUGH = 1e-8;

  private static final double FINAL = 1e-12;

  private static final int MOST_ITERATIONS = 1500;
  private static final double FIRST_RADIUS = 0.25;
  private static final double POOR = 0.25;
  private static final double GOOD = 0.75;

  /** A descent gives up if so many steps like its last few would not bring it to its target. */
  private static final int PATIENCE = 100;

  private static final int RECENT = 10;

  private final Levelling levelling;
  private final Objective objective;
  private final Axes axes;

  /** The linear parameters come first. */
  private final int[] free;

  public MinimaxDescent(Levelling levelling, Axes axes) {
    this.levelling = levelling;
    this.axes = axes;
    objective = levelling.objective;
    free = Indices.concat(objective.freeLinear(), objective.freeNonlinear());
  }

  /** Descends far enough to compare optima, unless it clearly cannot get below a target. */
  public End roughly(Levelled start, int iterations, double target) {
    return run(start, ROUGH, iterations, target, true);
  }

  /** Descends as far as doubles allow. */
  public End fully(Levelled start) {
    End first = run(start, FINAL, MOST_ITERATIONS, Double.POSITIVE_INFINITY, true);
    if (first.stop() != Stop.CONVERGED) {
      return first;
    }
    // A value near zero is no measure of how far it may move.
    End second = run(first.point(), FINAL, MOST_ITERATIONS, Double.POSITIVE_INFINITY, false);
    return second.point().beats(first.point())
        ? new End(
            second.point(), first.iterations() + second.iterations(), second.gain(), second.stop())
        : first;
  }

  private End run(Levelled start, double tolerance, int iterations, double target, boolean bySize) {
    Levelled here = start;
    double radius = FIRST_RADIUS;
    double gain = Double.NaN;
    double earlier = here.cost();
    double[] sizes = new double[free.length];
    for (int done = 0; done < iterations && here.isFinite(); done++) {
      if (objective.execution().deadline().hasPassed()) {
        return new End(here, done, gain, Stop.TIME_LIMIT);
      }
      if (here.isExact()) {
        return new End(here, done, 0, Stop.CONVERGED);
      }
      if (done % RECENT == RECENT - 1) {
        if (here.cost() - (earlier - here.cost()) * PATIENCE / RECENT > target) {
          return new End(here, done, gain, Stop.STALLED);
        }
        earlier = here.cost();
      }
      double[] theta = here.theta();
      double[][] columns = levelling.slopes(theta, free);
      double[] reach = reach(theta, columns, bySize ? sizes : null, radius);
      Exchange.Result step = levelling.step(theta, free, columns, reach);
      double promised = here.largest() - step.level();
      gain = Math.max(0, promised / here.largest());
      Levelled trial = levelling.at(levelling.moved(theta, free, step.x()));
      if (promised <= tolerance * here.largest() + here.noise() && step.solved()) {
        return new End(trial.cost() < here.cost() ? trial : here, done + 1, gain, Stop.CONVERGED);
      }
      if (trial.isFinite() && here.cost() - trial.cost() < GOOD * promised) {
        Levelled second = corrected(theta, columns, reach, trial);
        trial = second.cost() < trial.cost() ? second : trial;
      }
      double kept = promised > 0 ? (here.cost() - trial.cost()) / promised : 0;
      double used = 0;
      for (int j = 0; j < free.length; j++) {
        used = Math.max(used, reach[j] > 0 ? Math.abs(step.x()[j]) / reach[j] : 0);
      }
      radius *= kept > GOOD ? Math.max(1, 2.5 * used) : kept > POOR ? 1 : Math.max(0.01, used) / 3;
      here = trial.cost() < here.cost() ? trial : here;
      if (radius < Math.ulp(1.0)) {
        return new End(here, done + 1, gain, step.solved() ? Stop.CONVERGED : Stop.STALLED);
      }
    }
    return new End(
        here, iterations, gain, here.isFinite() ? Stop.ITERATION_LIMIT : Stop.NOT_FINITE);
  }

  /**
   * A radius of 1 lets a parameter move the curve by the size of the data. One that has hardly any
   * effect would then leap, so it is also held to its own recent size, where that is kept.
   */
  private double[] reach(
      double[] theta, double[][] columns, double @Nullable [] sizes, double radius) {
    double data = Math.sqrt(objective.sample().squares()) + Vectors.length(columns[free.length]);
    double[] reach = new double[free.length];
    for (int j = 0; j < free.length; j++) {
      double unit = data / Vectors.length(columns[j]);
      if (sizes != null && !objective.isLinear(free[j])) {
        sizes[j] = Math.max(sizes[j] / 1.5, axes.yardstick(free[j], theta));
        unit = sizes[j] > 0 ? Math.min(unit, sizes[j]) : unit;
      }
      reach[j] =
          objective.isLinear(free[j])
              ? Double.POSITIVE_INFINITY
              : Double.isFinite(unit) ? radius * unit : 0;
    }
    return reach;
  }

  /** Steps again from the same point, with the residuals shifted by what the slopes missed. */
  private Levelled corrected(double[] theta, double[][] columns, double[] reach, Levelled trial) {
    double[] shifted = levelling.passes.residuals(trial.theta());
    for (int j = 0; j < free.length; j++) {
      Kernels.SCALAR.axpy(
          trial.theta()[free[j]] - theta[free[j]], columns[j], shifted, shifted.length);
    }
    if (!Double.isFinite(Exchange.largest(shifted))) {
      return trial;
    }
    double[][] again = columns.clone();
    again[free.length] = shifted;
    return levelling.at(
        levelling.moved(theta, free, levelling.step(theta, free, again, reach).x()));
  }
}
