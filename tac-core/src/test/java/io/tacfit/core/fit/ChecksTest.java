package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Check;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
  private static final String DECAY = "a*exp(-k*x) + c";
  private static final int TRIALS = 1000;

  private static double[] replicated(int points, int times) {
    double[] once = Data.even(points, 0, 8);
    return IntStream.range(0, points * times).mapToDouble(i -> once[i % points]).toArray();
  }

  private static List<String> failed(Fit fit) {
    return fit.checks().stream().filter(Check::failed).map(Check::name).toList();
  }

  private static Check named(Fit fit, String name) {
    return fit.checks().stream().filter(check -> check.name().equals(name)).findAny().orElseThrow();
  }

  /** The bounds are three standard errors of a share of 5% in so many trials. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "5*exp(-0.7*x) + 1; a*exp(-k*x) + c; 15; 1",
        "5*exp(-0.7*x) + 1; a*exp(-k*x) + c; 8; 3",
        "5*exp(-0.7*x) + 1; a*exp(-k*x) + c; 100; 2",
        "3*sin(9*x) + 2*cos(9*x) + 1; a*sin(9*x) + b*cos(9*x) + c; 30; 1"
      })
  void eachHoldsItsLevelOnACorrectModel(String truth, String right, int points, int times) {
    Map<String, Integer> rejections = new TreeMap<>();
    int failures = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Table table = Data.simulate(truth, replicated(points, times), 0.1, 7919L * trial + 1);
      double[] sigmas = new double[table.size()];
      Arrays.fill(sigmas, 0.1);
      Fit fit = Data.FITTER.fit(Data.problem(right, table).withSigmas(sigmas));
      for (Check check : fit.checks()) {
        rejections.merge(check.name(), check.pValue() < 0.05 ? 1 : 0, Integer::sum);
      }
      failures += failed(fit).isEmpty() ? 0 : 1;
    }
    System.out.println(points + " by " + times + ": " + rejections + ", failures " + failures);

    assertThat(rejections).hasSize(times > 1 ? 4 : 3);
    assertThat(rejections.values()).allSatisfy(count -> assertThat(count).isBetween(29, 71));
    assertThat(failures).isLessThanOrEqualTo(10);
  }

  @Test
  void oneExponentialOnTwoPhasesFailsInAnyOrderOfRowsAndSaysWhatToTry() {
    Table table = Data.simulate("5*exp(-3*x) + 4*exp(-0.3*x)", replicated(40, 3), 0.03, 1);
    Fit fit = Data.fit(DECAY, table);

    assertThat(failed(fit)).contains("replicates", "serial");
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.summary()).contains("Failed check, serial", "one more term");
    assertThat(Data.fit("a*exp(-k*x) + b*exp(-m*x)", table).summary()).doesNotContain("Failed");
  }

  @Test
  void noiseInProportionFailsUntilItIsWeighted() {
    Random random = new Random(3);
    double[] x = Data.even(200, 0, 8);
    double[] truth = Arrays.stream(x).map(at -> 5 * Math.exp(-0.4 * at) + 0.2).toArray();
    double[] y =
        Arrays.stream(truth).map(mean -> mean * (1 + 0.05 * random.nextGaussian())).toArray();
    Problem problem = Data.problem(DECAY, Data.of(x, y));

    assertThat(named(Data.FITTER.fit(problem), "variance").toString()).contains("grows");
    assertThat(failed(Data.FITTER.fit(problem))).contains("variance");
    assertThat(
            failed(
                Data.FITTER.fit(
                    problem.withSigmas(Arrays.stream(truth).map(mean -> 0.05 * mean).toArray()))))
        .isEmpty();
    assertThat(
            failed(
                Data.FITTER.fit(
                    problem.withSigmas(Arrays.stream(truth).map(mean -> 0.02 * mean).toArray()))))
        .containsExactly("chi-square");
  }

  @Test
  void theLackOfFitIsTheTextbookF() {
    // Within the pairs the squares sum to 6; the means 1, 4 and 3 miss their line by 16/3.
    Fit fit = Data.fit("a + b*x", Data.of(new double[] {1, 2, 3, 1, 2, 3}, 0, 3, 2, 2, 5, 4));

    assertThat(named(fit, "replicates").statistic()).isCloseTo(16 / 3.0 / (6 / 3.0), within(1e-12));
  }

  @Test
  void aTrifleDoesNotFailHoweverCertain() {
    Fit fit =
        Data.fit("a + b*x", Data.simulate("x + 0.04*sin(3*x)", Data.even(20_000, 0, 8), 0.1, 5));

    assertThat(named(fit, "serial").pValue()).isLessThan(1e-6);
    assertThat(failed(fit)).isEmpty();
  }

  @Test
  void exactDataHaveNothingToCheck() {
    assertThat(
            Data.fit(DECAY, Data.simulate("5*exp(-0.7*x) + 1", Data.even(50, 0, 8), 0, 1)).checks())
        .isEmpty();
  }
}
