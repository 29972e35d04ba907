package io.tacfit.core;

import static io.tacfit.core.Counts.same;
import static io.tacfit.core.Data.FITTER;
import static io.tacfit.core.Data.even;
import static io.tacfit.core.Data.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsInXTest {
  static Table blurred(String truth, double[] x, double sigmaX, double sigmaY, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Data.of(
        Arrays.stream(x).map(value -> value + sigmaX * random.nextGaussian()).toArray(),
        Data.simulate(truth, x, sigmaY, seed).numbers("y"));
  }

  static Problem withErrors(String right, Table table, double sigmaX, double sigmaY) {
    return problem(right, table)
        .withSigmas(same(table.size(), sigmaY))
        .withSigmasOf("x", same(table.size(), sigmaX));
  }

  @Test
  void aLineIsTheSameWhicheverVariableIsTheResponse() {
    Table table = blurred("2 + 0.5*x", even(30, 0, 10), 1, 0.3, 1);
    Fit forwards = FITTER.fit(withErrors("a + b*x", table, 1, 0.3));
    Fit backwards =
        FITTER.fit(
            withErrors("(x - a)/b", Data.of(table.numbers("y"), table.numbers("x")), 0.3, 1));
    assertThat(backwards.statistics().ssr())
        .isCloseTo(forwards.statistics().ssr(), withinPercentage(1e-7));
    assertThat(backwards.parameter("b").estimate())
        .isCloseTo(forwards.parameter("b").estimate(), withinPercentage(1e-4));
    assertThat(backwards.parameter("b").stdError())
        .isCloseTo(forwards.parameter("b").stdError(), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"5*exp(-((x - 5)/0.7)^2)", "5/(1 + exp(-(x - 5)/0.1))", "5*sin(2*x)"})
  void theSumIsOfEachRowsLeastDistanceFromTheCurve(String truth) {
    for (int seed = 0; seed < 5; seed++) {
      Table table = blurred(truth, even(60, 0, 10), 0.2, 0.05, seed);
      Fit fit =
          FITTER.fit(
              withErrors(
                  truth.replaceFirst("5", "a").replace("5", "m").replace("2*", "w*"),
                  table,
                  0.2,
                  0.05));
      DoubleUnaryOperator curve = fit.curve().function();
      double[] x = table.numbers("x");
      double[] y = table.numbers("y");
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        int row = i;
        sum +=
            Arrays.stream(even(20_001, -5, 5))
                .map(
                    z ->
                        z * z
                            + Math.pow((y[row] - curve.applyAsDouble(x[row] + 0.2 * z)) / 0.05, 2))
                .min()
                .orElseThrow();
      }
      assertThat(fit.statistics().ssr())
          .as("seed %d", seed)
          .isCloseTo(sum, within(0.01))
          .isLessThan(100);
      assertThat(fit.converged()).isTrue();
    }
  }

  @Test
  void exactPredictorsGiveThePlainFit() {
    Table table = Data.simulate("3*sqrt(x)", even(20, 0, 10), 0.1, 1);
    Fit fit = FITTER.fit(withErrors("a*x^b", table, 0, 0.1));
    Fit plain = FITTER.fit(problem("a*x^b", table).withSigmas(same(20, 0.1)));
    assertThat(fit.parameter("b").estimate())
        .isCloseTo(plain.parameter("b").estimate(), withinPercentage(1e-5));
    assertThat(fit.statistics().aic()).isCloseTo(plain.statistics().aic(), within(1e-6));
  }

  @Test
  void aRowOnTheEdgeOfTheDomainStaysInIt() {
    Fit fit =
        FITTER.fit(
            withErrors("a*x^b", Data.simulate("3*sqrt(x)", even(20, 0, 10), 0.1, 3), 0.05, 0.1));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.parameter("b").estimate()).isCloseTo(0.5, within(0.03));
  }

  @Test
  void twoPredictorsMayBothHaveErrors() {
    Table first = Data.simulate("1 + x", even(40, 0, 10), 1, 1);
    Table table =
        Table.builder()
            .add("x", Column.ofNumbers(first.numbers("x")))
            .add("z", Column.ofNumbers(Data.simulate("0*x", even(40, 0, 10), 2, 2).numbers("y")))
            .add("y", Column.ofNumbers(first.numbers("y")))
            .build();
    Fit fit =
        FITTER.fit(withErrors("a + b*x + c*z", table, 0.5, 1).withSigmasOf("z", same(40, 0.7)));
    double variance =
        1
            + Math.pow(0.5 * fit.parameter("b").estimate(), 2)
            + Math.pow(0.7 * fit.parameter("c").estimate(), 2);
    assertThat(fit.statistics().ssr())
        .isCloseTo(
            Arrays.stream(fit.residuals()).map(r -> r * r / variance).sum(),
            withinPercentage(1e-5));
  }

  @Test
  void onlyAPredictorCanHaveThem() {
    assertThatThrownBy(
            () -> problem("a*x", Data.of(even(3, 0, 1), 1, 2, 3)).withSigmasOf("y", 1, 1, 1))
        .hasMessageContaining("the predictors are x");
  }
}
