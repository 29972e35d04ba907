package io.tacfit.core.internal.check;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Basis;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Passes;
import org.jspecify.annotations.Nullable;

/** A fit's weighted residuals, and the directions that fitting took out of them. */
final class Residuals {
  private static final int MOST_COLUMNS = 100;
  private static final long MOST_CELLS = 1_000_000;

  final double[] fitted;
  final double[] weighted;
  final double squares;
  final int degrees;
  private final Objective objective;
  private final double[] theta;
  private volatile double @Nullable [][] basis;

  Residuals(Objective objective, double[] theta, int degrees) {
    this.objective = objective;
    this.theta = theta;
    this.degrees = degrees;
    fitted = new Passes(objective).fitted(theta);
    weighted = objective.sample().residuals(fitted);
    squares = Vectors.squares(weighted);
  }

  double rootWeight(int row) {
    return objective.sample().rootWeight(row);
  }

  boolean hasBasis() {
    int columns = objective.free().length;
    return columns <= MOST_COLUMNS && (long) columns * fitted.length <= MOST_CELLS;
  }

  /** Returns orthonormal columns that span the Jacobian, or none if it is too large. */
  double[][] basis() {
    double[][] known = basis;
    if (known == null) {
      known =
          hasBasis()
              ? orthonormal(new Passes(objective).linearization(theta, objective.free()))
              : new double[0][];
      basis = known;
    }
    return known;
  }

  /** Leaves out the last column, which holds residuals, and those that add no direction. */
  private double[][] orthonormal(double[][] columns) {
    Basis kept = new Basis(fitted.length, Kernels.SCALAR, null);
    for (int j = 0;
        j < columns.length - 1 && kept.directions().length < fitted.length - degrees;
        j++) {
      kept.add(columns[j]);
    }
    return kept.directions();
  }
}
