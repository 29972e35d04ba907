package io.tacfit.spark;

import static io.tacfit.spark.LocalSpark.DECAY;
import static io.tacfit.spark.LocalSpark.READINGS;
import static io.tacfit.spark.LocalSpark.dataset;
import static io.tacfit.spark.LocalSpark.readings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Parameter;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.StartSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.formula.Expression;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import io.tacfit.refine.Fitters;
import io.tacfit.refine.GaussNewton;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.refine.VarPro;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

class SameAsGroupFitsTest {
  private static final List<String> BY = List.of("sensor");
  private static final List<Row> ROWS = readings(12);
  private static final Formula FORMULA = Formula.parse(DECAY);
  private static final AtomicInteger FAILURES = new AtomicInteger();

  @Test
  void givesTheSameBitsHoweverTheRowsArrive() {
    for (int partitions : new int[] {1, 5}) {
      Dataset<Row> data = scrambled(ROWS, partitions).repartition(partitions);
      Dataset<Row> fits = SparkFitter.of(DECAY).fit(data, BY);
      assertThat(fits.rdd().getNumPartitions()).isEqualTo(partitions == 1 ? 1 : 3);
      assertSame(fits, ROWS, Fitters.standard(), FORMULA::on);
    }
  }

  @Test
  void givesTheSameBitsWhenTasksFailOnceAndAreRetried() {
    Dataset<Row> data = failingOnce(scrambled(ROWS, 0));
    assertSame(
        failingOnce(SparkFitter.of(DECAY).fit(data, BY)), ROWS, Fitters.standard(), FORMULA::on);
    assertThat(FAILURES).as("one task before the shuffle, and one that fits").hasValue(2);
  }

  @Test
  void carriesOverConstraintsWeightsAndLoss() {
    SparkFitter fitter =
        SparkFitter.of(DECAY)
            .withSigmas("sd")
            .withBounds("k", 0, 0.4)
            .withFixed("c", 20)
            .withWeights("1/temp")
            .withLoss("huber");
    assertSame(
        fitter.fit(scrambled(ROWS, 1), BY),
        ROWS,
        Fitters.standard(),
        table ->
            FORMULA
                .on(table)
                .withBounds("k", 0, 0.4)
                .withFixed("c", 20)
                .withWeights(Expression.parse("1/temp").evaluate(table))
                .withLoss(Loss.HUBER));
  }

  @Test
  void carriesOverTheLargestResidual() {
    Dataset<Row> fits = SparkFitter.of(DECAY).withLoss("max").fit(scrambled(ROWS, 1), BY);
    assertSame(fits, ROWS, Fitters.standard(), table -> FORMULA.on(table).withLoss(Loss.MAX));
    assertThat(fits.where("maxResidual > 0").count()).isPositive();
  }

  @Test
  void carriesOverFamiliesFittedWeightsErrorsInXAndRelations() {
    Dataset<Row> data = scrambled(ROWS, 1);
    SparkFitter plain = SparkFitter.of(DECAY);
    assertSame(
        plain.withFamily("poisson").fit(data, BY),
        ROWS,
        Fitters.standard(),
        table -> FORMULA.on(table).withFamily(Family.named("poisson")));
    assertSame(
        plain.withWeights("1/fitted").withConstraint("a == 3*c").fit(data, BY),
        ROWS,
        Fitters.standard(),
        table ->
            FORMULA
                .on(table)
                .withFittedWeights((row, fitted) -> 1 / fitted)
                .withConstraint(new TreeMap<>(Map.of("a", 1.0, "c", -3.0)), 0, 0));
    assertSame(
        plain.withSigmas("sd").withSigmasOf("time", "sd/8").fit(data, BY),
        ROWS,
        Fitters.standard(),
        table ->
            FORMULA
                .on(table)
                .withSigmas(table.numbers("sd"))
                .withSigmasOf("time", Expression.parse("sd/8").evaluate(table)));
  }

  @Test
  void fitsASystem() {
    String system = "dT/dtime = k*(c - T); T(0) = T0; temp ~ T; sd ~ s + time/10";
    assertSame(
        SparkFitter.of(system)
            .withSeparateVariances()
            .withBounds("k", 0, 9)
            .fit(scrambled(ROWS, 1), BY),
        ROWS,
        Fitters.standard(),
        table -> Formula.parse(system).on(table).withSeparateVariances().withBounds("k", 0, 9));
  }

  @Test
  void addsAnInverseToTheEstimates() {
    for (Row row :
        SparkFitter.of(DECAY)
            .withInverse("half", "c + a/2")
            .withInverse("none", "c - 1")
            .fit(scrambled(ROWS, 1), BY)
            .collectAsList()) {
      assertThat(LocalSpark.estimate(row, "half") * LocalSpark.estimate(row, "k"))
          .isCloseTo(Math.log(2), within(1e-12));
      assertThat(row.<String>getList(8))
          .anyMatch(notice -> notice.startsWith("none: the curve never reaches"));
    }
  }

  @Test
  void carriesOverSigmasRangesStartsAndEffort() {
    SparkFitter fitter =
        SparkFitter.of(DECAY)
            .withSigmas("sd")
            .withRange("k", 0.1, 0.3)
            .withStart("k", 0.25)
            .withEffort(3);
    assertSame(
        fitter.fit(scrambled(ROWS, 2), BY),
        ROWS,
        new Fitter(AutoSearch.standard().withEffort(3), new VarPro()),
        table ->
            FORMULA
                .on(table)
                .withSigmas(table.numbers("sd"))
                .withRange("k", 0.1, 0.3)
                .withStart("k", 0.25));
  }

  @Test
  void carriesOverAChainGivenByNames() {
    Dataset<Row> data = scrambled(ROWS, 5);
    assertSame(
        SparkFitter.of(DECAY)
            .withRange("k", 0.1, 1)
            .withSearch("tac")
            .withRefiner("gn")
            .fit(data, BY),
        ROWS,
        new Fitter(TacSearch.standard(), new GaussNewton()),
        table -> FORMULA.on(table).withRange("k", 0.1, 1));
    assertSame(
        SparkFitter.of(DECAY)
            .withStart("k", 0.1)
            .withSearch("none")
            .withRefiner("none")
            .fit(data, BY),
        ROWS,
        new Fitter(new StartSearch(), Refiner.none()),
        table -> FORMULA.on(table).withStart("k", 0.1));
    assertSame(
        SparkFitter.of(DECAY).withDescent("gn").withRefiner("lm").fit(data, BY),
        ROWS,
        new Fitter(AutoSearch.standard().withDescent(new GaussNewton()), new LevenbergMarquardt()),
        FORMULA::on);
  }

  @Test
  void carriesOverAChainGivenAsInstances() {
    Search coarse = TacSearch.standard().withTolerance(0.2);
    Refiner noStep =
        (Refiner & Serializable)
            (problem, start) -> new VarPro().withMaxIterations(1).refine(problem, start);
    Dataset<Row> data = scrambled(ROWS, 6);
    assertSame(
        SparkFitter.of(DECAY)
            .withBounds("k", 0, 2)
            .withSearch(coarse)
            .withRefiner(noStep)
            .fit(data, BY),
        ROWS,
        new Fitter(coarse, noStep),
        table -> FORMULA.on(table).withBounds("k", 0, 2));
    assertSame(
        SparkFitter.of(DECAY).withDescent(noStep).withRefiner(Refiner.none()).fit(data, BY),
        ROWS,
        new Fitter(AutoSearch.standard().withDescent(noStep), Refiner.none()),
        FORMULA::on);
  }

  @Test
  void carriesOverFunctions() {
    List<FormulaFunction> functions = List.of(new FormulaFunction("fade", 1, v -> Math.exp(-v[0])));
    String formula = "temp ~ a*fade(k*time) + c";
    assertSame(
        SparkFitter.of(formula, functions).fit(scrambled(ROWS, 7), BY),
        ROWS,
        Fitters.standard(),
        Formula.parse(formula, functions)::on);
  }

  @Test
  void keepsEffortAndDescentInAnyOrderOfCalls() {
    // No descent takes a step, so the result shows how many points were screened.
    Refiner noStep = new VarPro().withTolerance(10);
    AutoSearch brief = AutoSearch.standard().withDescent(noStep);
    Fitter expected = new Fitter(brief.withEffort(3), Refiner.none());
    assertThat(sums(expected)).isNotEqualTo(sums(new Fitter(brief, Refiner.none())));
    SparkFitter plain = SparkFitter.of(DECAY).withRefiner("none");
    for (SparkFitter fitter :
        List.of(
            plain.withEffort(3).withDescent(noStep).withSearch("auto"),
            plain.withSearch("tac").withDescent(noStep).withSearch("auto").withEffort(3),
            plain.withEffort(3).withSearch(brief),
            plain.withSearch(brief.withEffort(3)))) {
      assertSame(fitter.fit(scrambled(ROWS, 8), BY), ROWS, expected, FORMULA::on);
    }
  }

  private static List<Double> sums(Fitter fitter) {
    return GroupFits.fit(fitter, table(ROWS), BY, FORMULA::on).stream()
        .map(group -> group.fit().orElseThrow().statistics().ssr())
        .toList();
  }

  @Test
  void dropsMissingCellsAndMakesARowOfAFailingGroup() {
    List<Row> rows = readings(2);
    rows.add(0, RowFactory.create(0, null, 50.0, 1.0));
    rows.add(RowFactory.create(1, 11.0, Double.NaN, 1.0));
    rows.add(RowFactory.create(2, 1.0, 50.0, 1.0));
    rows.add(RowFactory.create(3, 1.0, 50.0, 1.0));
    rows.add(RowFactory.create(3, 2.0, Double.POSITIVE_INFINITY, 1.0));
    List<Row> fits =
        assertSame(
            SparkFitter.of(DECAY).fit(scrambled(rows, 3), BY),
            rows,
            Fitters.standard(),
            FORMULA::on);
    assertThat(fits.get(0).<String>getList(8)).containsExactly("1 row dropped for missing values");
    assertThat(fits.get(2).getString(9)).startsWith("fewer rows than parameters");
  }

  @Test
  void warnsOfAColumnThatWasNotShuffled() {
    String slip = "temp ~ a*exp(-k*time) + SD";
    List<Row> fits =
        assertSame(
            SparkFitter.of(slip).fit(scrambled(ROWS, 4), BY),
            ROWS,
            Fitters.standard(),
            Formula.parse(slip)::on);
    assertThat(fits.get(0).<Row>getList(7))
        .extracting(warning -> warning.getString(0))
        .contains("resembles-column");
  }

  private static Dataset<Row> scrambled(List<Row> rows, int seed) {
    List<Row> copy = new ArrayList<>(rows);
    Collections.shuffle(copy, new Random(seed));
    return dataset(READINGS, copy);
  }

  /** The first attempt at the first partition fails, after it has received a row. */
  private static Dataset<Row> failingOnce(Dataset<Row> data) {
    MapFunction<Row, Row> fail =
        row -> {
          if (TaskContext.get().partitionId() == 0 && TaskContext.get().attemptNumber() == 0) {
            FAILURES.incrementAndGet();
            throw new IllegalStateException("a lost executor");
          }
          return row;
        };
    return data.map(fail, data.encoder());
  }

  private static List<Row> assertSame(
      Dataset<Row> result, List<Row> rows, Fitter fitter, Function<Table, Problem> problemOf) {
    List<GroupFit> expected = GroupFits.fit(fitter, table(rows), BY, problemOf);
    List<Row> actual = new ArrayList<>(result.collectAsList());
    actual.sort(Comparator.comparing(row -> row.getInt(0)));
    assertThat(actual).hasSameSizeAs(expected);
    for (int group = 0; group < actual.size(); group++) {
      Row row = actual.get(group);
      assertThat(row.get(0)).hasToString(expected.get(group).labels().get("sensor"));
      if (expected.get(group).fit().isPresent()) {
        assertSame(row, expected.get(group).fit().get());
      } else {
        assertThat(row.mkString("|")).startsWith(group + "|null|null|null|null|null|false|");
        // Rows are counted within the group, not within a file.
        assertThat(row.getString(9).replaceAll("row \\d+", "row"))
            .isEqualTo(expected.get(group).error().orElseThrow().replaceAll("row \\d+", "row"));
      }
    }
    return actual;
  }

  private static void assertSame(Row row, Fit fit) {
    Map<String, Double> estimates = new LinkedHashMap<>();
    Map<String, Double> errors = new LinkedHashMap<>();
    for (Parameter parameter : fit.curve().parameters()) {
      estimates.put(parameter.name(), parameter.estimate());
      errors.put(
          parameter.name(), Double.isNaN(parameter.stdError()) ? null : parameter.stdError());
    }
    assertThat(row.<String, Double>getJavaMap(1)).isEqualTo(estimates);
    assertThat(row.<String, Double>getJavaMap(2)).isEqualTo(errors);
    assertThat(row.getDouble(3)).isEqualTo(fit.statistics().ssr());
    assertThat(row.getInt(4)).isEqualTo(fit.statistics().observations());
    assertThat(row.getInt(5)).isEqualTo(fit.statistics().degreesOfFreedom());
    assertThat(row.getBoolean(6)).isEqualTo(fit.converged());
    assertThat(row.<Row>getList(7))
        .map(w -> new Warning(w.getString(0), w.getString(1), w.getList(2)))
        .isEqualTo(fit.warnings());
    assertThat(row.<String>getList(8)).isEqualTo(fit.problem().notices());
    assertThat(row.get(9)).isNull();
  }

  private static Table table(List<Row> rows) {
    Table.Builder table = Table.builder();
    List<String> names = List.of("sensor", "time", "temp", "sd");
    for (String name : names) {
      double[] cells =
          rows.stream()
              .map(row -> (Number) row.get(names.indexOf(name)))
              .mapToDouble(cell -> cell == null ? Double.NaN : cell.doubleValue())
              .toArray();
      table.add(name, Column.ofNumbers(cells));
    }
    return table.build();
  }
}
