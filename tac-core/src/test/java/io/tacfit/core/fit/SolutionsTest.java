package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Solution;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolutionsTest {
  private static final double[] X = Data.even(30, 0.2, 10);
  private static final String GOMPERTZ =
      "y0 + (top - y0)*exp(-exp(mu*exp(1)*(lag - x)/(top - y0) + 1))";

  @Test
  void aPlainFitListsNothing() {
    for (String formula :
        List.of(
            "exponential1(x)", "exponential2(x)", "gaussian(x) + gaussian(x)", "logistic4(x)")) {
      Fit fit =
          Data.fit(
              formula,
              Data.simulate(
                  formula.startsWith("g")
                      ? "exp(-(x - 3)^2) + 2*exp(-(x - 7)^2)"
                      : formula.startsWith("l")
                          ? "1 + 3/(1 + (x/3)^3)"
                          : formula.contains("1") ? "3*exp(-x)" : "3*exp(-3*x) + exp(-0.4*x)",
                  X,
                  0.005,
                  1));
      assertThat(fit.solutions()).as(formula).isEmpty();
      assertThat(fit.summary()).doesNotContain("solution");
    }
  }

  @Test
  void exchangedPlateausAreATwinAndTheStartChoosesBetweenThem() {
    Problem problem = Data.posed("c + (d - c)/(1 + (x/e)^b)", X, 0.005, 1, 4, 3, 2).problem();
    Fit fit = Data.FITTER.fit(problem);
    assertThat(fit.parameter("b").estimate()).isCloseTo(2, within(0.2));
    assertThat(fit.solutions())
        .singleElement()
        .satisfies(
            twin -> {
              assertThat(twin.kind()).isEqualTo("twin");
              assertThat(twin.estimates().get("c"))
                  .isCloseTo(fit.parameter("d").estimate(), within(1e-6));
            });
    assertThat(fit.warnings()).isEmpty();
    assertThat(Data.FITTER.fit(problem.withStart("b", -1)).parameter("b").estimate()).isNegative();
  }

  @Test
  void bothBranchesOfASingularFormulaAreSearched() {
    for (int seed = 0; seed < 10; seed++) {
      Data.Posed posed =
          Data.posed(GOMPERTZ, X, 0.03, -1.7, -1.1 + 0.3 * seed, 0.2 + 0.1 * seed, 2 + 0.2 * seed);
      assertThat(Data.FITTER.fit(posed.problem()).statistics().ssr())
          .isLessThan(posed.optimum() * (1 + 1e-6));
    }
  }

  @Test
  void theUsualBranchIsListedWhenTheMirrorWinsAndCanBeChosen() {
    Problem problem = Data.posed(GOMPERTZ, X, 0.03, 8, 3, 1.5, 7).problem();
    Fit mirror = Data.FITTER.fit(problem);
    assertThat(mirror.solutions()).extracting(Solution::kind).containsExactly("positive");
    Fit usual = Data.FITTER.withSolution(1).fit(problem);
    assertThat(usual.parameter("top").estimate())
        .isGreaterThan(usual.parameter("y0").estimate())
        .isCloseTo(mirror.solutions().get(0).estimates().get("top"), within(1e-6));
    assertThat(usual.parameter("top").stdError()).isPositive();
    assertThat(usual.solutions().get(0).kind()).isEqualTo("best");
    assertThatThrownBy(() -> Data.FITTER.withSolution(2).fit(problem))
        .hasMessage("there is no solution 2: the fit lists 1 other solution");
  }

  @Test
  void theOptimumThatAStartLeadsToIsListed() {
    Fit fit =
        Data.FITTER.fit(
            Data.problem(
                    "a*exp(-(x - m)^2)",
                    Data.simulate("3*exp(-(x - 2)^2) + exp(-(x - 8)^2)", X, 0.01, 2))
                .withStart("m", 7));
    assertThat(fit.parameter("m").estimate()).isCloseTo(2, within(0.02));
    assertThat(fit.solutions())
        .singleElement()
        .satisfies(
            other -> {
              assertThat(other.kind()).isEqualTo("start");
              assertThat(other.estimates().get("m")).isCloseTo(8, within(0.02));
            });
  }

  @Test
  void aPoleBetweenRowsIsNamedAndTheRegularSolutionListed() {
    Table table = Data.of(Data.even(8, 1, 8), -1.2, 3.6, 3.1, 3.3, 3.2, 3.6, 3.5, 3.7);
    Fit fit = Data.fit("V*x/(K + x) + c*x", table);
    assertThat(fit.parameter("K").estimate()).isBetween(-2.0, -1.0);
    assertThat(fit.warnings())
        .filteredOn(warning -> warning.code().equals("irregular-curve"))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("has a pole between two rows, near x = 1.");
    Fit cardinal =
        Data.fit(
            "r*(x - hi)*(x - lo)^2/((opt - lo)*((opt - lo)*(x - opt) - (opt - hi)*(opt + lo - 2*x)))",
            Data.of(
                Data.even(12, 16, 49),
                0.1,
                0.3,
                0.4,
                0.5,
                0.8,
                1.1,
                1.0,
                1.6,
                1.5,
                1.5,
                0.05,
                0.2));
    assertThat(Data.codes(cardinal)).contains("irregular-curve");
    assertThat(cardinal.solutions()).extracting(Solution::kind).contains("regular");
  }

  @Test
  void aDivisorThatCancelsIsNoPoleButAGapInTheDomainIsNamed() {
    assertThat(
            Data.FITTER
                .fit(Data.posed("a*sin(w*(x - m))/(x - m)", X, 0.02, 2, 1.5, 4.1).problem())
                .warnings())
        .isEmpty();
    Fit fit =
        Data.FITTER.fit(
            Data.posed("a*sqrt((x - m)^2 - d)", Data.even(9, 0, 8), 0.01, 2, 3.5, 0.15).problem());
    assertThat(fit.warnings())
        .extracting(Warning::message)
        .anyMatch(message -> message.startsWith("The curve is undefined between two rows"));
  }

  @Test
  void aBuiltInModelKeepsToItsDomainUnlessToldOtherwise() {
    Problem problem =
        Data.problem("logistic4(x)", Data.simulate("-5 + 105/(1 + (x/2)^2)", X, 1, 3));
    Fit bounded = Data.FITTER.fit(problem.withBounds("yinf", 0, Double.POSITIVE_INFINITY));
    assertThat(bounded.parameter("yinf").estimate()).isZero();
    assertThat(bounded.parameter("y0").estimate()).isCloseTo(100, within(3.0));
    for (Problem reversed :
        List.of(
            problem.withFixed("hill", -2),
            problem.withStart("hill", -2),
            problem.withBounds("hill", Double.NEGATIVE_INFINITY, 0),
            problem.withRange("hill", -3, -1))) {
      assertThat(Data.FITTER.fit(reversed).parameter("yinf").estimate())
          .isCloseTo(100, within(3.0));
    }
  }

  @Test
  void peaksThatCancelAreNamedWithTheBoundThatPreventsIt() {
    Problem problem =
        Data.problem(
            "h1*exp(-((x - m1)/s1)^2) + h2*exp(-((x - m2)/s2)^2)",
            Data.simulate("(1 + 3*(x - 5)^2)*exp(-(x - 5)^2)", Data.even(80, 0, 10), 0.001, 4));
    assertThat(Data.FITTER.fit(problem).warnings())
        .filteredOn(warning -> warning.code().equals("cancelling-peaks"))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("--bound 'h*=");
    assertThat(Data.codes(Data.FITTER.fit(problem.withBounds("h*", 0, Double.POSITIVE_INFINITY))))
        .doesNotContain("cancelling-peaks");
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARES", "HUBER", "BISQUARE"})
  void ofTwinsTheOneWithItsPlacesInTheDataIsTheFitUnderAnyLoss(Loss loss) {
    Problem problem =
        Data.posed(
                "r*(x - hi)*(x - lo)^2/((opt - lo)*((opt - lo)*(x - opt) - (opt - hi)*(opt + lo - 2*x)))",
                Data.even(19, 8, 44),
                0.02,
                1.2,
                46,
                5,
                37)
            .problem()
            .withLoss(loss);
    Fit fit = Data.FITTER.fit(problem);
    assertThat(fit.parameter("opt").estimate()).isCloseTo(37, within(0.5));
    assertThat(fit.warnings()).isEmpty();
    Problem sigmoid =
        Data.posed("c + (d - c)/(1 + (x/e)^b)", X, 0.01, 1, 4, 3, 2).problem().withLoss(loss);
    assertThat(Data.FITTER.withSolution(1).fit(sigmoid).parameter("b").estimate())
        .isCloseTo(-2, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a/(x - b)^2 + c", "a*log(abs(x - b)) + c"})
  void aPoleAmongTheRowsIsFoundAndNamed(String formula) {
    for (double place = 2.3; place < 9; place += 1.07) {
      Fit fit =
          Data.FITTER.fit(Data.posed(formula, Data.even(12, 0, 11), 0.05, 2, place, 1).problem());
      assertThat(fit.parameter("b").estimate()).isCloseTo(place, within(0.05));
      assertThat(Data.codes(fit)).contains("irregular-curve");
    }
  }
}
