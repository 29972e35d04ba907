package io.tacfit.core.internal.curve;

import io.tacfit.core.Parameter;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Inverse;
import io.tacfit.core.internal.numeric.SparseRows;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;

/** Which parameters the Jacobian determines, and how well. */
public final class Identification {
  /** Singular values within this factor of the derivatives' accuracy are their error. */
  private static final double SAFETY = 1000;

  /** A prediction that a blind direction moves by this share of a typical row is not determined. */
  private static final double BLIND_SHARE = 1e-6;

  /** A change of this share of the response is well above rounding; so much less is not. */
  private static final double VISIBLE = 1e-9;

  private static final double FAINT = 1e-2;

  /** By parameter: whether the data say nothing about it on its own. */
  public final boolean[] redundant;

  /** By parameter: the length of its column of the Jacobian. */
  public final double[] norms;

  public final int rank;

  private final double[] theta;

  /** By parameter: a row of F, where F times its transpose is the inverse of J'J. */
  private final SparseRows inverseFactor;

  /**
   * Changes that the data cannot see, as columns, scaled so that a prediction which moves by 1 can.
   */
  private final SparseRows blindDirections;

  public Identification(Jacobian jacobian) {
    theta = jacobian.theta;
    Projection projection = jacobian.projection;
    Factor r = jacobian.reduced;
    Objective objective = projection.objective();
    int[] free = jacobian.independent;
    norms = new double[theta.length];
    redundant = new boolean[theta.length];
    boolean[] inert = new boolean[theta.length];
    double[] moved = theta.clone();
    for (int j = 0; j < free.length; j++) {
      inert[free[j]] = hasNoEffect(projection, moved, free[j], r.norm(j));
    }
    for (int j = 0; j < objective.free().length; j++) {
      norms[objective.free()[j]] = jacobian.whole.norm(j);
    }
    double threshold = SAFETY * objective.traits().derivativeAccuracy();
    Inverse inverse = new Inverse(r, j -> inert[free[j]], threshold);
    rank = inverse.root.width();
    int[][] columns = new int[theta.length][0];
    double[][] values = new double[theta.length][0];
    int[][] blindColumns = columns.clone();
    double[][] blindValues = values.clone();
    int directions = inverse.blind.width();
    for (int j = 0; j < free.length; j++) {
      int p = free[j];
      redundant[p] = inverse.isBlindTo(j, threshold);
      columns[p] = inverse.root.columns(j);
      values[p] = inverse.root.values(j);
      boolean alone = inert[p] && projection.responseNorm() > 0;
      blindColumns[p] = alone ? new int[] {directions++} : inverse.blind.columns(j);
      blindValues[p] =
          alone
              ? new double[] {
                objective.isLinear(p) ? 1 : Math.abs(theta[p]) / projection.responseNorm()
              }
              : inverse.blind.values(j);
    }
    inverseFactor = jacobian.completed(new SparseRows(rank, columns, values));
    blindDirections =
        jacobian
            .completed(new SparseRows(directions, blindColumns, blindValues))
            .times(Math.sqrt(objective.rows()) / BLIND_SHARE);
    for (int p : free.length == objective.free().length ? new int[0] : objective.free()) {
      double drift = Vectors.length(blindDirections.values(p));
      redundant[p] |=
          !Indices.contains(free, p) && drift > 0 && (norms[p] == 0 || drift * norms[p] > 1);
    }
  }

  /**
   * A derivative of 1e-200 looks healthy at unit length. So where a parameter's own size moves the
   * curve by no more than rounding, test whether the step that should move it visibly does.
   */
  private static boolean hasNoEffect(Projection projection, double[] moved, int p, double norm) {
    double visible = VISIBLE * projection.responseNorm();
    double value = moved[p];
    if (!(norm > 0)) {
      return true;
    }
    if (projection.objective().isLinear(p) || norm * Math.abs(value) > FAINT * visible) {
      return false;
    }
    double[] before = projection.passes().residualsAround(moved, p);
    for (int side = -1; side <= 1; side += 2) {
      moved[p] = value + side * visible / norm;
      double[] after = projection.passes().residualsAround(moved, p);
      moved[p] = value;
      double[] change = Indices.tabulate(after.length, i -> (after[i] - before[i]) / visible);
      if (Math.abs(Vectors.squares(change) - 1) > 0.5) {
        return true;
      }
    }
    return false;
  }

  /** Returns the most that a parameter changes as the weighted curve moves by a length of 1. */
  public double sensitivity(int parameter) {
    return Vectors.length(inverseFactor.values(parameter));
  }

  /** Returns the curve whose residuals are measured against this standard deviation. */
  public FittedCurve curve(Objective objective, double errorScale, FittedCurve.Noise noise) {
    SparseRows factor = inverseFactor.times(errorScale);
    List<Parameter> rows = new ArrayList<>();
    for (int p = 0; p < theta.length; p++) {
      boolean fixed = objective.bounds(p).isFixed();
      double error = Vectors.length(factor.values(p));
      boolean hasError = !fixed && !redundant[p] && Double.isFinite(error);
      rows.add(
          new FittedCurve.Row(
              objective.name(p),
              theta[p],
              hasError ? error : Double.NaN,
              noise.degrees(),
              objective.isLinear(p),
              fixed));
    }
    return new FittedCurve(
        objective.model(), rows, factor, blindDirections, noise, objective.allBounds());
  }
}
