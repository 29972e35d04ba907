package io.tacfit.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.spi.Model;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavesTest {
  private static final String SINE = "c + a*sin(2*pi*x/P) + b*cos(2*pi*x/P)";

  @ParameterizedTest
  @CsvSource({"0.6318, 1", "0.2113, 2", "0.5007, 3", "3.71, 4"})
  void findsAPeriodFarShorterThanTheGaps(double period, int seed) {
    Problem problem = Data.posed(SINE, Data.nights(60, seed), 0.08, 15, 0.2, period, 0.1).problem();
    for (Problem posed : List.of(problem, problem.withRange("P", 0.2, 4))) {
      Fit fit = Data.FITTER.fit(posed);
      // Noise may favour the next night's alias by a variance or two, and then the fit must say so.
      double found =
          Data.codes(fit).contains("alternative-solution")
              ? fit.solutions().get(0).estimates().get("P")
              : Double.NaN;
      assertThat(List.of(fit.parameter("P").estimate(), found))
          .anyMatch(value -> Math.abs(value / period - 1) < 1e-4);
      assertThat(fit.search().axes().get("P")).contains("scanned from");
      assertThat(Data.codes(fit)).doesNotContain("chance-wave");
    }
  }

  @Test
  void findsAWaveWhoseHarmonicsShareItsStrength() {
    Data.Posed posed =
        Data.posed(
            "a*sin(w*x) + b*cos(w*x) + c*sin(2*w*x) + d*cos(2*w*x) + e*sin(3*w*x) + f*cos(3*w*x)",
            Data.nights(60, 5),
            0.3,
            1,
            9.87,
            0,
            0,
            1,
            0.7,
            0.7);
    assertThat(Data.FITTER.fit(posed.problem()).statistics().ssr())
        .isCloseTo(posed.optimum(), withinPercentage(1e-4));
  }

  /** The wave has no linear coefficient, and each instrument has too few rows to show it alone. */
  @Test
  void offsetsNeitherHideAWaveNorPassForOne() {
    String right = "c[g] + exp(k)*sin(w*x + p)";
    assertThat(Math.abs(Data.fit(right, instruments("sin(9.87*x)")).parameter("w").estimate()))
        .isCloseTo(9.87, withinPercentage(0.01));
    assertThat(Data.codes(Data.fit(right, instruments("0*x")))).contains("chance-wave");
  }

  private static Table instruments(String wave) {
    double[] x = Data.nights(60, 5);
    double[] y = Data.simulate(wave, x, 0.1, 1).numbers("y");
    double[] g = IntStream.range(0, x.length).mapToDouble(row -> row % 15).toArray();
    return Table.builder()
        .add("x", Column.ofNumbers(x))
        .add("g", Column.ofNumbers(g))
        .add(
            "y",
            Column.ofNumbers(
                IntStream.range(0, x.length).mapToDouble(row -> y[row] + 40 * g[row]).toArray()))
        .build();
  }

  @Test
  void aWaveInPureNoiseIsNeverAFinding() {
    for (int seed = 0; seed < 12; seed++) {
      Fit fit =
          Data.fit(SINE, Data.simulate("15 + 0*x", Data.nights(20 + 5 * seed, seed), 1, seed));
      assertThat(Data.codes(fit)).containsAnyOf("chance-wave", "no-better-than-constant");
    }
  }

  @Test
  void aSlowWaveInSparseRowsIsNotTradedForAFastAlias() {
    for (int seed = 0; seed < 20; seed++) {
      double[] x =
          seed % 2 == 0 ? new Random(seed).doubles(14, 0, 900).toArray() : Data.nights(25, seed);
      assertThat(
              Data.fit(SINE, Data.simulate("sin(2*pi*x/230 + 1)", x, 0.15, seed))
                  .parameter("P")
                  .estimate())
          .isCloseTo(230, withinPercentage(10));
    }
  }

  @Test
  void offsetsByLevelDoNotHideSharedPeriods() {
    double[] x = new Random(3).doubles(70, 0, 130).toArray();
    double[] y =
        Data.simulate("9*sin(2.06*x) + 5*sin(1.4*x + 1) + 7000*(x > 60)", x, 2, 3).numbers("y");
    Table table =
        Table.builder()
            .add("x", Column.ofNumbers(x))
            .add("y", Column.ofNumbers(y))
            .add("g", Column.ofNumbers(Arrays.stream(x).map(t -> t > 60 ? 1 : 0).toArray()))
            .build();
    String waves = " + K*sin(2*pi*(x - T)/P) + L*sin(2*pi*(x - U)/Q)";
    assertThat(Data.fit("c[g]" + waves, table).statistics().ssr())
        .isCloseTo(Data.fit("c + d*g" + waves, table).statistics().ssr(), withinPercentage(1e-4));
  }

  /** An arc of under a cycle, on which a phase has a long way to run. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 2.45e6, 1.7e9})
  void theReportedSsrIsThatOfTheEstimatesInHigherPrecision(double origin) {
    DfpField precise = new DfpField(50);
    for (int seed = 0; seed < 8; seed++) {
      double[] x = Data.even(12, origin + 2, origin + 24);
      Table table = Data.simulate("-3 + 0.007*exp(-0.03*(x - " + origin + "))", x, 1e-5, seed);
      for (boolean epoch : new boolean[] {false, true}) {
        Fit fit =
            Data.fit(
                "c + a*exp(-k*(x - " + origin + "))*" + (epoch ? "cos(w*(x - p))" : "cos(w*x + p)"),
                table);
        double[] p = fit.refinement().estimate().values();
        Dfp sum = precise.getZero();
        for (int row = 0; row < x.length; row++) {
          Dfp t = precise.newDfp(new BigDecimal(x[row]).toString());
          Dfp[] v =
              Arrays.stream(p)
                  .mapToObj(value -> precise.newDfp(new BigDecimal(value).toString()))
                  .toArray(Dfp[]::new);
          Dfp angle = epoch ? v[3].multiply(t.subtract(v[4])) : v[3].multiply(t).add(v[4]);
          Dfp residual =
              v[0].add(
                      v[1].multiply(v[2].negate().multiply(t.subtract(origin)).exp())
                          .multiply(angle.cos()))
                  .subtract(table.numbers("y")[row]);
          sum = sum.add(residual.multiply(residual));
        }
        assertThat(fit.statistics().ssr())
            .as("seed %d, %s", seed, fit)
            .isCloseTo(sum.toDouble(), withinPercentage(0.01));
        assertThat(epoch ? 0 : p[4]).isBetween(-2 * Math.PI, 2 * Math.PI);
      }
    }
  }

  @Test
  void wholeDaysWithLongGapsGiveTheSlowestOfTheExactAliases() {
    for (int seed = 0; seed < 4; seed++) {
      double[] days = new Random(seed).ints(60, 0, 2000).asDoubleStream().toArray();
      assertThat(
              Data.fit("sine(x)", Data.simulate("sin(2*pi*x/3.5212 + 1)", days, 0.2, seed))
                  .parameter("frequency")
                  .estimate())
          .isCloseTo(1 / 3.5212, withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "A/(1 + k*cos(2*pi*x/P + p)); 0.6; 0.7115; 1",
        "A*exp(k*sin(2*pi*x/P + p)); 0.6; 0.7115; 1",
        "A*cos(4*pi*(x - t)/P) + b*cos(2*pi*(x - t)/P); 52000.1; 0.4018; 0.3"
      })
  void findsAFastWaveOfAnotherShape(String formula, double second, double period, double last) {
    for (int seed = 0; seed < 3; seed++) {
      Data.Posed posed = Data.posed(formula, Data.nights(60, seed), 0.05, 2, second, period, last);
      assertThat(Data.FITTER.fit(posed.problem()).statistics().ssr())
          .isLessThan(posed.optimum() * (1 + 1e-6));
    }
  }

  @Test
  void aWaveInALambdaIsTreatedAsOneInAFormula() {
    for (int seed = 0; seed < 4; seed++) {
      Table even = Data.simulate("2*sin(0.314*x + 1) + 3", Data.even(101, 0, 100), 0.2, seed);
      Fit slow =
          Data.FITTER.fit(
              Model.of((x, p) -> p[0] * Math.sin(p[1] * x + p[2]) + p[3], "a", "w", "p", "c")
                  .on(even, "y", "x"));
      assertThat(slow.parameter("w").estimate()).isCloseTo(0.314, within(0.005));
      assertThat(slow.parameter("p").estimate()).isBetween(-Math.PI, Math.PI);
      assertThat(slow.warnings()).isEmpty();
      assertThat(slow.search().axes().get("w")).startsWith("period or frequency");
      Table nightly = Data.simulate("sin(2*pi*x/0.613 + 1)", Data.nights(60, seed), 0.1, seed);
      Fit fast =
          Data.FITTER.fit(
              Model.of((x, p) -> p[0] * Math.sin(2 * Math.PI * x / p[1] + p[2]), "a", "P", "p")
                  .on(nightly, "y", "x"));
      assertThat(fast.parameter("P").estimate()).isCloseTo(0.613, within(1e-4));
    }
  }
}
