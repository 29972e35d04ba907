package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.curve.Identification;
import io.tacfit.core.internal.curve.Jacobian;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;

/** A fit as its diagnosis sees it: a point, its errors, and the means to move away from it. */
public final class ExaminedFit {
  /** A rougher model may stand in if its error moves the SSR by less than this many variances. */
  private static final double UNFELT = 1e-2;

  final Jacobian jacobian;
  final Identification identification;
  final FittedCurve curve;
  final double ssr;
  final double errorScale;
  final double variance;
  final Projection projection;
  final Objective objective;
  final Axes axes;
  final double[] theta;

  public ExaminedFit(
      Jacobian jacobian,
      Identification identification,
      FittedCurve curve,
      double ssr,
      double errorScale) {
    this.jacobian = jacobian;
    this.identification = identification;
    this.curve = curve;
    this.ssr = ssr;
    this.errorScale = errorScale;
    variance = errorScale * errorScale;
    projection = jacobian.projection;
    objective = projection.objective();
    axes = objective.axes();
    theta = jacobian.theta;
  }

  /** Returns a part of this fit, on the part's own rows. */
  ExaminedFit part(Projection rows, double[] values) {
    Jacobian own = new Jacobian(rows, values);
    Identification alone = new Identification(own);
    double left = Math.pow(own.whole.norm(rows.objective().free().length), 2);
    return new ExaminedFit(
        own, alone, alone.curve(rows.objective(), errorScale, curve.noise()), left, errorScale);
  }

  /** Probes go far afield, where a simulation is slow to give all its digits. */
  Projection forProbing() {
    Projection rough = projection.rough();
    return rough != projection && rough.at(theta).noise() < UNFELT * variance ? rough : projection;
  }

  /** Returns whether the gradient has vanished. */
  boolean isStationary() {
    return jacobian.reduced.explained() <= Point.UNCHANGED * ssr;
  }

  int degrees() {
    return objective.rows() - identification.rank;
  }

  double error(int parameter) {
    return curve.parameters().get(parameter).stdError();
  }

  double relativeError(int parameter) {
    return error(parameter) / axes.yardstick(parameter, theta);
  }

  boolean isAtBound(int parameter) {
    return objective.bounds(parameter).isAtBound(theta[parameter]);
  }
}
