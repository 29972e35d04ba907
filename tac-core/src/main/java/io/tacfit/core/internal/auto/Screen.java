package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Basis;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.solve.Block;
import io.tacfit.core.internal.solve.Projection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ranks many values for one group of parameters while the rest stay put. With levels, relations,
 * several bounded terms that change, or more rows than one block, each trial is a whole projection.
 * Otherwise the terms that do not change are projected out once, so a trial costs only its own
 * columns.
 */
final class Screen {
  private final Projection projection;
  private final int[] group;
  private final double[] base;

  /** The terms that use the group and whose coefficients are solved for. */
  private final int[] changing;

  private final boolean targetChanges;
  private final boolean bounded;
  private final @Nullable Block block;
  private final Kernels kernels;
  private final int rows;
  private final Basis held;
  private final double[][] work;
  private double[] target = new double[0];
  private double targetSquares;

  Screen(Projection exact, double[] theta, int[] group) {
    this(exact, theta, group, Exploration.NONE);
  }

  /**
   * Prepares to vary a group from a point.
   *
   * @param following other nonlinear parameters, which may adjust to each trial to first order
   */
  Screen(Projection exact, double[] theta, int[] group, int[] following) {
    projection = exact.rough();
    this.group = group;
    Objective objective = projection.objective();
    List<Term> terms = objective.model().terms();
    int[] coefficients = projection.coefficientsOf(group);
    changing =
        Indices.where(
            terms.size(), t -> Indices.contains(coefficients, terms.get(t).coefficient()));
    targetChanges = !projection.canLeaveOut(theta, group);
    base = Projection.zeroed(theta, coefficients);
    bounded = Indices.any(projection.linear(), p -> objective.bounds(p).isBounded());
    boolean limited =
        projection.keepsRelations() || (bounded && (changing.length != 1 || targetChanges));
    block = limited ? null : projection.passes().onlyBlock();
    kernels = block == null ? Kernels.SCALAR : block.kernels();
    rows = block == null ? 0 : objective.rows();
    held = new Basis(rows, kernels, null);
    work = new double[changing.length + 1][rows];
    if (block != null) {
      // A changing term is switched off here, so only parameters of other terms, and of an offset,
      // follow.
      // A term that a bound has switched off stays off.
      int[] idle =
          Indices.filter(
              projection.coefficientsOf(objective.freeNonlinear()),
              p -> objective.bounds(p).isAtBound(theta[p]));
      int[] others =
          Indices.concat(
              Indices.without(projection.linear(), Indices.concat(coefficients, idle)), following);
      block.moveTo(0, base);
      double[][] columns = block.linearization(others);
      for (int j = 0; j < others.length; j++) {
        held.add(columns[j].clone());
      }
      target = columns[others.length].clone();
      held.remove(target);
      targetSquares = kernels.squares(target, rows);
    }
  }

  private Screen(Screen other, Projection projection) {
    this.projection = projection;
    group = other.group;
    base = other.base;
    changing = other.changing;
    targetChanges = other.targetChanges;
    bounded = other.bounded;
    block = other.block == null ? null : projection.passes().onlyBlock();
    kernels = other.kernels;
    rows = other.rows;
    held = other.held;
    work = new double[changing.length + 1][rows];
    target = other.target;
    targetSquares = other.targetSquares;
  }

  /** Returns this screen for one of several threads. */
  Screen forWorker(int worker) {
    return new Screen(this, projection.forWorker(worker));
  }

  /** Returns the best fit without the changing terms, or null if they cannot be left out. */
  double @Nullable [] withoutGroup() {
    return targetChanges ? null : projection.without(base, group).theta();
  }

  int[] group() {
    return group;
  }

  /** Returns the point that trials are to be placed on. Do not modify. */
  double[] base() {
    return base;
  }

  /** Returns about the sum of squares at a trial, or infinity where the model is not finite. */
  double cost(double[] theta) {
    if (block == null) {
      return projection.at(theta).cost();
    }
    Parallel.checkCancelled();
    block.moveTo(0, theta);
    double quick = changing.length == 1 && !targetChanges ? byInnerProducts(block) : Double.NaN;
    return !Double.isNaN(quick)
        ? quick
        : bounded ? projection.at(theta).cost() : byFactoring(block);
  }

  /** Returns NaN where the normal equations would lose too much. */
  private double byInnerProducts(Block at) {
    double[] column =
        projection.objective().sample().rootWeights() == null
            ? at.function(changing[0])
            : at.weighted(changing[0], work[0]);
    double squares = kernels.squares(column, rows);
    double left = squares - held.explained(column);
    if (!(Triangle.isComfortable(squares) && left > Tuning.SAFE_SHARE * squares)) {
      return Double.NaN;
    }
    double gain = kernels.dot(column, target, rows) / Math.sqrt(left);
    double lost = 0;
    if (bounded) {
      Objective objective = projection.objective();
      double wanted = gain / Math.sqrt(left);
      lost =
          (wanted
                  - objective
                      .bounds(objective.model().terms().get(changing[0]).coefficient())
                      .clamp(wanted))
              * Math.sqrt(left);
    }
    return Math.max(0, targetSquares - gain * gain + lost * lost);
  }

  private double byFactoring(Block at) {
    int count = 0;
    for (int term : changing) {
      double left = held.reduce(at.weighted(term, work[count]));
      if (Double.isNaN(left)) {
        return Double.POSITIVE_INFINITY;
      }
      count += left > Basis.INDEPENDENT ? 1 : 0;
    }
    if (targetChanges) {
      at.residuals(work[count]);
      held.remove(work[count]);
    } else {
      System.arraycopy(target, 0, work[count], 0, rows);
    }
    return GramSchmidt.squaresLeft(work, count, rows, Basis.INDEPENDENT, kernels);
  }
}
