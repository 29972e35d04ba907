package io.tacfit.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.fit.GroupFit;
import io.tacfit.core.fit.GroupFits;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class InferenceTest {
  private static final Formula DECAY = Formula.parse("y ~ a*exp(-k*x) + c");
  private static final double[] X = Data.even(20, 0, 8);

  private static Table decay(long seed) {
    return Data.simulate("5*exp(-0.6*x) + 1", X, 0.1, seed);
  }

  private static Fit fit(Problem problem) {
    return Data.FITTER.fit(problem);
  }

  /** With 400 trials, a true 95% lies from 91.7% to 98.3% in all but 3 runs of 1,000. */
  @ParameterizedTest
  @CsvSource({"wald", "profile", "bootstrap", "derived", "confidence", "prediction", "huber"})
  void intervalsCoverTheTruthAsOftenAsTheySay(String method) {
    Table at = Table.builder().add("x", Column.ofNumbers(2)).build();
    Random seeds = new Random(1);
    int covered = 0;
    for (int trial = 0; trial < 400; trial++) {
      Fit fit =
          fit(
              DECAY
                  .on(decay(seeds.nextLong()))
                  .withLoss(method.equals("huber") ? Loss.HUBER : Loss.SQUARES));
      Interval interval =
          switch (method) {
            case "profile" -> Intervals.profile(fit, 0.95).get("k");
            case "bootstrap" -> Intervals.bootstrap(fit, 0.95, trial).get("k");
            case "derived" ->
                Quantity.derive(fit.curve(), p -> Math.log(2) / p.get("k"), 0.95).interval();
            case "confidence" -> Prediction.of(fit.curve(), at, 0.95).confidenceBand(0);
            case "prediction" -> Prediction.of(fit.curve(), at, 0.95).predictionBand(0);
            default -> Intervals.wald(fit, 0.95).get("k");
          };
      double truth =
          switch (method) {
            case "derived" -> Math.log(2) / 0.6;
            case "confidence" -> 5 * Math.exp(-1.2) + 1;
            case "prediction" -> 5 * Math.exp(-1.2) + 1 + 0.1 * seeds.nextGaussian();
            default -> 0.6;
          };
      covered += interval.lower() <= truth && truth <= interval.upper() ? 1 : 0;
    }
    System.out.println(method + " covered " + covered + " of 400");
    assertThat(covered).isBetween(367, 393);
  }

  @Test
  void bootstrapDependsOnTheSeedAlone() {
    Problem problem = DECAY.on(decay(1));
    Interval serial = Intervals.bootstrap(Data.FITTER.withThreads(1).fit(problem), 0.9, 7).get("k");
    assertThat(Intervals.bootstrap(Data.FITTER.withThreads(3).fit(problem), 0.9, 7).get("k"))
        .isEqualTo(serial);
    assertThat(Intervals.bootstrap(fit(problem), 0.9, 8).get("k")).isNotEqualTo(serial);
  }

  @Test
  void aProfileThatNeverClosesIsOpenOrEndsAtItsBound() {
    Problem problem =
        Data.problem("V*x/(K + x)", Data.simulate("200*x/(200 + x) + 0.3*cos(19*pi*x/8)", X, 0, 0));
    Fit fit = fit(problem);
    assertThat(fit.parameter("K").estimate()).isPositive();
    for (String name : List.of("V", "K")) {
      assertThat(Intervals.profile(fit, 0.95).get(name).upper())
          .isEqualTo(Double.POSITIVE_INFINITY);
      assertThat(Intervals.profile(fit, 0.95).get(name).lower())
          .isBetween(0.0, fit.parameter(name).estimate());
    }
    assertThat(Intervals.profile(fit(problem.withBounds("K", 0, 5000)), 0.95).get("K").upper())
        .isEqualTo(5000);
  }

  @Test
  void aDerivedQuantityHasTheErrorOfTheSameParameterFittedDirectly() {
    Quantity halfLife =
        Quantity.derive(fit(DECAY.on(decay(2))).curve(), p -> Math.log(2) / p.get("k"), 0.95);
    assertThat(halfLife.stdError())
        .isCloseTo(
            Data.fit("a*2^(-x/h) + c", decay(2)).parameter("h").stdError(), withinPercentage(1e-5));
  }

  @Test
  void zeroWeightsDropOutAndNegativeOnesAreRefused() {
    double[] weights = IntStream.range(0, 20).mapToDouble(i -> i < 17 ? 1 : 0).toArray();
    Fit weighted = fit(DECAY.on(decay(3)).withWeights(weights));
    assertThat(weighted.statistics().degreesOfFreedom()).isEqualTo(14);
    assertThat(weighted.parameter("k").stdError())
        .isCloseTo(
            fit(DECAY.on(decay(3).select(IntStream.range(0, 17).toArray())))
                .parameter("k")
                .stdError(),
            within(1e-10));
    weights[4] = -1;
    assertThatThrownBy(() -> DECAY.on(decay(3)).withWeights(weights))
        .hasMessage("row 5: the weight is -1, but must be finite and not negative");
  }

  @Test
  void knownSigmasAreNotRescaled() {
    Fit plain = fit(DECAY.on(decay(4)));
    Fit known = fit(DECAY.on(decay(4)).withSigmas(Arrays.stream(X).map(x -> 0.5).toArray()));
    double ratio = 0.5 / plain.statistics().sigma();
    assertThat(known.parameter("k").stdError())
        .isCloseTo(plain.parameter("k").stdError() * ratio, within(1e-9));
    assertThat(known.statistics().reducedChiSquare()).isCloseTo(1 / (ratio * ratio), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"HUBER", "BISQUARE"})
  void robustLossRecoversAPeakAmongGrossOutliers(Loss loss) {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      double[] x = Data.even(100, 0, 10);
      double[] y = Data.simulate("1 + 3*exp(-((x - 4)/0.8)^2)", x, 0.05, seed).numbers("y");
      int[] wild = random.ints(0, 100).distinct().limit(10).toArray();
      Arrays.stream(wild).forEach(row -> y[row] += random.nextDouble(20, 200));
      Problem problem = Data.problem("c + a*exp(-((x - m)/s)^2)", Data.of(x, y));
      Fit fit = fit(problem.withLoss(loss));
      assertThat(fit.refinement().estimate().values())
          .containsExactly(new double[] {1, 3, 4, 0.8}, within(0.1));
      assertThat(fit.converged()).isTrue();
      assertThat(Arrays.stream(wild).mapToDouble(row -> fit.robustWeights()[row]))
          .allMatch(weight -> weight < 0.01);
      assertThat(fit(problem).parameter("a").estimate()).isNotCloseTo(3, within(1.0));
    }
  }

  private static Table groups(int count) {
    Random random = new Random(5);
    int rows = 12 * count;
    double[] x =
        IntStream.range(0, rows)
            .mapToDouble(i -> Math.pow(2, Math.floorDiv(i, count)) / 50)
            .toArray();
    double[] y =
        IntStream.range(0, rows)
            .mapToDouble(
                i ->
                    (10 + i % count) / (1 + Math.pow((1 + 0.1 * (i % count)) / x[i], 1.5))
                        + 0.05 * random.nextGaussian())
            .toArray();
    return Table.builder()
        .add("x", Column.ofNumbers(x))
        .add("y", Column.ofNumbers(y))
        .add(
            "g",
            Column.ofText(
                IntStream.range(0, rows).mapToObj(i -> "g" + (count - i % count)).toList()))
        .build();
  }

  @Test
  void indexedParametersWithNothingSharedEqualSeparateFits() {
    Table table = groups(6);
    List<GroupFit> separate =
        GroupFits.fit(Data.FITTER, table, List.of("g"), Formula.parse("y ~ V/(1 + (K/x)^h)")::on);
    Fit joint = Data.fit("V[g]/(1 + (K[g]/x)^h[g])", table);
    assertThat(separate)
        .extracting(group -> group.labels().get("g"))
        .containsExactly("g6", "g5", "g4", "g3", "g2", "g1");
    for (GroupFit group : separate) {
      assertThat(joint.parameter("K[" + group.labels().get("g") + "]").estimate())
          .isCloseTo(group.fit().orElseThrow().parameter("K").estimate(), within(1e-7));
    }
  }

  @Test
  void fiftyGroupsShareANonlinearParameter() {
    Fit fit =
        fit(
            Data.problem("V[g]/(1 + (K[g]/x)^h)", groups(50))
                .withBounds("K", 0, 100)
                .withFixed("V[g50]", 10));
    assertThat(fit.parameter("h").estimate()).isCloseTo(1.5, within(0.005));
    assertThat(fit.parameter("K[g1]").estimate()).isCloseTo(5.9, within(0.05));
    assertThat(fit.statistics().degreesOfFreedom()).isEqualTo(500);
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void aGroupThatFailsDoesNotStopTheRest() {
    Table table =
        groups(2).select(IntStream.range(0, 24).filter(i -> i % 2 == 1 || i == 0).toArray());
    List<GroupFit> fits =
        GroupFits.fit(Data.FITTER, table, List.of("g"), Formula.parse("y ~ hill(x)")::on);
    assertThat(fits.get(0).error().orElseThrow())
        .startsWith("fewer rows than parameters: 1 row for 3 parameters");
    assertThat(fits.get(1).fit().orElseThrow().converged()).isTrue();
  }

  @Test
  void comparisonRanksByAiccAndRefusesDifferentResponses() {
    Fit line = Data.fit("line(x)", decay(6));
    Fit right = fit(DECAY.on(decay(6)));
    assertThat(Comparison.of(List.of(line, right)).ranking())
        .extracting(Comparison.Entry::fit)
        .containsExactly(right, line);
    Fit logged = fit(Formula.parse("log(y) ~ line(x)").on(decay(6)));
    assertThatThrownBy(() -> Comparison.of(List.of(line, logged)))
        .hasMessageContaining("the responses differ (y and log(y))");
  }

  /** The profile by brute force: whole fits with the parameter fixed. */
  private static double rise(Fit fit, String name, double value) {
    return (fit(fit.problem().withFixed(name, value)).statistics().ssr() - fit.statistics().ssr())
        / Math.pow(fit.statistics().sigma(), 2);
  }

  @Test
  void aProfileLimitNearZeroIsNotSteppedOver() {
    Fit fit =
        Data.fit(
            "V*b*x/(1 + b*x)",
            Data.simulate("3*0.25*x/(1 + 0.25*x)", Data.even(20, 0.2, 8), 0.3, 4));
    double lower = Intervals.profile(fit, 0.95).get("b").lower();
    assertThat(lower).isBetween(0.0, fit.parameter("b").estimate());
    assertThat(rise(fit, "b", lower)).isCloseTo(2.1009 * 2.1009, within(0.01));
  }

  @Test
  void aProfileGoesOnPastCorners() {
    for (int seed = 0; seed < 12; seed++) {
      Fit fit = Data.fit("a + b*pmin(x - m, 0)", Data.simulate("pmin(x - 4, 0)", X, 1, seed));
      for (String name : List.of("b", "m")) {
        Interval limits = Intervals.profile(fit, 0.95).get(name);
        for (int i = 0; i <= 40; i++) {
          double value = name.equals("m") ? 0.5 + 0.18 * i : 0.2 + 0.1 * i;
          if (rise(fit, name, value) < 4.4) {
            assertThat(value)
                .as("%s, seed %d", name, seed)
                .isBetween(limits.lower(), limits.upper());
          }
        }
      }
    }
  }

  @Test
  void aLimitIsNotClosedWhereAnExponentialOverflows() {
    Fit fit =
        Data.fit(
            "exp(lka - lv)*(exp(-exp(lke)*x) - exp(-exp(lka)*x))/(exp(lka) - exp(lke))",
            Data.simulate("9*(exp(-0.3*x) - exp(-9*x))", X, 0.3, 2));
    String fast = fit.parameter("lka").estimate() > fit.parameter("lke").estimate() ? "lka" : "lke";
    assertThat(Intervals.profile(fit, 0.95).get(fast).upper()).isEqualTo(Double.POSITIVE_INFINITY);
  }
}
