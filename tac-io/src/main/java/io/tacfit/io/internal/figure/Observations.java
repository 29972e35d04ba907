package io.tacfit.io.internal.figure;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.Table;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.formula.Expression;
import io.tacfit.io.internal.Vectors;
import io.tacfit.io.internal.chart.Span;
import io.tacfit.io.internal.chart.Text;
import io.tacfit.io.internal.column.FileColumn;
import io.tacfit.io.internal.date.ElapsedScale;
import io.tacfit.io.plot.PlotStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fit's rows as a plot needs them: against what, and in which series. */
final class Observations {
  static final int MOST_LEVELS = 12;

  /** With fewer rows for each value of a second predictor, it is no setting. */
  private static final int FEWEST_ROWS = 3;

  /** A decay through so many times its last value hides its tail on an even axis. */
  private static final double DEEP_DECAY = 200;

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

  /** The known standard deviations of the response alone, or null. */
  final double @Nullable [] ySigmas;

  /** Those of the predictor, or null. */
  final double @Nullable [] xSigmas;

  final double[] observed;
  final double[] fitted;
  final double[] robustWeights;

  /** The rows that reach the largest residual, if that was made least. */
  final int[] extremes;

  final List<Series> series;

  /** The one column along which curves run, or null if observed is shown against fitted. */
  final @Nullable String predictor;

  /** That column's values, or else the fitted ones. */
  final double[] x;

  /** How many levels there are, if they are too many to tell apart; else 0. */
  final int mergedLevels;

  private final Table table;
  private final Look look;

  /** The response that is shown, or all of them. */
  final String response;

  Observations(Fit given, Look look) {
    this(given, look, null);
  }

  /** Takes the rows of one response, or all rows. */
  Observations(Fit given, Look look, @Nullable String only) {
    this.look = look;
    fit = given;
    problem = ProblemDetails.of(fit);
    curve = CurveDetails.of(fit.curve());
    response = only == null ? curve.response() : only;
    Table all = fit.problem().data();
    List<@Nullable String> responses = only == null ? List.of() : all.text(CurveDetails.RESPONSE);
    int[] rows = Vectors.where(all.size(), row -> only == null || only.equals(responses.get(row)));
    table = only == null ? all : all.select(rows);
    observed = Vectors.gather(problem.observed(), rows);
    rootWeights = Vectors.gather(problem.rootWeights(), rows);
    fitted = Vectors.gather(fit.fitted(), rows);
    robustWeights = Vectors.gather(fit.robustWeights(), rows);
    int[] reaching = fit.maxResidualRows();
    extremes = Vectors.where(rows.length, i -> Arrays.binarySearch(reaching, rows[i]) >= 0);
    List<String> labels =
        new ArrayList<>(
            fit.curve().predictors().stream().filter(curve.labelColumns()::contains).toList());
    labels.removeIf(name -> only != null && name.equals(CurveDetails.RESPONSE));
    List<Series> levels = levels(labels);
    List<String> varying = varying(levels);
    if (varying.size() > 1) {
      // Those with the fewest values may be settings, such as the inhibitor's concentration.
      labels.addAll(
          varying.stream()
              .sorted(
                  Comparator.comparingLong(
                      name -> -Arrays.stream(table.numbers(name)).distinct().count()))
              .skip(1)
              .toList());
      List<Series> finer = levels(labels);
      levels =
          finer.size() <= MOST_LEVELS && finer.size() * FEWEST_ROWS <= table.size()
              ? finer
              : levels;
      varying = varying(levels);
    }
    boolean few = levels.size() <= MOST_LEVELS;
    mergedLevels = few ? 0 : levels.size();
    series = few ? levels : levels(List.of());
    predictor = few && varying.size() == 1 && curve.hasIndependentRows() ? varying.get(0) : null;
    x = predictor == null ? fitted : table.numbers(predictor);
    Map<String, double[]> ofPredictors = problem.predictorSigmas();
    double[] across = predictor == null ? null : ofPredictors.get(predictor);
    xSigmas = across == null ? null : Vectors.gather(across, rows);
    // The final weights take in the predictors' errors too, and the given ones do not.
    double[] own =
        ofPredictors.isEmpty()
            ? rootWeights
            : Vectors.gather(ProblemDetails.of(fit.problem()).rootWeights(), rows);
    ySigmas = problem.hasSigmas() ? Vectors.tabulate(own.length, row -> 1 / own[row]) : null;
  }

  /** A column that is constant along each curve, such as a subject's dose, needs no axis. */
  private List<String> varying(List<Series> levels) {
    return fit.curve().predictors().stream()
        .filter(name -> !curve.labelColumns().contains(name) && varies(table.numbers(name), levels))
        .toList();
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
            name.add(
                (columns.get(i).equals(CurveDetails.RESPONSE) ? "" : columns.get(i) + " = ")
                    + key.get(i));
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
    int[] copies = new int[values.length];
    Arrays.fill(copies, one.rows[0]);
    return table.select(copies).with(Objects.requireNonNull(predictor), Column.ofNumbers(values));
  }

  /** Returns the line of the input that a row came from. */
  int line(int row) {
    return table.line(row);
  }

  boolean hasCurves() {
    return predictor != null;
  }

  boolean isDownWeighted(int row) {
    return robustWeights[row] < Loss.NOTABLE_WEIGHT;
  }

  /** Returns the scale of the predictor, if it is shown as dates or times. */
  Optional<ElapsedScale> time() {
    return predictor == null || look.xAxis == PlotStyle.Axis.LOG
        ? Optional.empty()
        : FileColumn.timeScaleOf(table, predictor);
  }

  /**
   * Returns whether each curve falls all the way through several decades, and no value is at or
   * below zero.
   */
  boolean decaysThroughDecades() {
    Span span = Span.of(fitted);
    if (predictor == null
        || Span.of(observed).low() <= 0
        || span.low() <= 0
        || span.high() < DEEP_DECAY * span.low()) {
      return false;
    }
    return series.stream()
        .allMatch(
            one -> {
              Comparator<Integer> byX = Comparator.comparingDouble(row -> x[row]);
              List<Integer> rows = Arrays.stream(one.rows).boxed().sorted(byX).toList();
              // A rise at first, as of an oral dose or an instrument's response, still counts.
              int summit =
                  rows.indexOf(
                      Collections.max(rows, Comparator.comparingDouble(row -> fitted[row])));
              return summit <= rows.size() / 4
                  && IntStream.range(summit + 1, rows.size())
                      .allMatch(i -> fitted[rows.get(i)] <= fitted[rows.get(i - 1)]);
            });
  }

  /** Returns the points of other rows on these axes, leaving out those that cannot be read. */
  double[][] pointsOf(Table rows) {
    DoubleStream.Builder across = DoubleStream.builder();
    DoubleStream.Builder up = DoubleStream.builder();
    for (int row = 0;
        row < rows.size() && predictor != null && curve.responses().size() == 1;
        row++) {
      try {
        double at = rows.select(row).numbers(predictor)[0];
        double value = Expression.parse(curve.response()).evaluate(rows.select(row))[0];
        if (!Double.isNaN(at + value)) {
          across.add(at);
          up.add(value);
        }
      } catch (InputException unreadable) {
        // Such a row is often why the group failed, and its panel says so.
      }
    }
    return new double[][] {across.build().toArray(), up.build().toArray()};
  }

  String xTitle() {
    return look.xLabel != null
        ? Text.line(look.xLabel, 100)
        : predictor == null
            ? "fitted " + titled(response)
            : time().isPresent() ? Text.line(predictor, 40) : titled(predictor);
  }

  String yTitle() {
    return look.yLabel != null
        ? Text.line(look.yLabel, 100)
        : (predictor == null ? "observed " : "")
            + titled(response)
            + (problem.family().filter(family -> family.highest() == 1).isPresent()
                ? " (proportion)"
                : "");
  }

  private String titled(String quantity) {
    boolean quoted = quantity.startsWith("`") && quantity.indexOf('`', 1) == quantity.length() - 1;
    String name = quoted ? quantity.substring(1, quantity.length() - 1) : quantity;
    Optional<ElapsedScale> time =
        table.names().contains(name) ? FileColumn.timeScaleOf(table, name) : Optional.empty();
    return Text.line(name, 40) + time.map(scale -> " (" + scale + ")").orElse("");
  }
}
