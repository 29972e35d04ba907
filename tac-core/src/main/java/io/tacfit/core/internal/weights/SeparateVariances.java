package io.tacfit.core.internal.weights;

import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A variance for each response, by maximum likelihood. The weights have a geometric mean of 1 over
 * the rows, which makes the weighted sum of squares the cost that the likelihood goes by.
 */
public final class SeparateVariances implements Scoring {
  /**
   * A response that is fitted exactly would take all the weight; its variance is at least this
   * share of its size.
   */
  private static final double LEAST_SHARE = 1e-20;

  private final int[] variance;
  private final Sample rows;
  private final Passes passes;
  private final int[] counts;
  private final double[] sizes;

  SeparateVariances(int[] varianceOfRow, Objective objective) {
    variance = varianceOfRow;
    rows = objective.sample();
    passes = new Passes(objective);
    counts = new int[objective.model().responses().names().size()];
    Arrays.stream(variance).forEach(own -> counts[own]++);
    sizes = meanSquares(new double[rows.size()]);
  }

  private double[] meanSquares(double[] fitted) {
    double[] means = new double[counts.length];
    for (int row = 0; row < fitted.length; row++) {
      means[variance[row]] +=
          Math.pow(rows.rootWeight(row) * (rows.response()[row] - fitted[row]), 2)
              / counts[variance[row]];
    }
    return means;
  }

  /** Responses in unlike units count alike once each is divided by its size. */
  @Override
  public List<Sample> firstProblems() {
    return List.of(weighted(weights(sizes)));
  }

  private double[] weights(double[] meanSquares) {
    double largest =
        Math.max(Double.MIN_NORMAL / LEAST_SHARE, Arrays.stream(sizes).max().orElseThrow());
    double[] variances =
        Indices.tabulate(
            counts.length,
            k -> Math.max(meanSquares[k], LEAST_SHARE * (sizes[k] > 0 ? sizes[k] : largest)));
    double logMean =
        IntStream.range(0, counts.length).mapToDouble(k -> counts[k] * Math.log(variances[k])).sum()
            / rows.size();
    return Indices.tabulate(
        counts.length, k -> counts[k] == 0 ? Double.NaN : Math.exp(logMean) / variances[k]);
  }

  private Sample weighted(double[] weights) {
    return rows.reweighted(Indices.gather(weights, variance));
  }

  @Override
  public Weighing at(double[] theta) {
    double[] fitted = passes.fitted(theta);
    double[] means = meanSquares(fitted);
    double[] weights = weights(means);
    double cost =
        IntStream.range(0, counts.length)
            .filter(k -> counts[k] > 0)
            .mapToDouble(k -> counts[k] * means[k] * weights[k])
            .sum();
    return new ByResponse(theta, fitted, weights, cost);
  }

  /** The weights at one point. */
  public final class ByResponse extends Weighing {
    public final List<Double> weights;

    private ByResponse(double[] theta, double[] fitted, double[] weights, double cost) {
      super(theta, weighted(weights), fitted, cost);
      this.weights = Arrays.stream(weights).boxed().toList();
    }

    /** Do not modify. */
    public int[] responseOfRow() {
      return variance;
    }

    @Override
    Weighing at(double[] other) {
      return SeparateVariances.this.at(other);
    }

    @Override
    public boolean minimisesCost() {
      return true;
    }
  }
}
