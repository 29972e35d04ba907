package io.tacfit.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Data;
import io.tacfit.core.Family;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link ProblemDetails} and {@link Unknown} give back all that was said about a problem. */
class ProblemSettingsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Table TABLE = Data.of(new double[] {1, 2, Double.NaN, 3, 4}, 8, 4, 7, 3, 1);
  private static final Problem DECAY = Data.problem("a*exp(-k*x) + c", TABLE);

  private static Unknown rate(Problem problem) {
    return ProblemDetails.of(problem).unknowns().get(1);
  }

  @Test
  void theUnknownsAreTheFreeParametersInTheirOrder() {
    assertThat(ProblemDetails.of(DECAY).unknowns())
        .extracting(Unknown::name, Unknown::isLinear)
        .containsExactly(tuple("a", true), tuple("k", false), tuple("c", true));
    assertThat(ProblemDetails.of(DECAY.withFixed("k", 1)).unknowns())
        .extracting(Unknown::name)
        .containsExactly("a", "c");
  }

  @Test
  void anUnknownOfWhichNothingWasSaidIsUnlimited() {
    assertThat(rate(DECAY).bounds()).isEqualTo(new Interval(-INFINITY, INFINITY));
    assertThat(rate(DECAY).range()).isEmpty();
    assertThat(rate(DECAY).start()).isEmpty();
  }

  @Test
  void aRangeIsCutAtTheBounds() {
    Problem ranged = DECAY.withRange("k", 0.1, 5).withStart("k", 0.7);
    assertThat(rate(ranged).range()).contains(new Interval(0.1, 5));
    assertThat(rate(ranged).start()).hasValue(0.7);
    assertThat(rate(ranged.withBounds("k", 0.5, INFINITY)).range()).contains(new Interval(0.5, 5));
    assertThat(rate(ranged.withBounds("k", 0, 2)).range()).contains(new Interval(0.1, 2));
    assertThat(rate(ranged.withBounds("k", 0, 2)).bounds()).isEqualTo(new Interval(0, 2));
  }

  @Test
  void aPlainProblemHasEqualWeightsAndNormalErrors() {
    ProblemDetails details = ProblemDetails.of(DECAY);
    assertThat(details.observed()).containsExactly(8, 4, 3, 1);
    assertThat(details.rootWeights()).containsExactly(1, 1, 1, 1);
    assertThat(details.isWeighted()).isFalse();
    assertThat(details.hasSigmas()).isFalse();
    assertThat(details.loss()).isEqualTo(Loss.SQUARES);
    assertThat(details.family()).isEmpty();
    assertThat(details.constraints()).isEmpty();
    assertThat(details.responses()).containsExactly("y");
  }

  @Test
  void rootWeightsComeFromWeightsOrStandardDeviations() {
    ProblemDetails weighted = ProblemDetails.of(DECAY.withWeights(4, 9, 1, 0, 16));
    assertThat(weighted.observed()).containsExactly(8, 4, 1);
    assertThat(weighted.rootWeights()).containsExactly(2, 3, 4);
    assertThat(weighted.isWeighted()).isTrue();
    assertThat(weighted.hasSigmas()).isFalse();
    ProblemDetails known = ProblemDetails.of(DECAY.withSigmas(2, 4, 1, 0.5, 8));
    assertThat(known.rootWeights()).containsExactly(0.5, 0.25, 2, 0.125);
    assertThat(known.isWeighted()).isTrue();
    assertThat(known.hasSigmas()).isTrue();
  }

  @Test
  void errorsInXGiveTheRowsNoWeightsOfTheirOwn() {
    ProblemDetails details = ProblemDetails.of(DECAY.withSigmasOf("x", 1, 2, 3, 4, 5));
    assertThat(details.rootWeights()).containsExactly(1, 1, 1, 1);
    assertThat(details.hasSigmas()).isFalse();
  }

  @Test
  void successesAreDividedByTheirTrials() {
    Family binomial = Family.named("binomial");
    ProblemDetails details = ProblemDetails.of(DECAY.withFamily(binomial, 16, 16, 16, 4, 4));
    assertThat(details.observed()).containsExactly(0.5, 0.25, 0.75, 0.25);
    assertThat(details.rootWeights()).containsExactly(4, 4, 2, 2);
    assertThat(details.family()).contains(binomial);
  }

  @Test
  void everyArrayIsNew() {
    ProblemDetails details = ProblemDetails.of(DECAY.withWeights(4, 4, 4, 4, 4));
    details.observed()[0] = -1;
    details.rootWeights()[0] = -1;
    assertThat(details.observed()[0]).isEqualTo(8);
    assertThat(details.rootWeights()[0]).isEqualTo(2);
  }

  @Test
  void aFitHasTheFinalWeightsThatFollowedIt() {
    Problem following =
        Data.problem("a*x", TABLE).withFittedWeights((row, fitted) -> 1 / (fitted * fitted));
    // Under these weights the slope is the mean of y/x.
    double slope = (8 + 2 + 1 + 0.25) / 4;
    assertThat(ProblemDetails.of(Data.FITTER.fit(following)).rootWeights())
        .containsExactly(
            IntStream.rangeClosed(1, 4).mapToDouble(x -> 1 / (slope * x)).toArray(), within(1e-8));
  }

  @Test
  void aRobustFitHasOnlyTheWeightsThatWereGiven() {
    Table wild = Data.of(Data.even(6, 1, 6), 1.1, 1.9, 3.1, 40, 4.9, 6.1);
    Fit fit =
        Data.FITTER.fit(
            Data.problem("a*x", wild).withWeights(4, 4, 4, 4, 9, 9).withLoss(Loss.BISQUARE));
    assertThat(fit.robustWeights()[3]).isZero();
    assertThat(ProblemDetails.of(fit).rootWeights()).containsExactly(2, 2, 2, 2, 3, 3);
    assertThat(ProblemDetails.of(fit).loss()).isEqualTo(Loss.BISQUARE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aSearchLearnsItsFittersThreads(int threads) {
    List<Integer> seen = new ArrayList<>();
    Search spy =
        problem -> {
          seen.add(ProblemDetails.of(problem).threads());
          return AutoSearch.standard().search(problem);
        };
    new Fitter(spy, Refiner.none()).withThreads(threads).fit(DECAY);
    assertThat(seen).containsOnly(threads);
  }

  @Test
  void theSourceKeepsTheRowsThatWereDropped() {
    ProblemDetails details = ProblemDetails.of(DECAY.withWeights(1, 0, 1, 1, 1));
    assertThat(details.source().numbers("y")).containsExactly(8, 4, 7, 3, 1);
    // A weight of zero is no missing value.
    assertThat(details.droppedRows()).isEqualTo(1);
    assertThat(ProblemDetails.of(DECAY.withWeights(1, Double.NaN, 1, 1, 1)).droppedRows())
        .isEqualTo(2);
  }

  @Test
  void severalResponsesEachHaveEveryRow() {
    Table both = Data.of(new double[] {1, 2}, 3, 4).with("z z", Column.ofNumbers(5, 6));
    ProblemDetails details = ProblemDetails.of(Formula.parse("y ~ a*x; `z z` ~ b*x").on(both));
    assertThat(details.responses()).containsExactly("y", "z z");
    assertThat(details.observed()).containsExactly(3, 4, 5, 6);
    assertThat(details.source().numbers("x")).containsExactly(1, 2, 1, 2);
    assertThat(details.source().text(CurveDetails.RESPONSE))
        .containsExactly("y", "y", "z z", "z z");
  }

  @Test
  void constraintsAreWrittenOut() {
    Problem tied =
        DECAY
            .withConstraint(new TreeMap<>(Map.of("a", 1.0, "c", -2.0)), -INFINITY, 0)
            .withConstraint(new TreeMap<>(Map.of("a", 1.0, "k", 1.0)), 3, 3);
    assertThat(ProblemDetails.of(tied).constraints()).containsExactly("a - 2*c <= 0", "a + k == 3");
  }

  @Test
  void theAxisIsTheNumericColumnWithTheMostValues() {
    Table table =
        Data.of(new double[] {1, 2, 3, 3}, 1, 2, 3, 4)
            .with("u", Column.ofNumbers(0, 1, 0, 1))
            .with("g", Column.ofNumbers(1, 2, 3, 4));
    assertThat(ProblemDetails.of(Data.problem("b*u + a[g]*x", table)).axis()).contains("x");
    assertThat(ProblemDetails.of(Data.problem("a[g]", table)).axis()).isEmpty();
  }
}
