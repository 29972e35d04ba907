package io.tacfit.laws;

import static io.tacfit.laws.Feature.HUBER;
import static io.tacfit.laws.Feature.HUNDRED_LEVELS;
import static io.tacfit.laws.Feature.JAVA;
import static io.tacfit.laws.Feature.RATE_FOR_EACH_LEVEL;
import static io.tacfit.laws.Feature.REPLICATES;
import static io.tacfit.laws.Feature.RIVAL_OPTIMUM;
import static io.tacfit.laws.Feature.SIGMAS;
import static io.tacfit.laws.Feature.THREE_LEVELS;
import static io.tacfit.laws.Feature.TWO_RESPONSES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Curve;
import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Parameter;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Prediction;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Cases in which a law was once broken, as small as they could be made. The design's seeds change
 * whenever a feature is added, so they cannot be relied on to meet these again.
 */
class SmallCasesTest {
  private static final double[] X = {0.5, 1, 2, 3, 4, 5, 6, 7};
  private static final double[] Y = {7.9, 5.7, 3.9, 2.2, 1.9, 1.2, 1.3, 0.9};
  private static final Problem DECAY = Formula.parse("y ~ a*exp(-k*x) + c").on(X, Y);

  private static double[] each(double value) {
    return Arrays.stream(X).map(x -> value).toArray();
  }

  private static Table reversed(Table table) {
    return table.select(IntStream.iterate(table.size() - 1, i -> i >= 0, i -> i - 1).toArray());
  }

  private static void assertAlike(Parameter actual, Parameter expected) {
    double slack = Law.REFITTED * expected.stdError();
    assertThat(actual.estimate()).as("estimate").isCloseTo(expected.estimate(), within(slack));
    assertThat(actual.stdError())
        .as("standard error")
        .isCloseTo(expected.stdError(), within(slack));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e3, 1e4})
  void onlyTheRatioOfRelativeErrorsInXAndYCounts(double size) {
    Problem scaled = DECAY.withWeights(each(1 / (size * size))).withSigmasOf("x", each(size));
    assertAlike(
        Specimen.FITTER.fit(scaled).parameter("k"),
        Specimen.FITTER.fit(DECAY.withWeights(each(1)).withSigmasOf("x", each(1))).parameter("k"));
  }

  @Test
  void errorsInXWithoutWeightsHaveThePredictionBandOfWeightsOfOne() {
    Curve curve = Specimen.FITTER.fit(DECAY.withSigmasOf("x", each(1))).curve();
    Prediction prediction = Prediction.of(curve, Table.of(X, Y), 0.95);
    assertThat(prediction.predictionBand(0).upper())
        .isCloseTo(prediction.withWeights(each(1)).predictionBand(0).upper(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e7})
  void aConstraintThatCanHoldIsAcceptedInAnyUnit(double unit) {
    Problem problem =
        Formula.parse("y ~ a*exp(-k*x) + c")
            .on(Arrays.stream(X).map(x -> x * unit).toArray(), Y)
            .withBounds("k", Double.NEGATIVE_INFINITY, 0.5 / unit)
            .withConstraint(new TreeMap<>(Map.of("c", 1.0, "k", unit)), 1.2, 1.2);
    Fit fit = Specimen.FITTER.fit(problem);
    assertThat(fit.parameter("k").estimate() * unit).isCloseTo(0.5, within(1e-12));
    assertThat(fit.parameter("c").estimate()).isCloseTo(0.7, within(1e-12));
  }

  @Test
  void smallCountsArePooledAlikeInAnyOrder() {
    double[] counts = {3, 1, 0, 2, 1, 0, 2, 1, 0, 1, 0, 2, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0};
    Table table =
        Table.of(IntStream.range(0, 24).map(i -> i / 4).asDoubleStream().toArray(), counts);
    assertThat(chiSquare(reversed(table)))
        .isCloseTo(chiSquare(table), withinPercentage(100 * Law.REFITTED));
  }

  private static double chiSquare(Table counts) {
    Problem problem =
        Formula.parse("y ~ a*exp(-k*x)").on(counts).withFamily(Family.named("poisson"));
    return Specimen.FITTER.fit(problem).checks().stream()
        .filter(check -> check.name().equals("chi-square"))
        .findFirst()
        .orElseThrow()
        .statistic();
  }

  @Test
  void theSameRowsAreTakenForOutliersInAnyOrder() {
    double[] x = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
    double[] y = {100, 44, 21, 11, 133, 49, 23, 11, 123, 55, 26, 10};
    Table table = Table.of(x, y).with("g", Column.ofText(List.of("AAAABBBBCCCC".split("", 12))));
    Formula formula = Formula.parse("y ~ a[g]*exp(-k*x)");
    assertAlike(
        Specimen.FITTER.fit(formula.on(reversed(table)).withLoss(Loss.BISQUARE)).parameter("a[B]"),
        Specimen.FITTER.fit(formula.on(table).withLoss(Loss.BISQUARE)).parameter("a[B]"));
  }

  @Test
  void aRivalIsListedInAnyUnit() {
    assertHolds(Law.UNIT_OF_X, 435, TWO_RESPONSES, THREE_LEVELS, RIVAL_OPTIMUM, REPLICATES, SIGMAS);
  }

  @Test
  void aRivalIsListedWithOrWithoutAnIdleBound() {
    assertHolds(Law.IDLE_BOUND, 281, JAVA, RIVAL_OPTIMUM, REPLICATES, SIGMAS);
  }

  @Test
  void robustWeightsSettleInAnyOrder() {
    assertHolds(Law.SHUFFLED_ROWS, 806, TWO_RESPONSES, HUNDRED_LEVELS, RATE_FOR_EACH_LEVEL, HUBER);
  }

  private static void assertHolds(Law law, long seed, Feature... features) {
    Specimen specimen = Specimen.draw(Combination.of(features), seed);
    assertThat(law.breaches(specimen, specimen.fit())).as("%s under %s", law, specimen).isEmpty();
  }
}
