package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Wave;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.FalseAlarm;

/** Among many frequencies, some always fit noise far better than one chosen beforehand would. */
final class ChanceWaves {
  /** People look for periods in thousands of series at once, so a wave must pass a strict test. */
  private static final double FALSE_ALARM = 0.01;

  private ChanceWaves() {}

  /** Returns the frequencies whose waves noise alone would often match. */
  static int[] find(ExaminedFit fit) {
    if (!fit.axes.has(Axes.Shape.WAVE) || fit.degrees() <= 0) {
      return new int[0];
    }
    boolean[] tested = new boolean[fit.theta.length];
    boolean[] chance = new boolean[fit.theta.length];
    OwnParameters.forEachLevel(
        fit,
        (level, inWhole) -> {
          for (int p : level.objective.freeNonlinear()) {
            tested[inWhole[p]] = true;
            chance[inWhole[p]] = isChance(level, p, fit);
          }
        });
    return Indices.filter(
        fit.objective.freeNonlinear(), p -> tested[p] ? chance[p] : isChance(fit, p, fit));
  }

  /** What a wave gains on the rows of a part is measured against the scatter of the whole. */
  private static boolean isChance(ExaminedFit part, int p, ExaminedFit whole) {
    Wave wave = part.axes.wave(p, part.objective.sample()).orElse(null);
    if (wave == null) {
      return false;
    }
    double without = FalseAlarm.ssrWithout(part.projection, part.theta, p) + (whole.ssr - part.ssr);
    int extra = Math.max(1, FalseAlarm.companions(part.objective, p).length);
    return FalseAlarm.probability(
            without,
            whole.ssr,
            extra,
            whole.degrees(),
            cyclesTried(wave, part.objective.bounds(p), part.theta, p))
        > FALSE_ALARM;
  }

  private static double cyclesTried(Wave wave, Bounds limits, double[] theta, int p) {
    double[] low = Vectors.with(theta, p, limits.searchLow());
    double[] high = Vectors.with(theta, p, limits.searchHigh());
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
