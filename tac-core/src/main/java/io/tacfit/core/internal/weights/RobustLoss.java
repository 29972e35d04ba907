package io.tacfit.core.internal.weights;

import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The weights of a robust loss. Least squares may spend a whole peak on one wild row, and
 * reweighting cannot leave that basin. So a search is also run with suspect rows weighted down, and
 * the basin is chosen by the bisquare loss, in which a wild row counts no more than a bad one.
 */
final class RobustLoss implements Scoring {
  /** The rows on each side whose median outvotes one wild row among them. */
  private static final int NEIGHBOURS = 2;

  /**
   * The scale of exact data: this share of a typical response, and never so small as to underflow.
   */
  private static final double ROUNDING = 1e-12;

  private static final double SMALLEST_SCALE = 1e-150;
  private static final double NORMAL_MEDIAN_DEVIATION = 0.6745;

  final LossFunction loss;
  final Sample sample;
  private final Objective objective;
  private final Passes passes;
  private final double leastScale;

  RobustLoss(LossFunction loss, Objective objective) {
    this.loss = loss;
    this.objective = objective;
    sample = objective.sample();
    passes = new Passes(objective);
    double[] sizes =
        Indices.tabulate(sample.size(), i -> Math.abs(sample.response()[i] * sample.rootWeight(i)));
    Arrays.sort(sizes);
    double typical = sizes[sizes.length * 3 / 4];
    leastScale =
        Math.max(SMALLEST_SCALE, ROUNDING * (typical > 0 ? typical : sizes[sizes.length - 1]));
  }

  @Override
  public List<Sample> firstProblems() {
    List<Sample> problems = new ArrayList<>(List.of(sample));
    for (double[] predictor : sample.predictors()) {
      double[] distances = roughness(predictor);
      problems.add(sample.reweighted(weights(distances, scaleOf(distances))));
    }
    return problems;
  }

  @Override
  public Weighing at(double[] theta) {
    double[] fitted = passes.fitted(theta);
    double[] residuals =
        Indices.tabulate(
            fitted.length, i -> (sample.response()[i] - fitted[i]) * sample.rootWeight(i));
    return new RobustWeights(this, theta, fitted, residuals, scaleOf(residuals));
  }

  @Override
  public Scoring forChoosing() {
    return new RobustLoss(Loss.BISQUARE, objective);
  }

  double[] weights(double[] residuals, double scale) {
    return Indices.tabulate(residuals.length, i -> weight(residuals[i] / scale));
  }

  double weight(double z) {
    double weight = loss.weight(z);
    if (!(weight >= 0 && weight <= 1) && Double.isFinite(z)) {
      throw new InputException(
          "the loss "
              + loss.name()
              + " gives the weight "
              + Words.number(weight)
              + " at "
              + Words.number(z)
              + ", but must keep from 0 to 1");
    }
    return weight;
  }

  /**
   * A fit can zero as many residuals as it has parameters, so all but one of those are left out.
   */
  private double scaleOf(double[] residuals) {
    double[] sizes = Indices.tabulate(residuals.length, i -> Math.abs(residuals[i]));
    Arrays.sort(sizes);
    int middle =
        Math.max(0, Math.min(sizes.length, objective.free().length) - 1) + sizes.length - 1;
    double median = (sizes[middle / 2] + sizes[(middle + 1) / 2]) / 2;
    return Math.max(leastScale, median / NORMAL_MEDIAN_DEVIATION);
  }

  /** Returns each row's distance from the median of its neighbours along a predictor. */
  private double[] roughness(double[] predictor) {
    int[] order = Indices.order(predictor);
    double[] sorted = Indices.gather(sample.response(), order);
    double[] distances = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      int from = Math.max(0, i - NEIGHBOURS);
      int to = Math.min(order.length, i + NEIGHBOURS + 1);
      double[] others = Arrays.copyOfRange(sorted, from, to);
      others[i - from] = Double.POSITIVE_INFINITY;
      Arrays.sort(others);
      int count = others.length - 1;
      double median = count == 0 ? sorted[i] : (others[(count - 1) / 2] + others[count / 2]) / 2;
      distances[order[i]] = (sorted[i] - median) * sample.rootWeight(order[i]);
    }
    return distances;
  }
}
