package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Loss;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Statistics;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Comparison;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Landscape;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.search.TacSearch;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargestResidualTest {
  private static final String DECAY = "a*exp(-k*x) + c";
  private static final double[] X = Data.even(31, 0, 3);

  private static Problem problem(String right, Table table) {
    return Data.problem(right, table).withLoss(Loss.MAX);
  }

  private static Fit fit(String right, Table table) {
    return Data.FITTER.fit(problem(right, table));
  }

  private static void assertEstimate(Fit fit, String name, double value) {
    assertThat(fit.parameter(name).estimate()).as(name).isCloseTo(value, within(1e-6));
  }

  /** The residuals of the true curve alternate on four rows, so it is the best. */
  private static Table alternating(double[] x) {
    return Data.simulate("2*exp(-1.5*x) + 1 + 0.05*cos(pi*x)", x, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 12})
  void theBestApproximationOfAPowerLeavesChebyshevsPolynomial(int n) {
    double[] x = Indices.tabulate(10 * n + 1, i -> Math.cos(Math.PI * i / (10 * n)));
    StringBuilder lower = new StringBuilder("c0");
    for (int k = 1; k < n; k++) {
      lower.append(" + c").append(k).append("*x^").append(k);
    }
    Fit fit = fit(lower.toString(), Data.simulate("x^" + n, x, 0, 1));
    assertThat(fit.statistics().maxResidual())
        .isCloseTo(Math.pow(2, 1 - n), withinPercentage(1e-8));
    assertThat(fit.maxResidualRows())
        .containsExactly(Indices.map(Indices.range(n + 1), k -> 10 * k));
    assertEstimate(fit, "c" + (n - 2), n / 4.0);
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {31, 30_001})
  void alternatingResidualsMarkTheOptimum(int rows) {
    Fit fit = fit(DECAY, alternating(Data.even(rows, 0, 3)));
    assertEstimate(fit, "k", 1.5);
    assertThat(fit.statistics().maxResidual()).isCloseTo(0.05, within(1e-12));
    assertThat(fit.maxResidualRows()).contains(0, rows / 3, 2 * (rows / 3), rows - 1);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void theGridAloneConvergesInTheMaximumNorm() {
    Problem problem = problem(DECAY, alternating(X)).withRange("k", 0.1, 5);
    Fit fit = new Fitter(TacSearch.standard().withTolerance(1e-9), Refiner.none()).fit(problem);
    assertEstimate(fit, "k", 1.5);
    assertEstimate(fit, "a", 2);
    assertThat(fit.warnings()).isEmpty();
    TacSearch coarse = TacSearch.standard().withTolerance(1);
    assertThat(Data.codes(new Fitter(coarse, Refiner.none()).fit(problem)))
        .containsExactly("not-at-optimum");
    assertEstimate(new Fitter(coarse, Data.DESCENT).fit(problem), "k", 1.5);
  }

  @Test
  void residualsAreDividedByTheirSigmas() {
    // (a - 1)/1 = (5 - a)/3
    Problem problem = problem("a*x", Data.of(new double[] {1, 1, 1}, 1, 2.5, 5));
    for (Problem weighted :
        List.of(problem.withSigmas(1, 1, 3), problem.withWeights(1, 1, 1 / 9.0))) {
      Fit fit = Data.FITTER.fit(weighted);
      assertEstimate(fit, "a", 2);
      assertThat(fit.statistics().maxResidual()).isCloseTo(1, within(1e-12));
      assertThat(fit.maxResidualRows()).containsExactly(0, 2);
    }
  }

  @Test
  void aBoundThatBindsActsAsAFixedValue() {
    Problem problem = problem(DECAY, alternating(X));
    for (String name : List.of("k", "c")) {
      Fit bounded = Data.FITTER.fit(problem.withBounds(name, 0, 0.9));
      Fit fixed = Data.FITTER.fit(problem.withFixed(name, 0.9));
      assertThat(bounded.parameter(name).estimate()).isEqualTo(0.9);
      assertEstimate(bounded, "a", fixed.parameter("a").estimate());
      assertThat(Data.codes(bounded)).containsExactly("at-bound");
    }
  }

  @Test
  void theOptimumMayLieInAnotherBasinThanThatOfLeastSquares() {
    Table peaks =
        Data.simulate(
            "exp(-((x - 3)/1.5)^2) + 2.2*exp(-((x - 8)/0.12)^2)", Data.even(101, 0, 10), 0, 1);
    String peak = "a*exp(-((x - m)/s)^2)";
    assertThat(Data.fit(peak, peaks).parameter("m").estimate()).isCloseTo(3, within(0.1));
    Fit fit = fit(peak, peaks);
    assertThat(fit.parameter("m").estimate()).isCloseTo(8, within(0.1));
    assertThat(fit.statistics().maxResidual()).isCloseTo(1, within(1e-6));
  }

  @Test
  void anOptimumHeldByCurvatureIsFoundAndIsUnique() {
    // The smallest circle around these points has two of them on it.
    Table points =
        Table.builder()
            .add("u", Column.ofNumbers(0, 4, 2, 1, 1.5))
            .add("v", Column.ofNumbers(0, 2, 2, 1, 0))
            .add("y", Column.ofNumbers(0, 0, 0, 0, 0))
            .build();
    Fit fit = fit("(u - a)^2 + (v - b)^2", points);
    assertThat(fit.statistics().maxResidual()).isCloseTo(5, within(1e-9));
    assertThat(fit.maxResidualRows()).containsExactly(0, 1);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void ofEquallyGoodFitsThatOfLeastSquaresIsGivenWithAWarning() {
    Fit fit = fit("a + b*x", Data.of(new double[] {0, 0, 1, 2}, -1, 1, 1.5, 2));
    assertEstimate(fit, "a", 0);
    assertEstimate(fit, "b", 1.1);
    assertThat(fit.maxResidualRows()).containsExactly(0, 1);
    assertThat(Data.codes(fit)).containsExactly("not-unique");
    assertThat(fit.warnings().get(0).parameters()).containsExactly("b");
  }

  @Test
  void exactDataAreASuccess() {
    Fit fit = fit(DECAY, Data.simulate("2*exp(-1.5*x) + 1", X, 0, 1));
    assertEstimate(fit, "k", 1.5);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.maxResidualRows()).isEmpty();
  }

  @Test
  void whatTheDataCannotSettleIsNamed() {
    Table convex = Data.simulate("x^1.2", X, 0, 1);
    assertThat(
            Data.codes(
                Data.FITTER.fit(
                    problem("v*x/(k + x)", convex).withBounds("k", 0, Double.POSITIVE_INFINITY))))
        .containsExactly("runaway");
    assertThat(Data.codes(fit("a*b*x + c", convex))).containsExactly("redundant");
    assertThat(Data.codes(fit("a/(x - b)", Data.simulate("1/(x - 1.23)", X, 0.01, 1))))
        .containsExactly("irregular-curve");
  }

  @Test
  void nothingThatRestsOnLeastSquaresIsGiven() {
    Fit fit =
        Data.FITTER.fit(
            problem(DECAY, alternating(X)).withSigmas(Indices.tabulate(X.length, i -> 0.1)));
    Statistics statistics = fit.statistics();
    assertThat(
            List.of(
                fit.parameter("k").stdError(),
                fit.parameter("k").pValue(),
                statistics.sigma(),
                statistics.reducedChiSquare(),
                statistics.aic(),
                Intervals.wald(fit, 0.95).get("k").lower(),
                Prediction.of(fit.curve(), fit.problem().data(), 0.95).confidenceBand(0).lower()))
        .containsOnly(Double.NaN);
    assertThat(fit.checks()).isEmpty();
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> Intervals.profile(fit, 0.95),
            () -> Intervals.bootstrap(fit, 0.95, 1),
            () -> Landscape.of(fit),
            () -> Comparison.of(List.of(fit, fit)))) {
      assertThatThrownBy(call)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("--loss max");
    }
  }
}
