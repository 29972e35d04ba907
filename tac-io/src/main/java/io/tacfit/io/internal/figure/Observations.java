package io.tacfit.io.internal.figure;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Table;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Text;
import io.tacfit.io.read.TimeScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fit's rows as a plot needs them: against what, and in which series. */
final class Observations {
  static final int MOST_LEVELS = 12;

  /**
   * The rows that share one curve.
   *
   * @param name their labels; empty if all rows do
   * @param rows their numbers in the fitted data
   */
  @SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
  record Series(String name, int[] rows) {}

  final Fit fit;
  final ProblemDetails problem;
  private final CurveDetails curve;
  final double[] rootWeights;
  final double[] observed;
  final double[] fitted;
  final double[] robustWeights;
  final List<Series> series;

  /** The one column along which curves run, or null if observed is shown against fitted. */
  final @Nullable String predictor;

  /** That column's values, or else the fitted ones. */
  final double[] x;

  /** How many levels there are, if they are too many to tell apart; else 0. */
  final int mergedLevels;

  private final Table table;

  Observations(Fit given) {
    fit = given;
    table = fit.problem().data();
    problem = ProblemDetails.of(fit.problem());
    curve = CurveDetails.of(fit.curve());
    observed = problem.observed();
    rootWeights = problem.rootWeights();
    fitted = fit.fitted();
    robustWeights = fit.robustWeights();
    List<Series> levels =
        levels(fit.curve().predictors().stream().filter(curve.labelColumns()::contains).toList());
    boolean few = levels.size() <= MOST_LEVELS;
    mergedLevels = few ? 0 : levels.size();
    series = few ? levels : levels(List.of());
    // A column that is constant along each curve, such as a subject's dose, needs no axis.
    List<String> varying =
        fit.curve().predictors().stream()
            .filter(
                name -> !curve.labelColumns().contains(name) && varies(table.numbers(name), levels))
            .toList();
    predictor = few && varying.size() == 1 && curve.hasIndependentRows() ? varying.get(0) : null;
    x = predictor == null ? fitted : table.numbers(predictor);
  }

  private List<Series> levels(List<String> columns) {
    if (columns.isEmpty()) {
      return List.of(new Series("", Vectors.where(table.size(), row -> true)));
    }
    List<List<@Nullable String>> cells = columns.stream().map(table::text).toList();
    Map<List<String>, IntStream.Builder> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.size(); row++) {
      List<String> key = new ArrayList<>(cells.size());
      for (List<@Nullable String> column : cells) {
        key.add(Text.orMissing(column.get(row)));
      }
      rows.computeIfAbsent(key, k -> IntStream.builder()).add(row);
    }
    List<Series> levels = new ArrayList<>();
    rows.forEach(
        (key, own) -> {
          StringJoiner name = new StringJoiner(", ");
          for (int i = 0; i < key.size(); i++) {
            name.add(columns.get(i) + " = " + key.get(i));
          }
          levels.add(new Series(name.toString(), own.build().toArray()));
        });
    return levels;
  }

  private static boolean varies(double[] values, List<Series> levels) {
    return levels.stream()
        .anyMatch(
            level ->
                Arrays.stream(level.rows).anyMatch(row -> values[row] != values[level.rows[0]]));
  }

  /** Returns rows like those of a series, but with these values of the predictor. */
  Table along(Series one, double[] values) {
    Table first = table.select(one.rows[0]);
    Table.Builder builder = Table.builder();
    for (String column : fit.curve().predictors()) {
      builder.add(
          column,
          column.equals(predictor)
              ? Column.ofNumbers(values)
              : new Repeated(first, column, values.length));
    }
    return builder.build();
  }

  private record Repeated(Table first, String column, int size) implements Column {
    @Override
    public double number(int row) {
      return first.numbers(column)[0];
    }

    @Override
    public @Nullable String text(int row) {
      return first.text(column).get(0);
    }
  }

  boolean hasCurves() {
    return predictor != null;
  }

  boolean isDownWeighted(int row) {
    return robustWeights[row] < Loss.NOTABLE_WEIGHT;
  }

  String xTitle() {
    return predictor == null ? "fitted " + titled(curve.response()) : titled(predictor);
  }

  String yTitle() {
    return (predictor == null ? "observed " : "") + titled(curve.response());
  }

  private String titled(String quantity) {
    boolean quoted = quantity.startsWith("`") && quantity.indexOf('`', 1) == quantity.length() - 1;
    String name = quoted ? quantity.substring(1, quantity.length() - 1) : quantity;
    Optional<TimeScale> time =
        table.names().contains(name) ? TimeScale.of(table, name) : Optional.empty();
    return Text.line(name, 40) + time.map(scale -> " (" + scale + ")").orElse("");
  }
}
