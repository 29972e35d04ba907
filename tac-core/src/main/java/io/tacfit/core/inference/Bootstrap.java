package io.tacfit.core.inference;

import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.scatter.Reweighting;
import io.tacfit.core.internal.scatter.Scatter;
import io.tacfit.core.internal.scatter.WeightRule;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Refits to simulated data, each from the estimate. */
final class Bootstrap {
  private static final int REFITS = 999;
  private static final int ITERATIONS = 100;

  /**
   * Stands for an infinite value, between which and a finite one no percentile can be interpolated.
   */
  private static final double HUGE = 1e300;

  private final double[][] refits = new double[REFITS][];

  /**
   * Takes how much wider the limits must be because the size of the errors is itself an estimate.
   */
  Bootstrap(SolvedFit fit, double widening, long seed) {
    Objective objective = fit.problem().objective().executed(Execution.SERIAL);
    double[] theta = fit.optimum().theta();
    Function<RandomGenerator, Sample> copies =
        fit.optimum().scatter().copies(theta, fit.statistics(), widening);
    long[] seeds = new SplittableRandom(seed).longs(REFITS).toArray();
    Execution execution = fit.optimum().objective().execution();
    Execution.Tally tally = execution.tally("bootstrap", REFITS);
    Parallel.forEach(
        REFITS,
        execution.threads(),
        (worker, i) -> {
          Objective copy = objective.on(copies.apply(new SplittableRandom(seeds[i])));
          refits[i] = refit(copy, fit.problem().scatter(), theta);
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

  private static double[] refit(Objective copy, Scatter scatter, double[] theta) {
    return scatter instanceof WeightRule rule
        ? Reweighting.settle(copy, rule.at(new Passes(copy), theta), Reweighting.ROUGH)
            .weighing()
            .theta
        : Descent.roughly(new Projection(copy), theta, ITERATIONS).point().theta();
  }
}
