package io.tacfit.core.internal.curve;

import io.tacfit.core.NoFitException;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Pivots;
import io.tacfit.core.internal.numeric.SparseRows;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The factored Jacobian at a point, by the parameters that no equation among them settles. */
public final class Jacobian {
  public final Projection projection;
  public final double[] theta;

  /** By all free parameters. */
  public final Factor whole;

  /** By the independent ones, which the others follow. */
  public final Factor reduced;

  public final int[] independent;
  private final @Nullable Pivots pivots;

  public Jacobian(Projection projection, double[] theta) {
    this.projection = projection;
    this.theta = theta;
    Objective objective = projection.objective();
    int[] free = objective.free();
    Factor factor = projection.passes().factor(theta, free);
    if (factor == null) {
      throw new NoFitException("the model is not finite at the best point found");
    }
    whole = factor;
    if (projection.keepsRelations()) {
      Triangle dense = factor.dense();
      pivots = new Region(objective, free).equations(Indices.tabulate(free.length, dense::norm));
      reduced = pivots.reduce(dense, new double[free.length]);
      independent = Arrays.stream(pivots.independent()).map(j -> free[j]).toArray();
    } else {
      pivots = null;
      reduced = factor;
      independent = free;
    }
  }

  /** Fills in the rows of the parameters that follow, in a matrix with a row for each parameter. */
  SparseRows completed(SparseRows matrix) {
    if (pivots == null) {
      return matrix;
    }
    int[] free = projection.objective().free();
    double[][] rows = new double[theta.length][];
    Arrays.setAll(rows, p -> matrix.whole(p, 1));
    for (int column = 0; column < matrix.width(); column++) {
      int own = column;
      double[] all =
          pivots.expand(Indices.tabulate(independent.length, k -> rows[independent[k]][own]));
      for (int j = 0; j < free.length; j++) {
        rows[free[j]][column] = all[j];
      }
    }
    return SparseRows.dense(matrix.width(), rows);
  }
}
