package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Wave;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.FalseAlarm;
import io.tacfit.core.internal.solve.Projection;

/** Among many frequencies, some always fit noise far better than one chosen beforehand would. */
final class ChanceWaves {
  /** People look for periods in thousands of series at once, so a wave must pass a strict test. */
  private static final double FALSE_ALARM = 0.01;

  private ChanceWaves() {}

  /** Returns the frequencies whose waves noise alone would often match. */
  static int[] find(Projection projection, Axes axes, double[] theta, double ssr, int degrees) {
    if (!axes.has(Axes.Shape.WAVE) || degrees <= 0) {
      return new int[0];
    }
    Objective objective = projection.objective();
    boolean[] chance = new boolean[theta.length];
    for (int p : Indices.filter(objective.freeNonlinear(), OwnParameters.in(objective).negate())) {
      chance[p] =
          axes.wave(p, objective.sample())
              .map(
                  wave ->
                      FalseAlarm.probability(
                              FalseAlarm.ssrWithout(projection, theta, p),
                              ssr,
                              Math.max(1, FalseAlarm.companions(objective, p).length),
                              degrees,
                              cyclesTried(wave, objective.bounds(p), theta, p))
                          > FALSE_ALARM)
              .orElse(false);
    }
    OwnParameters.forEachLevel(
        objective,
        theta,
        (level, values, inWhole) -> {
          Objective own = level.objective();
          for (int p :
              find(
                  level,
                  own.axes(),
                  values,
                  level.passes().ssr(values),
                  own.rows() - own.free().length)) {
            chance[inWhole[p]] = true;
          }
        });
    return Indices.where(chance.length, p -> chance[p]);
  }

  private static double cyclesTried(Wave wave, Bounds limits, double[] theta, int p) {
    double[] low = theta.clone();
    double[] high = theta.clone();
    low[p] = limits.searchLow();
    high[p] = limits.searchHigh();
    double inRange = wave.spacing().cycles(wave.frequency(high) - wave.frequency(low));
    double usual =
        wave.spacing().cycles(Math.max(wave.spacing().limit(), Math.abs(wave.frequency(theta))));
    boolean ranged =
        Double.isFinite(high[p] - low[p])
            && Double.isFinite(inRange)
            && !limits.isOutsideRange(theta[p]);
    return wave.harmonics(theta).length
        * (ranged && !(wave.spacing().exact() && inRange > usual) ? inRange : usual);
  }
}
