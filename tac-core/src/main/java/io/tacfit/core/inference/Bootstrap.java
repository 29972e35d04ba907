package io.tacfit.core.inference;

import io.tacfit.core.Loss;
import io.tacfit.core.internal.fit.Reweighting;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * The residual bootstrap. It assumes that the weighted residuals are exchangeable; with known
 * standard deviations it draws normal errors of those instead. Each refit starts from the estimate.
 */
final class Bootstrap {
  private static final int REFITS = 999;

  private final Objective objective;
  private final Loss loss;
  private final boolean sigmasKnown;
  private final double[] theta;
  private final double[] fitted;
  private final double[] errors;

  private Bootstrap(SolvedFit fit, double widening) {
    objective = fit.problem().objective().executed(Execution.SERIAL);
    loss = fit.problem().loss();
    sigmasKnown = fit.statistics().sigmasKnown();
    theta = fit.solution().theta();
    fitted = fit.fitted();
    double[] residuals = fit.residuals();
    double[] weighted =
        Indices.tabulate(residuals.length, i -> residuals[i] * objective.sample().rootWeight(i));
    double centre = loss == Loss.SQUARES ? Arrays.stream(weighted).average().orElse(0) : 0;
    // Residuals are smaller than errors, and their spread is itself only an estimate.
    double inflation =
        widening * Math.sqrt((double) residuals.length / fit.statistics().degreesOfFreedom());
    errors = Indices.tabulate(residuals.length, i -> inflation * (weighted[i] - centre));
  }

  static Interval[] limits(SolvedFit fit, double level, double critical, long seed) {
    Interval[] intervals = new Interval[fit.curve().parameters().size()];
    Arrays.fill(intervals, Interval.NONE);
    if (Double.isNaN(critical)) {
      return intervals;
    }
    Bootstrap bootstrap =
        new Bootstrap(fit, critical / Distributions.criticalValue(level, Double.POSITIVE_INFINITY));
    long[] seeds = new SplittableRandom(seed).longs(REFITS).toArray();
    double[][] refits = new double[REFITS][];
    Execution execution = fit.solution().objective().execution();
    Execution.Tally tally = execution.tally("bootstrap", REFITS);
    Parallel.forEach(
        REFITS,
        execution.threads(),
        (worker, i) -> {
          refits[i] = bootstrap.refit(new SplittableRandom(seeds[i]));
          tally.step();
        });
    for (int p = 0; p < intervals.length; p++) {
      int parameter = p;
      if (!Double.isNaN(fit.curve().parameters().get(p).stdError())) {
        double[] values = Indices.tabulate(REFITS, i -> refits[i][parameter]);
        Percentile percentile = new Percentile();
        intervals[p] =
            new Interval(
                percentile.evaluate(values, 50 * (1 - level)),
                percentile.evaluate(values, 50 * (1 + level)));
      }
    }
    return intervals;
  }

  private double[] refit(SplittableRandom random) {
    Sample sample = objective.sample();
    double[] response =
        Indices.tabulate(
            fitted.length,
            i ->
                fitted[i]
                    + (sigmasKnown ? random.nextGaussian() : errors[random.nextInt(errors.length)])
                        / sample.rootWeight(i));
    Objective resampled = objective.on(sample.withResponse(response));
    if (loss != Loss.SQUARES) {
      return new Reweighting(resampled).settle(loss, theta, Reweighting.ROUGH);
    }
    Projection projection = new Projection(resampled);
    Descent.Goal goal = Descent.Goal.rough(100, Double.POSITIVE_INFINITY);
    return Descent.run(projection, resampled.freeNonlinear(), projection.at(theta), goal)
        .point()
        .theta();
  }
}
