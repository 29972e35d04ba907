package io.tacfit.refine;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Triangle;
import io.tacfit.core.internal.solve.Projection;
import org.jspecify.annotations.Nullable;

/** The linear model of the residuals at a point, over all free parameters. */
final class Linearization {
  /** Columns closer than this to dependence give a step that is mostly rounding error. */
  private static final double SINGULAR = 1e-12;

  final Triangle r;

  /** The sum of squares that rounding alone could leave or hide. */
  final double noise;

  private Linearization(Triangle r, double responseNorm) {
    this.r = r;
    double rounding = 16 * Math.ulp(1.0) * responseNorm;
    noise = rounding * rounding;
  }

  /** Returns null where the model is not finite. */
  static @Nullable Linearization at(Projection projection, double[] theta) {
    Triangle r = projection.passes().factor(theta, projection.objective().free());
    return r == null ? null : new Linearization(r, projection.responseNorm());
  }

  boolean isSingular() {
    return Indices.where(r.unknowns(), j -> r.isDependent(j, SINGULAR)).length > 0;
  }

  /** Returns whether some parameter has no effect at all, so that no gradient can guide it. */
  boolean isFlat() {
    return Indices.where(r.unknowns(), j -> r.norm(j) == 0).length > 0;
  }

  boolean isExact() {
    return r.explained() + r.residualNorm() * r.residualNorm() <= noise;
  }

  /**
   * Returns Bates and Watts's relative offset, as R's nls does, except that a step which could
   * remove only rounding error counts as none. That is what lets exact data converge.
   */
  double offset() {
    Triangle independent = r.withoutDependent(SINGULAR);
    return independent.explained() <= noise
        ? 0
        : Math.sqrt(independent.explained()) / independent.residualNorm();
  }
}
