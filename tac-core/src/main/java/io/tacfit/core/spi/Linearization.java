package io.tacfit.core.spi;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Triangle;

/**
 * The residuals and their Jacobian at a point, rotated so that they have only one row more than
 * there are parameters. Sums of squares, gradients and Gauss-Newton steps are those of the full
 * matrices, whatever the number of observations. A step {@code d} is expected to leave {@code
 * residuals - jacobian * d}. Immutable and thread-safe; every array returned is new.
 */
public final class Linearization {
  /** Columns closer than this to dependence give a step that is mostly rounding error. */
  private static final double SINGULAR = 1e-12;

  /** The rounding error of the residuals, as a share of the response. */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final Triangle r;
  private final double noise;

  Linearization(Triangle r, double responseNorm) {
    this.r = r;
    noise = Math.pow(ROUNDING * responseNorm, 2);
  }

  /** Returns the derivatives of the fitted values, by row and parameter; it is upper triangular. */
  public double[][] jacobian() {
    return r.rows(r.unknowns() + 1);
  }

  /** Returns observed minus fitted, in the same rotation. */
  public double[] residuals() {
    return Indices.tabulate(r.unknowns() + 1, row -> r.get(row, r.unknowns()));
  }

  /** Returns the sum of squared residuals. */
  public double ssr() {
    return r.explained() + r.residualNorm() * r.residualNorm();
  }

  /** Returns the Gauss-Newton step, which means nothing if the Jacobian is singular. */
  public double[] step() {
    return r.solve();
  }

  /** Returns whether the derivatives are zero or dependent. */
  public boolean isSingular() {
    return Indices.any(r.unknowns(), j -> r.isDependent(j, SINGULAR));
  }

  /** Returns whether some parameter has no effect at all, so that no gradient can guide it. */
  public boolean isFlat() {
    return Indices.any(r.unknowns(), j -> r.norm(j) == 0);
  }

  /** Returns whether the residuals are only rounding error. */
  public boolean isExact() {
    return ssr() <= noise;
  }

  /**
   * Returns Bates and Watts's relative offset, a test of convergence that no unit affects: the part
   * of the residuals that a step could remove, against the rest. A step that could remove only
   * rounding error counts as none, which lets exact data converge. It is also zero on a plateau, so
   * ask {@link #isFlat} first.
   */
  public double offset() {
    Triangle independent = r.withoutDependent(SINGULAR);
    return independent.explained() <= noise
        ? 0
        : Math.sqrt(independent.explained()) / independent.residualNorm();
  }
}
