package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Check;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Flat directions, open limits, and checks that do not depend on the order of rows. */
class TrueDiagnosisTest {
  private static final Table DECAY = Data.simulate("5*exp(-0.7*x)", Data.even(30, 0, 6), 0.05, 1);

  @Test
  void aFlatDirectionIsRedundantAndNoRunaway() {
    assertThat(Data.codes(Data.fit("a*exp(-(k1 + k2)*x)", DECAY))).containsExactly("redundant");
  }

  @Test
  void aCombinationThatTheDataDetermineHasAnError() {
    Fit split = Data.fit("a*exp(-(k1 + k2)*x)", DECAY);
    double plain = Data.fit("a*exp(-k*x)", DECAY).parameter("k").stdError();
    assertThat(errorOf(split, 1)).isCloseTo(plain, within(1e-5 * plain));
    assertThat(errorOf(split, -1)).isNaN();
  }

  private static double errorOf(Fit fit, int sign) {
    return Quantity.derive(fit.curve(), p -> p.get("k1") + sign * p.get("k2"), 0.95).stdError();
  }

  @Test
  void aSlopeThatCouldBeVerticalIsWarnedOfAndHasAnOpenLimit() {
    Problem problem =
        Data.problem("a*x", Data.of(new double[] {1, -0.4, 0.9, -1.1}, 2, -1, 3, -2))
            .withSigmas(new double[] {0.1, 0.1, 0.1, 0.1})
            .withSigmasOf("x", new double[] {1, 1, 1, 1});
    Fit fit = Data.FITTER.fit(problem);
    assertThat(Data.codes(fit)).contains("poorly-determined");
    assertThat(Intervals.profile(fit, 0.95).get("a").upper()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void replicatesSortedByTheirValuesPassTheSerialCheck() {
    double[] x = IntStream.range(0, 96).mapToDouble(i -> Math.floorDiv(i, 12)).toArray();
    Random random = new Random(2);
    double[] y =
        Arrays.stream(x)
            .map(value -> 5 * Math.exp(-0.4 * value) + 0.1 * random.nextGaussian())
            .toArray();
    double unsorted = serial(Data.fit("a*exp(-k*x)", Data.of(x, y.clone()))).pValue();
    for (int from = 0; from < y.length; from += 12) {
      Arrays.sort(y, from, from + 12);
    }
    Check sorted = serial(Data.fit("a*exp(-k*x)", Data.of(x, y)));
    assertThat(sorted.failed()).isFalse();
    assertThat(sorted.pValue()).isCloseTo(unsorted, within(1e-6));
  }

  @Test
  void clusteredXWithErrorsPassesTheSerialCheck() {
    int failed = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      double[] truth = IntStream.range(0, 120).mapToDouble(i -> 1 + Math.floorDiv(i, 30)).toArray();
      double[] x = Arrays.stream(truth).map(value -> value + 0.1 * random.nextGaussian()).toArray();
      double[] y =
          Arrays.stream(truth).map(value -> 3 * value + 0.1 * random.nextGaussian()).toArray();
      double[] sigmas = DoubleStream.generate(() -> 0.1).limit(x.length).toArray();
      Fit fit =
          Data.FITTER.fit(
              Data.problem("a*x + b", Data.of(x, y)).withSigmas(sigmas).withSigmasOf("x", sigmas));
      failed += serial(fit).failed() ? 1 : 0;
    }
    assertThat(failed).isZero();
  }

  private static Check serial(Fit fit) {
    return fit.checks().stream()
        .filter(check -> check.name().equals("serial"))
        .findFirst()
        .orElseThrow();
  }
}
