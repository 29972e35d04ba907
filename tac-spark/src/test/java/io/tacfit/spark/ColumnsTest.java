package io.tacfit.spark;

import static io.tacfit.spark.LocalSpark.SPARK;
import static io.tacfit.spark.LocalSpark.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.exchange.ShuffleExchangeExec;
import org.junit.jupiter.api.Test;

class ColumnsTest {
  private static Dataset<Row> twelveRows(String... columns) {
    return SPARK.range(1, 13, 1, 2).selectExpr(columns);
  }

  @Test
  void takesNamesLiterally() {
    Dataset<Row> data =
        twelveRows("id % 2", "id", "3*id", "'unused'", "0", "0")
            .toDF("plate.`no`", "t (s)", "od.600", "OD.600", "twice", "twice");
    Dataset<Row> fits = SparkFitter.of("od.600 ~ b*`t (s)`").fit(data, List.of("plate.`no`"));
    assertThat(fits.columns()[0]).isEqualTo("plate.`no`");
    assertThat(fits.collectAsList())
        .hasSize(2)
        .allSatisfy(fit -> assertThat(estimate(fit, "b")).isCloseTo(3, within(1e-12)));
  }

  @Test
  void keepsTheTypesAndValuesOfGroupColumnsAndGroupsNulls() {
    Dataset<Row> data =
        twelveRows(
            "if(id > 6, 'a', null) as s",
            "9007199254740993 + id % 2 as l",
            "1.50 as d",
            "date '2024-02-29' as day",
            "timestamp '2024-02-29 01:02:03.000004' as at",
            "timestamp_ntz '2024-02-29 01:02:03' as wall",
            "true as b",
            "x'00ff' as bytes",
            "id as x",
            "2*id as y");
    List<String> by = List.of("s", "l", "d", "day", "at", "wall", "b", "bytes");
    Dataset<Row> fits = SparkFitter.of("y ~ k*x").fit(data, by);
    assertThat(Arrays.copyOf(fits.schema().fields(), 8))
        .isEqualTo(Arrays.copyOf(data.schema().fields(), 8));
    String[] keys = by.toArray(String[]::new);
    assertThat(fits.selectExpr(keys).collectAsList())
        .hasSize(4)
        .hasSameElementsAs(data.selectExpr(keys).collectAsList());
  }

  @Test
  void groupsBothZerosAsZeroAndNanApartFromNull() {
    String key = "array(0.0d, -0.0d, double('NaN'), null)[id % 4]";
    Dataset<Row> data = twelveRows(key + " as d", "float(" + key + ") as f", "id x", "id y");
    Dataset<Row> fits = SparkFitter.of("y ~ b*x").fit(data, List.of("d", "f"));
    assertThat(fits.select("d", "f", "observations").collectAsList())
        .map(Row::toString)
        .containsExactlyInAnyOrder("[0.0,0.0,6]", "[NaN,NaN,3]", "[null,null,3]");
  }

  @Test
  void readsEveryKindOfNumberAndAGroupColumn() {
    Dataset<Row> data =
        twelveRows(
            "5 as g",
            "cast(id as tinyint) as i",
            "cast(id*id/4 as float) as f",
            "cast(id % 5 / 4 as decimal(38, 10)) as d",
            "if(id = 12, null, cast(id % 3 as string)) as s",
            "id % 2 = 0 as flag",
            "5 + 2*id + 3*id*id/4 + 4*(id % 5)/4 + 5*(id % 3) + 6*(1 - id % 2) as y");
    Row fit =
        SparkFitter.of("y ~ b1*g + b2*i + b3*f + b4*d + b5*s + b6*flag")
            .fit(data, List.of("g"))
            .first();
    assertThat(fit.<Integer>getAs("observations")).isEqualTo(11);
    for (int b = 1; b <= 6; b++) {
      assertThat(estimate(fit, "b" + b)).isCloseTo(b, within(1e-9));
    }
  }

  @Test
  void makesARowOfTextThatIsNoNumber() {
    Dataset<Row> data = twelveRows("0 as g", "id as x", "if(id = 3, 'n/a', '1.5') as y");
    assertThat(SparkFitter.of("y ~ b*x").fit(data, List.of("g")).first().<String>getAs("error"))
        .isEqualTo("row 3, column y: \"n/a\" is not a number");
  }

  @Test
  void fitsIndexedParametersWithTheLevelsOfEachGroup() {
    Dataset<Row> data =
        twelveRows(
            "id > 8 as late",
            "if(id % 2 = 0 and id <= 8, 'treated', 'control') as state",
            "id as conc",
            "-exp(if(id % 2 = 0 and id <= 8, 4, 2)*id/(3 + id)) as rate");
    SparkFitter fitter = SparkFitter.of("log(-rate) ~ Vm[state]*conc/(K + conc)");
    List<Row> fits =
        fitter.withBounds("Vm", 0, 9).fit(data, List.of("late")).sort("late").collectAsList();
    assertThat(estimate(fits.get(0), "Vm[treated]")).isCloseTo(4, within(1e-6));
    assertThat(fits.get(1).getJavaMap(1)).containsOnlyKeys("Vm[control]", "K");

    fits =
        fitter.withFixed("Vm[treated]", 5).fit(data, List.of("late")).sort("late").collectAsList();
    assertThat(estimate(fits.get(0), "Vm[treated]")).isEqualTo(5);
    assertThat(fits.get(1).<String>getAs("error")).contains("Vm[treated] names no parameter");
  }

  @Test
  void labelsLevelsByTheirDigits() {
    Dataset<Row> data =
        twelveRows(
            "0 as g", "id as y", "float(0.1) as f", "2.50 as d", "9007199254740993 as l", "true b");
    Row fit = SparkFitter.of("y ~ p[f] + q[d] + r[l] + s[b]").fit(data, List.of("g")).first();
    assertThat(fit.getJavaMap(1))
        .containsOnlyKeys("p[0.1]", "q[2.5]", "r[9007199254740993]", "s[true]");
  }

  @Test
  void shufflesOnlyTheColumnsItReadsAndOnlyOnce() {
    Dataset<Row> data =
        twelveRows("id % 2 as g", "array(id) as big", "id as x", "id + 1 as y", "id + 2 as w");
    Dataset<Row> fits = SparkFitter.of("y ~ b*x").withWeights("w").fit(data, List.of("g"));
    List<Integer> widths = new ArrayList<>();
    for (var node = fits.queryExecution().executedPlan();
        !node.children().isEmpty();
        node = node.children().head()) {
      if (node instanceof ShuffleExchangeExec shuffle) {
        widths.add(shuffle.schema().size());
      }
    }
    assertThat(widths).containsExactly(4);
  }

  @Test
  void givesNoRowsForNoRows() {
    Dataset<Row> none = twelveRows("0 as g", "id as x", "id as y").where("x < 0");
    assertThat(SparkFitter.of("y ~ b*x").fit(none, List.of("g")).collectAsList()).isEmpty();
  }
}
