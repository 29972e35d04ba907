package io.tacfit.io.write;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Prediction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row for each of a table's, predicted from the saved fit of its group. */
final class PredictionRows {
  private static final List<String> RESULTS =
      List.of("fit", "confidenceLower", "confidenceUpper", "predictionLower", "predictionUpper");

  private final Table table;
  private final Set<String> columns;
  private final double[][] results;

  PredictionRows(List<SavedFit> fits, Table table, double level) {
    if (fits.isEmpty()) {
      throw new InputException("there is no fit to predict from");
    }
    this.table = table;
    columns = new LinkedHashSet<>(fits.get(0).labels().keySet());
    Map<List<@Nullable String>, List<Integer>> groups = new HashMap<>();
    List<List<@Nullable String>> labels = columns.stream().map(table::text).toList();
    for (int row = 0; row < table.size(); row++) {
      List<@Nullable String> key = new ArrayList<>();
      for (List<@Nullable String> column : labels) {
        key.add(column.get(row));
      }
      groups.computeIfAbsent(key, k -> new ArrayList<>()).add(row);
    }
    results = new double[RESULTS.size()][table.size()];
    Arrays.stream(results).forEach(result -> Arrays.fill(result, Double.NaN));
    for (SavedFit fit : fits) {
      columns.addAll(fit.curve().predictors());
      int[] rows =
          groups.getOrDefault(new ArrayList<>(fit.labels().values()), List.of()).stream()
              .mapToInt(Integer::intValue)
              .toArray();
      Prediction prediction = fit.predict(table.select(rows), level);
      for (int i = 0; i < rows.length; i++) {
        results[0][rows[i]] = prediction.fitted(i);
        results[1][rows[i]] = prediction.confidenceBand(i).lower();
        results[2][rows[i]] = prediction.confidenceBand(i).upper();
        results[3][rows[i]] = prediction.predictionBand(i).lower();
        results[4][rows[i]] = prediction.predictionBand(i).upper();
      }
    }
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
