package io.tacfit.core.internal.scatter;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.curve.VarianceShares;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A variance for each response, by maximum likelihood. The weights have a geometric mean of 1 over
 * the rows, which makes the weighted sum of squares the cost that the likelihood goes by.
 */
public final class SeparateVariances extends WeightRule {
  /**
   * A response that is fitted exactly would take all the weight; its variance is at least this
   * share of its size.
   */
  private static final double LEAST_SHARE = 1e-20;

  /**
   * So many of a response's values, and this share of them, must be left over once it is fitted.
   */
  private static final double FEWEST_LEFT = 2;

  private static final double LEAST_SHARE_LEFT = 0.5;

  private final int[] responseOfRow;
  private final int[] counts;

  private SeparateVariances(int[] responseOfRow, int responses) {
    this.responseOfRow = responseOfRow;
    counts = new int[responses];
    Arrays.stream(responseOfRow).forEach(own -> counts[own]++);
  }

  public static Scatter of(Responses responses, Table table) {
    if (!responses.areSeveral()) {
      throw new InputException("separate variances need a model of several responses");
    }
    return new SeparateVariances(responses.numbersIn(table), responses.names().size());
  }

  @Override
  protected String name() {
    return "separate variances (--separate-variances)";
  }

  @Override
  protected boolean takesSigmas() {
    return false;
  }

  @Override
  protected Scatter select(int[] rows) {
    return new SeparateVariances(Indices.map(rows, row -> responseOfRow[row]), counts.length);
  }

  @Override
  protected Object[] identity(int rows) {
    return new Object[] {responseOfRow};
  }

  private double[] meanSquares(Sample rows, double[] fitted) {
    double[] means = new double[counts.length];
    for (int row = 0; row < fitted.length; row++) {
      means[responseOfRow[row]] +=
          Math.pow(rows.rootWeight(row) * (rows.response()[row] - fitted[row]), 2)
              / counts[responseOfRow[row]];
    }
    return means;
  }

  /** Responses in unlike units count alike once each is divided by its size. */
  @Override
  public List<Sample> firstProblems(Objective given) {
    Sample rows = given.sample();
    return List.of(
        rows.reweighted(
            Indices.gather(
                weights(rows, meanSquares(rows, new double[rows.size()])), responseOfRow)));
  }

  private double[] weights(Sample rows, double[] meanSquares) {
    double[] sizes = meanSquares(rows, new double[rows.size()]);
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

  @Override
  public Weighing at(Passes passes, double[] theta) {
    Sample rows = passes.objective().sample();
    double[] fitted = passes.fitted(theta);
    double[] means = meanSquares(rows, fitted);
    double[] weights = weights(rows, means);
    double cost =
        IntStream.range(0, counts.length)
            .filter(k -> counts[k] > 0)
            .mapToDouble(k -> counts[k] * means[k] * weights[k])
            .sum();
    return new Weighing(
        passes.objective(),
        theta,
        rows.reweighted(Indices.gather(weights, responseOfRow)),
        fitted,
        cost) {
      @Override
      protected Weighing at(double[] other) {
        return SeparateVariances.this.at(passes, other);
      }

      @Override
      public boolean minimisesCost() {
        return true;
      }

      @Override
      public Goodness assess(double[] point, double ssr, int degrees, boolean knownSize) {
        return Goodness.normal(rows, ssr, measureOfConstant(), degrees, counts.length);
      }

      @Override
      public List<Double> responseWeights() {
        return Arrays.stream(weights).boxed().toList();
      }

      @Override
      public FittedCurve completed(FittedCurve curve, Objective solved) {
        return curve.with(
            VarianceShares.of(
                curve,
                IntStream.range(0, counts.length).mapToObj(k -> rowsOf(k, solved)).toList()));
      }

      @Override
      public Optional<Warning> doubt(FittedCurve curve, Objective solved) {
        return tooFewValues(curve, solved);
      }
    };
  }

  /**
   * The likelihood grows without end as the curve is bent through a few values, and the errors
   * shrink to nothing.
   */
  private Optional<Warning> tooFewValues(FittedCurve curve, Objective weighted) {
    List<String> scant = new ArrayList<>();
    for (int k : Indices.where(counts.length, response -> counts[response] > 0)) {

      if (counts[k] - curve.leverage(rowsOf(k, weighted))
          < Math.max(FEWEST_LEFT, LEAST_SHARE_LEFT * counts[k])) {
        scant.add(curve.schema().responses().names().get(k));
      }
    }
    String message =
        "There are too few values of "
            + Words.list(scant)
            + " to estimate a variance from, so the estimates lean on them too much"
            + " and the standard errors are too small. Give standard deviations (--sigma), or leave out --separate-variances.";
    return scant.isEmpty()
        ? Optional.empty()
        : Optional.of(new Warning("too-few-values", message, List.of()));
  }

  private Objective rowsOf(int response, Objective weighted) {
    return weighted.on(
        weighted
            .sample()
            .select(Indices.where(responseOfRow.length, row -> responseOfRow[row] == response)));
  }
}
