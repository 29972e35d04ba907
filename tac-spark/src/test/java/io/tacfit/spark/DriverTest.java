package io.tacfit.spark;

import static io.tacfit.spark.LocalSpark.DECAY;
import static io.tacfit.spark.LocalSpark.SPARK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacfit.core.InputException;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.formula.FormulaFunction;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What happens before any job runs. Reading a row of this data would fail. */
class DriverTest {
  private static final Dataset<Row> DATA =
      SPARK
          .range(3)
          .selectExpr(
              "id as sensor",
              "id as time",
              "double(raise_error('a job ran')) as temp",
              "'a' as state",
              "current_date() as day",
              "map(1, 2) as tags",
              "1 as SSR",
              "1 as twice",
              "2 as twice");
  private static final SparkFitter FITTER = SparkFitter.of(DECAY);

  @Test
  void runsNoJobAndHasAFixedSchema() {
    assertThat(fit(FITTER).schema().catalogString())
        .isEqualTo(
            "struct<sensor:bigint,estimates:map<string,double>,stdErrors:map<string,double>,"
                + "ssr:double,observations:int,df:int,converged:boolean,"
                + "warnings:array<struct<code:string,message:string,parameters:array<string>>>,"
                + "notices:array<string>,error:string,failedChecks:array<string>,maxResidual:double>");
  }

  @Test
  void aProofAddsTwoColumns() {
    for (SparkFitter proving : List.of(FITTER.withProof(), FITTER.withSearch("prove"))) {
      assertThat(fit(proving).schema().catalogString())
          .endsWith(",proved:boolean,lowerBound:double>");
    }
  }

  @Test
  void refusesAProofThatCannotBeTried() {
    SparkFitter proving = FITTER.withProof();
    refused(() -> fit(FITTER.withProof(1)), "the gap of a proof must be");
    refused(() -> fit(proving.withSolution(1)), "--solution");
    refused(() -> fit(proving.withLoss("huber")), "proof");
    refused(() -> fit(proving.withFamily("poisson")), "proof");
    refused(() -> fit(proving.withWeights("1/fitted")), "proof");
    refused(() -> fit(proving.withConstraint("a + c == 1")), "proof");
    refused(() -> fit(FITTER.withSearch("prove").withSigmasOf("time", "0.1")), "proof");
    refused(() -> fit(SparkFitter.of("dA/dtime = -k*A; A(0) = a; temp ~ A").withProof()), "proof");
  }

  @Test
  void refusesAWrongFormula() {
    refused(() -> SparkFitter.of("a*time"), "there is no ~");
    refused(() -> fit(SparkFitter.of("heat ~ a*time")), "there is no column heat");
    refused(() -> fit(SparkFitter.of("temp ~ a*x")), "the right side of the formula uses no");
    refused(() -> fit(SparkFitter.of("temp ~ a[kind]*time")), "there is no column kind");
  }

  @Test
  void refusesAWrongSetting() {
    refused(() -> fit(FITTER.withFixed("q", 1)), "the fixed value for q names no parameter");
    refused(() -> fit(FITTER.withStart("k[a]", 1)), "the start for k[a] names no parameter");
    refused(() -> fit(FITTER.withBounds("k", 2, 1)), "the bound for k is reversed");
    refused(() -> fit(FITTER.withRange("a", 1, 2)), "a is linear");
    refused(() -> fit(FITTER.withBounds("k", 0, 1).withStart("k", 2)), "outside its bounds");
    refused(() -> fit(FITTER.withWeights("1/w")), "there is no column w");
    refused(() -> fit(FITTER.withEffort(0)), "the effort must be from 1 to 1000");
    refused(() -> FITTER.withLoss("cauchy"), "there is no loss cauchy");
    SparkFitter indexed = SparkFitter.of("temp ~ a[state]*time");
    refused(() -> fit(indexed.withFixed("b[x]", 1)), "b[x] names no parameter");
  }

  @Test
  void refusesANameThatIsNotBuiltIn() {
    refused(
        () -> FITTER.withSearch("de"),
        "there is no built-in search named de; there are auto, tac, prove and none. On Spark, give a");
    refused(() -> FITTER.withRefiner("dogleg"), "dogleg; there are varpro, lm, gn and none");
    refused(() -> FITTER.withDescent("dogleg"), "there is no built-in refiner named dogleg");
  }

  @Test
  void refusesWhatCannotBeSentToTheExecutors() {
    Refiner local = (problem, start) -> Refiner.none().refine(problem, start);
    Search search = problem -> AutoSearch.standard().search(problem);
    refused(() -> FITTER.withRefiner(local), "the refiner cannot be sent to the executors");
    refused(() -> FITTER.withDescent(local), "the descent cannot be sent to the executors");
    refused(() -> FITTER.withSearch(search), "the search cannot be sent to the executors");
    refused(
        () -> FITTER.withSearch(AutoSearch.standard().withDescent(local)), "DriverTest$$Lambda");
    OptionalDouble held = OptionalDouble.of(2);
    FormulaFunction scaled = new FormulaFunction("scaled", 1, v -> held.orElseThrow() * v[0]);
    refused(
        () -> SparkFitter.of(DECAY, List.of(scaled)),
        "the function scaled cannot be sent to the executors: java.util.OptionalDouble is not Serializable");
  }

  @Test
  void refusesASearchThatLacksItsSettingsOrCannotUseThem() {
    SparkFitter grid = FITTER.withSearch("tac");
    refused(() -> fit(grid), "the search tac needs a range (withRange) for k");
    refused(
        () -> fit(FITTER.withSearch("none")), "the search none needs a start (withStart) for k");
    SparkFitter bounded = grid.withBounds("k", 0, 1);
    assertThat(fit(bounded).columns()).contains("estimates");
    refused(() -> fit(bounded.withEffort(2)), "withEffort applies only to the automatic search");
    refused(() -> fit(bounded.withDescent("lm")), "withDescent applies only to the automatic");
  }

  @Test
  void refusesColumnsThatAFitCannotRead() {
    refused(() -> fit(SparkFitter.of("temp ~ a*day")), "day has type date; a fit needs the time");
    refused(() -> fit(FITTER.withSigmas("tags")), "tags has type map<int,int>; a fit reads");
    refused(() -> fit(FITTER.withWeights("twice")), "two columns are named twice");
  }

  @Test
  void refusesWrongGroupColumns() {
    refused(() -> FITTER.fit(DATA, List.of()), "name at least one group column");
    refused(() -> FITTER.fit(DATA, List.of("Sensor")), "there is no column Sensor");
    refused(() -> FITTER.fit(DATA, List.of("tags")), "tags has type map<int,int>; group by");
    refused(() -> FITTER.fit(DATA, List.of("SSR")), "SSR clashes with ssr in the result");
    refused(() -> FITTER.fit(DATA, List.of("day", "day")), "day clashes with day");
  }

  @Test
  void refusesAStream() {
    Dataset<Row> stream = SPARK.readStream().format("rate").load();
    refused(() -> FITTER.fit(stream, List.of("value")), "a stream has no complete groups");
  }

  @Test
  void keepsItsSettingsWhenSerialized() {
    refused(() -> fit(SerializationUtils.clone(FITTER.withFixed("q", 1))), "q names no parameter");
  }

  private static Dataset<Row> fit(SparkFitter fitter) {
    return fitter.fit(DATA, List.of("sensor"));
  }

  private static void refused(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(message);
  }
}
