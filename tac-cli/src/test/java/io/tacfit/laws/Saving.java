package io.tacfit.laws;

import static io.tacfit.laws.Feature.BINOMIAL;
import static io.tacfit.laws.Feature.FITTED_WEIGHTS;
import static io.tacfit.laws.Feature.SIGMAS;
import static io.tacfit.laws.Feature.WEIGHTS;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.formula.Expression;
import io.tacfit.io.write.FitWriter;
import io.tacfit.io.write.Format;
import io.tacfit.io.write.SavedFit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a fit says of itself and of new rows, before it is saved and after it is reopened. */
final class Saving {
  private static final double LEVEL = 0.9;

  private Saving() {}

  static Outcome before(Fit fit, Specimen specimen) {
    return Outcome.ofKept(
        fit.converged(),
        fit.warnings(),
        fit.curve(),
        fit.statistics(),
        prediction(fit, specimen),
        specimen);
  }

  /** Works out the weights of new rows by hand, where a saved fit has expressions for them. */
  static Prediction prediction(Fit fit, Specimen specimen) {
    Combination combination = specimen.combination();
    Table rows = newRows(fit, specimen);
    Prediction bare = Prediction.of(fit.curve(), rows, LEVEL);
    double[] weights = rows.numbers("weight");
    if (combination.has(SIGMAS, FITTED_WEIGHTS)) {
      double[] spreads =
          combination.has(SIGMAS) ? rows.numbers("sigma") : fit.curve().predict(rows);
      Arrays.setAll(weights, row -> 1 / (spreads[row] * spreads[row]));
    }
    if (combination.has(BINOMIAL)) {
      double[] trials = rows.numbers("trials");
      Arrays.setAll(weights, row -> weights[row] * trials[row]);
    }
    return combination.has(WEIGHTS, SIGMAS, FITTED_WEIGHTS, BINOMIAL)
        ? bare.withWeights(weights)
        : bare;
  }

  static Outcome after(Fit fit, Specimen specimen) {
    SavedFit saved = reopened(fit, writer(specimen.combination()));
    Prediction prediction = saved.predict(newRows(fit, specimen), LEVEL);
    return Outcome.ofKept(
        saved.converged(),
        saved.warnings(),
        saved.curve(),
        saved.statistics(),
        prediction,
        specimen);
  }

  private static FitWriter writer(Combination combination) {
    FitWriter writer = FitWriter.of(Format.JSON);
    if (combination.has(WEIGHTS, SIGMAS, FITTED_WEIGHTS)) {
      String weighting =
          combination.has(WEIGHTS) ? "weight" : combination.has(SIGMAS) ? "sigma" : "1/fitted^2";
      writer = writer.withWeighting(Expression.parse(weighting));
    }
    return combination.has(BINOMIAL) ? writer.withTrials(Expression.parse("trials")) : writer;
  }

  private static SavedFit reopened(Fit fit, FitWriter writer) {
    try {
      Path file = Files.createTempFile("fit", ".json");
      try {
        writer.save(fit, file);
        return SavedFit.open(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns some of the rows, last first so that levels come in a new order, at a larger x. */
  private static Table newRows(Fit fit, Specimen specimen) {
    int last = specimen.table().size() - 1;
    Table some =
        specimen.table().select(IntStream.iterate(last, i -> i >= 0, i -> i - 7).toArray());
    double[] later = Arrays.stream(some.numbers("x")).map(x -> 1.2 * x).toArray();
    return CurveDetails.of(fit.curve()).stacked(some.with("x", Column.ofNumbers(later)));
  }
}
