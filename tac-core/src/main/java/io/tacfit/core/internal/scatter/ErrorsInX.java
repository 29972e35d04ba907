package io.tacfit.core.internal.scatter;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.model.Schema;
import io.tacfit.core.internal.model.Traits;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.text.Words;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Errors in predictors, fitted by orthogonal distance regression. */
public final class ErrorsInX extends WeightRule {
  /** By column: the standard deviations of its rows. */
  private final Map<String, double[]> sigmas;

  private ErrorsInX(Map<String, double[]> sigmas) {
    this.sigmas = sigmas;
  }

  public static Scatter of(
      Schema schema, Traits traits, Table table, String predictor, double[] sigmas) {
    if (schema.predictorOf(predictor) < 0) {
      List<String> numeric =
          schema.columns().stream().filter(name -> schema.predictorOf(name) >= 0).toList();
      throw new InputException(
          "standard deviations (--sigma-x) are given for "
              + predictor
              + ", which is no predictor; the predictors are "
              + Words.list(numeric));
    }
    // The responses of one row share its x, so they could not each move it on their own.
    if (!traits.hasIndependentRows() || schema.responses().areSeveral()) {
      throw new InputException(
          "errors in a predictor (--sigma-x) need one response, and a model whose rows are independent");
    }
    Errors.check(table, sigmas, "standard deviation of " + predictor, true);
    return new ErrorsInX(Map.of(predictor, sigmas.clone()));
  }

  @Override
  protected String name() {
    return "errors in a predictor (--sigma-x)";
  }

  @Override
  protected Scatter then(Scatter later) {
    Map<String, double[]> all = new TreeMap<>(sigmas);
    all.putAll(((ErrorsInX) super.then(later)).sigmas);
    return new ErrorsInX(all);
  }

  @Override
  protected Sample applied(Sample rows) {
    IntPredicate missing = row -> sigmas.values().stream().anyMatch(own -> Double.isNaN(own[row]));
    return Indices.any(rows.size(), missing)
        ? rows.withRootWeights(
            Indices.tabulate(
                rows.size(), row -> missing.test(row) ? Double.NaN : rows.rootWeight(row)))
        : rows;
  }

  @Override
  protected Scatter select(int[] rows) {
    Map<String, double[]> selected = new TreeMap<>(sigmas);
    selected.replaceAll((name, own) -> Indices.gather(own, rows));
    return new ErrorsInX(selected);
  }

  @Override
  protected List<String> notices(Sample rows, Hints model) {
    return rows.rootWeights() == null
        ? List.of(
            "the response has no standard deviations (--sigma), so it is taken to have 1, and only their ratio to those of the predictor counts")
        : List.of();
  }

  @Override
  protected Object[] identity(int rows) {
    return sigmas.values().toArray();
  }

  @Override
  public Map<String, double[]> predictorSigmas() {
    Map<String, double[]> copies = new TreeMap<>(sigmas);
    copies.replaceAll((name, own) -> own.clone());
    return copies;
  }

  @Override
  public List<String> summary(Fit fit) {
    return Stream.concat(
            squares("Residual", "SSR over x and y", fit.statistics()), likelihood(fit.statistics()))
        .toList();
  }

  @Override
  public List<Sample> firstProblems(Objective given) {
    return List.of(given.sample());
  }

  @Override
  public Weighing at(Passes given, double[] theta) {
    return new NearestPoints(sigmas, given.objective()).at(theta);
  }
}
