package io.tacfit.core.internal.scatter;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.internal.model.IndexedModel;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The weights of a robust loss. Least squares may spend a whole peak on one wild row, and
 * reweighting cannot leave that basin. So a search is also run with suspect rows weighted down, and
 * the basin is chosen by the bisquare loss, in which a wild row counts no more than a bad one.
 */
final class RobustLoss extends WeightRule {
  /** The rows on each side whose median outvotes one wild row among them. */
  private static final int NEIGHBOURS = 2;

  /**
   * The scale of exact data: this share of a typical response, and never so small as to underflow.
   */
  private static final double ROUNDING = 1e-12;

  private static final double SMALLEST_SCALE = 1e-150;
  private static final double NORMAL_MEDIAN_DEVIATION = 0.6745;

  private final LossFunction loss;

  RobustLoss(LossFunction loss) {
    this.loss = loss;
  }

  @Override
  protected String name() {
    return "a robust loss (--loss)";
  }

  @Override
  public boolean hasLikelihood() {
    return false;
  }

  @Override
  public LossFunction loss() {
    return loss;
  }

  @Override
  public List<String> summary(Fit fit) {
    double[] weights = fit.robustWeights();
    List<String> rows = new ArrayList<>();
    for (int row : Indices.filter(Indices.order(weights), i -> weights[i] < Loss.NOTABLE_WEIGHT)) {
      rows.add(fit.problem().data().place(row) + " (" + Words.number(weights[row], 2) + ")");
    }
    String name =
        loss.name().substring(0, 1).toUpperCase(Locale.ROOT)
            + loss.name().substring(1).toLowerCase(Locale.ROOT);
    return Stream.concat(
            squares("Robust residual", "SSR", fit.statistics()),
            Stream.of(name + " loss; rows down-weighted below 0.5: " + Words.list(rows)))
        .toList();
  }

  @Override
  public List<Sample> firstProblems(Objective given) {
    Sample sample = given.sample();
    List<Sample> problems = new ArrayList<>(List.of(sample));
    boolean indexed = given.model() instanceof IndexedModel;
    double[][] predictors = sample.predictors();
    double[] cells = indexed ? predictors[predictors.length - 1] : new double[sample.size()];
    for (double[] predictor :
        indexed && predictors.length > 1 ? Sample.withoutLast(predictors) : predictors) {
      double[] distances = roughness(sample, cells, predictor);
      problems.add(
          sample.reweighted(weights(distances, scaleOf(distances, given, leastScale(sample)))));
    }
    return problems;
  }

  @Override
  public Weighing at(Passes given, double[] theta) {
    return RobustWeights.at(this, given, leastScale(given.objective().sample()), theta);
  }

  @Override
  public WeightRule forChoosing() {
    return new RobustLoss(Loss.BISQUARE);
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

  private static double leastScale(Sample sample) {
    double[] sizes =
        Indices.tabulate(sample.size(), i -> Math.abs(sample.response()[i] * sample.rootWeight(i)));
    Arrays.sort(sizes);
    double typical = sizes[sizes.length * 3 / 4];
    return Math.max(SMALLEST_SCALE, ROUNDING * (typical > 0 ? typical : sizes[sizes.length - 1]));
  }

  /**
   * A fit can zero as many residuals as it has parameters, so all but one of those are left out.
   */
  static double scaleOf(double[] residuals, Objective objective, double least) {
    double[] sizes = Indices.tabulate(residuals.length, i -> Math.abs(residuals[i]));
    Arrays.sort(sizes);
    int zeroed = Math.max(0, Math.min(sizes.length, objective.free().length) - 1);
    return Math.max(least, Vectors.median(sizes, zeroed, sizes.length) / NORMAL_MEDIAN_DEVIATION);
  }

  /**
   * Returns each row's distance from the median of its neighbours along a predictor, in its own
   * cell. Enough replicates are each other's only neighbours.
   */
  private static double[] roughness(Sample sample, double[] cells, double[] predictor) {
    int[] order = Indices.orderBy(cells, predictor, sample.response());
    double[] sorted = Indices.gather(sample.response(), order);
    double[] distances = new double[order.length];
    for (int first = 0, end = 0; first < order.length; first = end) {
      while (end < order.length
          && cells[order[end]] == cells[order[first]]
          && predictor[order[end]] == predictor[order[first]]) {
        end++;
      }
      for (int i = first; i < end; i++) {
        double median =
            end - first > NEIGHBOURS
                ? Vectors.median(sorted, first, end)
                : medianAround(i, sorted, k -> cells[order[k]]);
        distances[order[i]] = (sorted[i] - median) * sample.rootWeight(order[i]);
      }
    }
    return distances;
  }

  private static double medianAround(int own, double[] values, IntToDoubleFunction cell) {
    double[] others =
        IntStream.range(
                Math.max(0, own - NEIGHBOURS), Math.min(values.length, own + NEIGHBOURS + 1))
            .filter(k -> k != own && cell.applyAsDouble(k) == cell.applyAsDouble(own))
            .mapToDouble(k -> values[k])
            .sorted()
            .toArray();
    return others.length == 0 ? values[own] : Vectors.median(others, 0, others.length);
  }
}
