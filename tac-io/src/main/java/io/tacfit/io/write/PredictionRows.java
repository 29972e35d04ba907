package io.tacfit.io.write;

import io.tacfit.core.Table;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.spi.CurveDetails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row for each of a table's, predicted from the saved fit of its group. */
final class PredictionRows {
  private static final List<String> RESULTS =
      List.of("fit", "confidenceLower", "confidenceUpper", "predictionLower", "predictionUpper");

  private final Table table;
  private final Set<String> columns = new LinkedHashSet<>();
  private final double[][] results;

  PredictionRows(List<SavedFit> fits, Table given, double level) {
    table =
        fits.isEmpty() || given.names().contains(CurveDetails.RESPONSE)
            ? given
            : CurveDetails.of(fits.get(0).curve()).stacked(given);
    results = new double[RESULTS.size()][table.size()];
    Arrays.stream(results).forEach(result -> Arrays.fill(result, Double.NaN));
    SavedGroups.forEach(
        fits,
        table,
        (fit, rows) -> {
          columns.addAll(fit.labels().keySet());
          columns.addAll(fit.curve().predictors());
          Prediction prediction = fit.predict(table.select(rows), level);
          for (int i = 0; i < rows.length; i++) {
            results[0][rows[i]] = prediction.fitted(i);
            results[1][rows[i]] = prediction.confidenceBand(i).lower();
            results[2][rows[i]] = prediction.confidenceBand(i).upper();
            results[3][rows[i]] = prediction.predictionBand(i).lower();
            results[4][rows[i]] = prediction.predictionBand(i).upper();
          }
        });
  }

  int unpredicted() {
    return (int) Arrays.stream(results[0]).filter(value -> !Double.isFinite(value)).count();
  }

  Rows rows() {
    List<String> header = new ArrayList<>(columns);
    header.addAll(RESULTS);
    return new Rows(header, table.size(), this::cells);
  }

  private List<@Nullable Object> cells(int row) {
    List<@Nullable Object> cells = new ArrayList<>();
    Table one = table.select(row);
    columns.forEach(column -> cells.add(one.text(column).get(0)));
    for (double[] result : results) {
      cells.add(result[row]);
    }
    return cells;
  }
}
