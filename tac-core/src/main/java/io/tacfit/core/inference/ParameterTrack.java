package io.tacfit.core.inference;

import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.curve.Profile;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.optimum.Refits;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.function.Predicate;

/** The track of one parameter. */
final class ParameterTrack implements Track {
  private final FittedCurve curve;
  private final int parameter;
  private final Refits refits;
  private final Profile profile;
  private final Axes axes;

  ParameterTrack(SolvedFit fit, int parameter) {
    this.parameter = parameter;
    curve = fit.curve();
    refits = fit.refits();
    profile = new Profile(new Projection(refits.objective), parameter);
    axes = refits.objective.axes();
  }

  @Override
  public double valueAt(double[] theta) {
    return theta[parameter];
  }

  @Override
  public double error() {
    return curve.parameters().get(parameter).stdError();
  }

  @Override
  public double size() {
    double[] theta = curve.theta();
    double yardstick = isLinear() ? Math.abs(theta[parameter]) : axes.yardstick(parameter, theta);
    return yardstick == 0 ? 1 : yardstick;
  }

  @Override
  public boolean isLinear() {
    return refits.objective.isLinear(parameter);
  }

  @Override
  public boolean isSize() {
    return !axes.role(parameter).isPlace() && refits.objective.freeNonlinear().length > 0;
  }

  @Override
  public Bounds bounds() {
    return refits.objective.bounds(parameter);
  }

  @Override
  public double[] nudges(double[] theta, double value) {
    return axes.nudges(parameter, Vectors.with(theta, parameter, value));
  }

  @Override
  public Point refit(double value, double[] before, double[] last, Predicate<Point> doubtful) {
    double[] onward =
        last[parameter] == before[parameter]
            ? profile.expected(curve, value - last[parameter])
            : profile.onward(before, last, value);
    if (refits.reweights()) {
      Objective held =
          refits.objective.holding(new int[] {parameter}, Vectors.with(last, parameter, value));
      Point point = refits.best(held, Vectors.with(onward, parameter, value));
      Point other =
          doubtful.test(point) ? refits.best(held, Vectors.with(last, parameter, value)) : point;
      return other.cost() < point.cost() ? other : point;
    }
    Point point = profile.settle(profile.guess(value, last, onward));
    return doubtful.test(point) && point.isFinite() ? profile.pastCorners(point, axes) : point;
  }
}
