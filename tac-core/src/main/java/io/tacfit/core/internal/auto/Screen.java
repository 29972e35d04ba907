package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.GramSchmidt;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.solve.Block;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ranks many values for one group of parameters while the rest stay put. The terms that do not
 * change are projected out once, so a trial costs only its own columns. With bounds on linear
 * parameters, relations, or more rows than one block, each trial is a whole projection.
 */
final class Screen {
  /** What is left of a unit column must be this long to count as a direction of its own. */
  private static final double INDEPENDENT = 1e-10;

  /** Inner products keep half their digits while this share of a column's squares is left. */
  private static final double SAFE_SHARE = 1e-8;

  private final Projection projection;
  private final Block block;
  private final Kernels kernels;
  private final int rows;
  private final int[] group;
  private final int[] changing;
  private final int[] heldLinear;
  private final boolean targetChanges;
  private final boolean plain;
  private final List<double[]> basis = new ArrayList<>();
  private final double[] target;
  private final double targetSquares;
  private final double[][] work;
  private final double[] base;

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
    block = projection.passes().block();
    kernels = block.kernels();
    rows = Block.capacity(objective);
    int[] linear = projection.linear();
    int[] touched = Indices.where(terms.size(), t -> terms.get(t).usesAny(group));
    changing = Indices.filter(touched, t -> Indices.contains(linear, terms.get(t).coefficient()));
    targetChanges =
        Indices.any(
            touched, t -> !Indices.contains(changing, t) && terms.get(t).multiplier(theta) != 0);
    heldLinear =
        Indices.filter(linear, p -> !Indices.any(changing, t -> terms.get(t).coefficient() == p));
    plain =
        Block.count(objective) > 1
            || projection.keepsRelations()
            || Indices.any(linear, p -> objective.bounds(p).isBounded());
    base = theta.clone();
    for (int term : changing) {
      base[terms.get(term).coefficient()] = 0;
    }
    // A changing term is switched off here, so only parameters of other terms, and of an offset,
    // follow.
    int[] held = Indices.concat(heldLinear, following);
    block.moveTo(0, base);
    double[][] columns = block.linearization(base, held);
    for (int j = 0; j < held.length; j++) {
      if (GramSchmidt.normalize(columns[j], rows, kernels) > 0 && isLeft(columns[j])) {
        // Once more, because one pass leaves a nearly dependent column far from orthogonal.
        remove(columns[j]);
        GramSchmidt.normalize(columns[j], rows, kernels);
        basis.add(columns[j].clone());
      }
    }
    target = columns[held.length].clone();
    remove(target);
    targetSquares = kernels.squares(target, rows);
    work = new double[changing.length + 1][rows];
  }

  /** Returns the best fit without the changing terms, or null if they cannot be left out. */
  double @Nullable [] withoutGroup() {
    return targetChanges ? null : projection.solvingOnly(heldLinear).at(base).theta();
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
    if (plain) {
      return projection.at(theta).cost();
    }
    Parallel.checkCancelled();
    block.moveTo(0, theta);
    double quick = changing.length == 1 && !targetChanges ? byInnerProducts() : Double.NaN;
    return Double.isNaN(quick) ? byFactoring(theta) : quick;
  }

  /** Returns NaN where the normal equations would lose too much. */
  private double byInnerProducts() {
    double[] column = block.function(changing[0]);
    if (projection.objective().sample().rootWeights() != null) {
      column = weighted(0);
    }
    double squares = kernels.squares(column, rows);
    double left = squares;
    for (double[] direction : basis) {
      double along = kernels.dot(direction, column, rows);
      left -= along * along;
    }
    if (!(Triangle.isComfortable(squares) && left > SAFE_SHARE * squares)) {
      return Double.NaN;
    }
    double gain = kernels.dot(column, target, rows) / Math.sqrt(left);
    return Math.max(0, targetSquares - gain * gain);
  }

  private double byFactoring(double[] theta) {
    int count = 0;
    for (int j = 0; j < changing.length; j++) {
      double[] column = weighted(j);

      double length = GramSchmidt.normalize(column, rows, kernels);
      if (Double.isNaN(length)) {
        return Double.POSITIVE_INFINITY;
      }
      if (length > 0 && isLeft(column)) {
        work[j] = work[count];
        work[count++] = column;
      }
    }
    if (targetChanges) {
      block.residuals(theta, work[count]);
      remove(work[count]);
    } else {
      System.arraycopy(target, 0, work[count], 0, rows);
    }
    Triangle r = new Triangle(count);
    if (!GramSchmidt.factor(work, rows, r, kernels)) {
      return Double.POSITIVE_INFINITY;
    }
    double norm = r.withoutDependent(INDEPENDENT).residualNorm();
    return norm * norm;
  }

  private double[] weighted(int j) {
    System.arraycopy(block.function(changing[j]), 0, work[j], 0, rows);
    block.weigh(work[j]);
    return work[j];
  }

  /** Takes the basis out of a unit column, and returns whether enough is left. */
  private boolean isLeft(double[] column) {
    remove(column);
    return basis.isEmpty() || kernels.squares(column, rows) > INDEPENDENT * INDEPENDENT;
  }

  private void remove(double[] column) {
    for (double[] direction : basis) {
      kernels.axpy(-kernels.dot(direction, column, rows), direction, column, rows);
    }
  }
}
