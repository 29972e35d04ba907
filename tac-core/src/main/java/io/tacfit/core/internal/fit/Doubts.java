package io.tacfit.core.internal.fit;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;

/** Which parameters the data barely determine, and which have no optimum to stay at. */
final class Doubts {
  /** A rougher model may stand in if its error moves the SSR by less than this many variances. */
  private static final double UNFELT = 1e-2;

  /** By parameter. */
  final boolean[] weak;

  final Runaways.Fate[] fates;

  /**
   * How a fit stands.
   *
   * @param probed whether moving a parameter by its error can tell anything
   * @param stationary whether the gradient has vanished
   */
  record State(double ssr, double errorScale, boolean probed, boolean stationary) {}

  Doubts(
      Projection exact, Axes axes, FittedCurve curve, Identification identification, State state) {
    Objective objective = exact.objective();
    Projection projection = forProbing(exact, curve.theta(), state);
    int[] examined =
        Indices.filter(objective.freeNonlinear(), OwnParameters.in(objective).negate());
    weak =
        state.probed()
            ? new WeakParameters(
                    projection, axes, curve, state.ssr(), state.errorScale() * state.errorScale())
                .find(identification, examined)
            : new boolean[objective.parameterCount()];
    fates =
        new Runaways(projection, axes, curve, identification, state.ssr())
            .find(examined, weak, state.stationary());
    OwnParameters.forEachLevel(
        objective,
        curve.theta(),
        (level, theta, inWhole) -> {
          Objective own = level.objective();
          Jacobian jacobian = new Jacobian(level, theta);
          Factor r = jacobian.whole;
          Identification alone = new Identification(jacobian);
          double ssr = Math.pow(r.norm(own.free().length), 2);
          Doubts found =
              new Doubts(
                  level,
                  own.model().axes(own),
                  alone.curve(own, state.errorScale(), curve.noise()),
                  alone,
                  new State(
                      ssr,
                      state.errorScale(),
                      state.probed(),
                      state.stationary() || r.explained() <= Point.UNCHANGED * ssr));
          for (int p : own.free()) {
            weak[inWhole[p]] = found.weak[p] && !identification.redundant[inWhole[p]];
            fates[inWhole[p]] = found.fates[p];
          }
        });
  }

  /** Probes go far afield, where a simulation is slow to give all its digits. */
  private static Projection forProbing(Projection exact, double[] theta, State state) {
    Projection rough = exact.rough();
    return rough != exact
            && rough.at(theta).noise() < UNFELT * state.errorScale() * state.errorScale()
        ? rough
        : exact;
  }
}
