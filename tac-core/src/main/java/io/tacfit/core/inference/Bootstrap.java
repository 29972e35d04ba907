package io.tacfit.core.inference;

import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Errors;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.internal.weights.Likelihood;
import io.tacfit.core.internal.weights.OrthogonalDistance;
import io.tacfit.core.internal.weights.Reweighting;
import io.tacfit.core.internal.weights.Scoring;
import io.tacfit.core.internal.weights.Weighing;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Refits to simulated data, each from the estimate. Errors are drawn from the family, or as normal
 * where standard deviations are given. Otherwise the weighted residuals are taken to be
 * exchangeable.
 */
final class Bootstrap {
  private static final int REFITS = 999;

  /**
   * Stands for an infinite value, between which and a finite one no percentile can be interpolated.
   */
  private static final double HUGE = 1e300;

  private final SolvedFit fit;
  private final Objective objective;
  private final Errors assumed;
  private final double widening;
  private final double[] theta;
  private final double[] fitted;

  /** The rows with the weights that their errors have. */
  private final Sample weighted;

  private final double[] errors;
  private final double[][] refits = new double[REFITS][];

  /**
   * Takes how much wider the limits must be because the size of the errors is itself an estimate.
   */
  Bootstrap(SolvedFit fit, double widening, long seed) {
    this.fit = fit;
    this.widening = widening;
    objective = fit.problem().objective().executed(Execution.SERIAL);
    assumed = fit.problem().errors();
    theta = fit.solution().theta();
    fitted = fit.fitted();
    weighted = (assumed.isRobust() ? objective : fit.statistical()).sample();
    double[] residuals = fit.residuals();
    Arrays.setAll(residuals, i -> residuals[i] * weighted.rootWeight(i));
    double centre = assumed.isRobust() ? 0 : Arrays.stream(residuals).average().orElse(0);
    // Residuals are smaller than errors.
    double inflation =
        widening * Math.sqrt((double) residuals.length / fit.statistics().degreesOfFreedom());
    errors = Indices.tabulate(residuals.length, i -> inflation * (residuals[i] - centre));
    long[] seeds = new SplittableRandom(seed).longs(REFITS).toArray();
    Execution execution = fit.solution().objective().execution();
    Execution.Tally tally = execution.tally("bootstrap", REFITS);
    Parallel.forEach(
        REFITS,
        execution.threads(),
        (worker, i) -> {
          refits[i] = refit(objective.on(simulated(new SplittableRandom(seeds[i]))));
          tally.step();
        });
  }

  /**
   * Returns the percentiles of a quantity; none if it is undefined in more refits than a tail
   * holds.
   */
  Interval limits(ToDoubleFunction<double[]> quantity, double level) {
    double[] values =
        Arrays.stream(refits)
            .mapToDouble(quantity)
            .filter(value -> !Double.isNaN(value))
            .map(value -> Math.max(-HUGE, Math.min(HUGE, value)))
            .toArray();
    return REFITS - values.length > REFITS * (1 - level) / 2
        ? Interval.NONE
        : new Interval(percentile(values, 50 * (1 - level)), percentile(values, 50 * (1 + level)));
  }

  private static double percentile(double[] values, double percent) {
    double value = new Percentile().evaluate(values, percent);
    return Math.abs(value) > HUGE / REFITS ? value * Double.POSITIVE_INFINITY : value;
  }

  private Sample simulated(SplittableRandom random) {
    Weighing weighing = fit.solution().weighing();
    if (weighing instanceof Likelihood.Deviance family) {
      return family.simulated(random, widening * fit.errorScale());
    }
    if (weighing instanceof OrthogonalDistance.Tangents tangents) {
      return tangents.simulated(random, widening * fit.errorScale());
    }
    return objective
        .sample()
        .withResponse(
            Indices.tabulate(
                fitted.length,
                i ->
                    fitted[i]
                        + (assumed.sigmasKnown()
                                ? random.nextGaussian()
                                : errors[random.nextInt(errors.length)])
                            / weighted.rootWeight(i)));
  }

  private double[] refit(Objective resampled) {
    Scoring scoring = Scoring.of(assumed, resampled);
    if (scoring != null) {
      return Reweighting.settle(resampled, scoring.at(theta), Reweighting.ROUGH).weighing().theta;
    }
    Projection projection = new Projection(resampled);
    Descent.Goal goal = Descent.Goal.rough(100, Double.POSITIVE_INFINITY);
    return Descent.run(projection, resampled.freeNonlinear(), projection.at(theta), goal)
        .point()
        .theta();
  }
}
