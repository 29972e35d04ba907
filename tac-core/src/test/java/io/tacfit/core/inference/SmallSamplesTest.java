package io.tacfit.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Counts;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Intervals where the normal approximation fails: a few counts, and a variance from a few values.
 */
class SmallSamplesTest {
  private static final int RUNS = 400;

  @Test
  void aBandOfSmallCountsHoldsItsShareAtEveryMean() {
    double[] x = Data.even(25, 0, 6);
    int[] held = new int[x.length];
    for (int run = 0; run < RUNS; run++) {
      long seed = new SplittableRandom(run).nextLong();
      Fit fit =
          Data.FITTER.fit(
              Data.problem("a*exp(-k*x)", Counts.simulate(Counts.POISSON, "30*exp(-x)", x, 0, seed))
                  .withFamily(Counts.POISSON));
      Table next = Counts.simulate(Counts.POISSON, "30*exp(-x)", x, 0, ~seed);
      Prediction prediction = Prediction.of(fit.curve(), next, 0.95);
      for (int row = 0; row < x.length; row++) {
        assertThat(prediction.predictionBand(row).upper() % 1).isZero();
        held[row] += holds(prediction.predictionBand(row), next.numbers("y")[row]);
      }
    }
    System.out.println("count bands, of " + RUNS + ": " + Arrays.toString(held));
    assertThat(Arrays.stream(held).min().orElseThrow()).isGreaterThanOrEqualTo(RUNS * 93 / 100);
    assertThat(Arrays.stream(held).average().orElseThrow()).isLessThan(0.99 * RUNS);
  }

  @Test
  void aWellKnownProportionGetsTheBinomialsOwnQuantiles() {
    Interval band = CountBand.of(true, 0.1, 1e-6, 20, 0.95, new Interval(0, 0.23));
    assertThat(band).isEqualTo(new Interval(0, 0.25));
    assertThat(CountBand.of(false, 10, 1e-6, 1, 0.95, new Interval(3.8, 16.2)))
        .isEqualTo(new Interval(4, 17));
  }

  /** Thirty values of u, and five of v that are ten times as precise. */
  private static Fit unequal(int run) {
    Random random = new Random(new SplittableRandom(run).nextLong());
    double[] x = Data.even(30, 0, 6);
    double[] u =
        Arrays.stream(x).map(at -> 5 * Math.exp(-0.5 * at) + 0.3 * random.nextGaussian()).toArray();
    double[] v =
        IntStream.range(0, 30)
            .mapToDouble(
                i ->
                    i % 6 == 2
                        ? 3 * Math.exp(-0.5 * x[i]) + 0.03 * random.nextGaussian()
                        : Double.NaN)
            .toArray();
    Table table =
        Table.builder()
            .add("x", Column.ofNumbers(x))
            .add("u", Column.ofNumbers(u))
            .add("v", Column.ofNumbers(v))
            .build();
    return Data.FITTER.fit(
        Formula.parse("u ~ a*exp(-k*x); v ~ b*exp(-k*x)").on(table).withSeparateVariances());
  }

  @Test
  void intervalsAllowForAVarianceFromFewValues() {
    Map<String, Integer> held = new TreeMap<>();
    Table rows =
        Table.builder()
            .add("x", Column.ofNumbers(1.0))
            .add(CurveDetails.RESPONSE, Column.ofText(List.of("v")))
            .build();
    int runs = 1000;
    for (int run = 0; run < runs; run++) {
      Fit fit = unequal(run);
      for (Intervals intervals : List.of(Intervals.wald(fit, 0.95), Intervals.profile(fit, 0.95))) {
        Map.of("a", 5.0, "b", 3.0, "k", 0.5)
            .forEach(
                (name, truth) ->
                    held.merge(
                        intervals.method() + " " + name,
                        holds(intervals.get(name), truth),
                        Integer::sum));
      }
      held.merge(
          "derived",
          holds(Quantity.derive(fit.curve(), p -> p.get("b") / p.get("k"), 0.95).interval(), 6),
          Integer::sum);
      held.merge(
          "band",
          holds(Prediction.of(fit.curve(), rows, 0.95).confidenceBand(0), 3 * Math.exp(-0.5)),
          Integer::sum);
    }
    System.out.println("separate variances, of " + runs + ": " + held);
    assertThat(held).allSatisfy((name, count) -> assertThat(count).as(name).isBetween(930, 980));
  }

  @Test
  void fractionsOfTrialsAreDrawnWithTheirVarianceOrRefused() {
    SplittableRandom random = new SplittableRandom(1);
    double variance =
        IntStream.range(0, 20_000)
            .mapToDouble(i -> Math.pow(Counts.BINOMIAL.draw(0.3, 1.45, random) - 0.3, 2))
            .average()
            .orElseThrow();
    assertThat(variance).isCloseTo(0.21 / 1.45, within(0.005));
    assertThatThrownBy(() -> Counts.BINOMIAL.draw(0.3, 0.4, random))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("whole trials");
  }

  private static int holds(Interval interval, double truth) {
    return interval.lower() <= truth && truth <= interval.upper() ? 1 : 0;
  }
}
