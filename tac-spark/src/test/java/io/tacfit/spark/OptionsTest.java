package io.tacfit.spark;

import static io.tacfit.spark.LocalSpark.DECAY;
import static io.tacfit.spark.LocalSpark.READINGS;
import static io.tacfit.spark.LocalSpark.dataset;
import static io.tacfit.spark.LocalSpark.estimate;
import static io.tacfit.spark.LocalSpark.readings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

class OptionsTest {
  private static final List<String> BY = List.of("sensor");
  private static final SparkFitter LINE = SparkFitter.of("temp ~ a*time");

  private static Row only(SparkFitter fitter, Dataset<Row> data) {
    return fitter.fit(data, BY).collectAsList().get(0);
  }

  /** Returns rows at the times 1, 2, 3 and so on. */
  private static Dataset<Row> series(String type, Object... cells) {
    List<Row> rows = new ArrayList<>();
    for (Object cell : cells) {
      rows.add(RowFactory.create(0, rows.size() + 1, cell));
    }
    return dataset("sensor int, time int, temp " + type, rows);
  }

  @Test
  void reportsAnotherSolutionByNumberOrKind() {
    Dataset<Row> data = series("double", 9.42, 7.98, 6.41, 5.01, 3.89, 3.08, 2.45, 2.01);
    SparkFitter hill = SparkFitter.of("temp ~ lo + (hi - lo)/(1 + (time/half)^h)");
    double h = estimate(only(hill, data), "h");
    assertThat(h).isCloseTo(2, within(0.1));
    assertThat(estimate(only(hill.withSolution(1), data), "h")).isCloseTo(-h, within(1e-5));
    assertThat(estimate(only(hill.withSolution(99).withSolution("twin"), data), "h"))
        .isCloseTo(-h, within(1e-5));
    assertThat(only(hill.withSolution(99), data).<String>getAs("error")).contains("solution");
  }

  @Test
  void provesEachGroupThatCanBeFitted() {
    List<Row> rows = new ArrayList<>(readings(1));
    rows.add(RowFactory.create(1, 0.0, 20.0, 1.0));
    SparkFitter proving = SparkFitter.of(DECAY).withBounds("k", 0.01, 10).withProof(0.01);
    List<Row> fits = proving.fit(dataset(READINGS, rows), BY).orderBy("sensor").collectAsList();
    double ssr = fits.get(0).<Double>getAs("ssr");
    assertThat(fits.get(0).<Boolean>getAs("proved")).isTrue();
    assertThat(fits.get(0).<Double>getAs("lowerBound")).isBetween(0.9899 * ssr, ssr);
    assertThat(fits.get(1).<String>getAs("error")).isNotNull();
    assertThat(fits.get(1).<Boolean>getAs("proved")).isFalse();
    assertThat(fits.get(1).<Double>getAs("lowerBound")).isNull();
  }

  @Test
  void stopsAtTheTimeLimit() {
    Dataset<Row> data = dataset(READINGS, readings(1));
    SparkFitter hurried = SparkFitter.of(DECAY).withEffort(1000).withTimeLimit(0.001);
    Row fit = only(hurried, data);
    assertThat(fit.<Boolean>getAs("converged")).isFalse();
    assertThat(fit.<Row>getList(fit.fieldIndex("warnings")))
        .anyMatch(warning -> warning.getString(0).equals("stopped-early"));
    Row patient = only(hurried.withEffort(1).withTimeLimit(Duration.ofHours(1)), data);
    assertThat(patient.<Boolean>getAs("converged")).isTrue();
  }

  @Test
  void readsDecimalCommasAndWordsForMissing() {
    SparkFitter german = LINE.withMissing(List.of("n.d.")).withDecimalMark(',');
    Row fit = only(german, series("string", "1,5", "n.d.", "4,5", "6"));
    assertThat(estimate(fit, "a")).isCloseTo(1.5, within(1e-12));
    assertThat(fit.<Integer>getAs("observations")).isEqualTo(3);
    assertThat(only(german, series("string", "1,5", "3.000", "4,5")).<String>getAs("error"))
        .contains("temp", "\"3.000\" is not a number with a decimal comma");
    Row coded = only(LINE.withMissing(List.of("-999")), series("double", 2.0, -999.0, 6.0));
    assertThat(estimate(coded, "a")).isCloseTo(2, within(1e-12));
  }

  @Test
  void refusesWrongOptionsOnTheDriver() {
    Dataset<Row> data = series("double", 1.0, 2.0);
    for (SparkFitter wrong :
        List.of(
            LINE.withSolution(-1),
            LINE.withSolution("nicest"),
            LINE.withTimeLimit(0),
            LINE.withTimeLimit(Double.NaN),
            LINE.withTimeLimit(Double.POSITIVE_INFINITY))) {
      assertThatThrownBy(() -> wrong.fit(data, BY)).isInstanceOf(InputException.class);
    }
    assertThatThrownBy(() -> LINE.withDecimalMark(';')).hasMessageContaining("point or a comma");
  }
}
