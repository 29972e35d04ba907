package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Solution;
import io.tacfit.core.Table;
import io.tacfit.core.internal.problem.BoundProblem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The fit that was meant: positive sizes, natural twins, and no collapse. */
class SignsTest {
  private static final String TWO_PEAKS = "a*exp(-((x - m)/s)^2) + b*exp(-((x - n)/t)^2)";

  private static Table dented(double noise) {
    return Data.simulate(
        "3*exp(-((x - 5)/2)^2) - 0.5*exp(-((x - 5)/0.7)^2)", Data.even(60, 0, 10), noise, 1);
  }

  private static List<String> sizesOf(String right) {
    Problem problem = Data.problem(right, dented(0));
    return Arrays.stream(BoundProblem.from(problem).objective().signs().sizes())
        .mapToObj(problem.parameters()::get)
        .toList();
  }

  @Test
  void aFormulaShowsWhichParametersAreSizes() {
    assertThat(sizesOf("a*exp(-k*x) + c")).containsExactly("a", "k");
    assertThat(sizesOf("V*x/(K + x)")).containsExactly("V", "K");
    assertThat(sizesOf("h*exp(-((x - m)/s)^2) + b*x")).containsExactly("h", "s");
    assertThat(sizesOf("a*x^b")).containsExactly("a");
    assertThat(sizesOf("exp(a + b*x + c*x^2)")).isEmpty();
    assertThat(sizesOf("(a + b*x)/(1 + c*x + d*x^2)")).isEmpty();
    assertThat(sizesOf("a*sin(w*x + p)")).isEmpty();
  }

  @Test
  void aNegativeHeightIsWarnedOfAndThePositiveFitCanBeHad() {
    Problem problem = Data.problem(TWO_PEAKS, dented(0.03));
    Fit lowest = Data.FITTER.fit(problem);
    Fit positive = Data.FITTER.withSolution("positive").fit(problem);
    Fit bounded = Data.FITTER.fit(problem.withBounds("a", 0, 100).withBounds("b", 0, 100));

    assertThat(Data.codes(lowest)).contains("negative-parameter");
    assertThat(positive.curve().parameters()).allMatch(parameter -> parameter.estimate() > 0);
    assertThat(positive.statistics().ssr())
        .isGreaterThan(lowest.statistics().ssr())
        .isCloseTo(bounded.statistics().ssr(), within(1e-8));
  }

  @Test
  void aNegativeValueThatTheDataInsistOnGetsNoRemark() {
    Fit fit = Data.fit(TWO_PEAKS, dented(0.001));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.solutions()).noneMatch(Solution::notable);
    assertThat(fit.summary()).doesNotContain("positive");
    assertThat(
            Data.fit("a*exp(k*x)", Data.simulate("-2*exp(-0.3*x)", Data.even(30, 0, 10), 0.05, 1))
                .warnings())
        .isEmpty();
  }

  @Test
  void knownErrorsCanRuleThePositiveFitOut() {
    Table table =
        Data.simulate(
            "3*exp(-((x - 5)/2)^2) - 0.5*exp(-((x - 5)/0.7)^2)", Data.even(1000, 0, 10), 0.03, 1);
    double[] sigmas = new double[table.size()];
    Arrays.fill(sigmas, 0.03);
    Fit fit = Data.FITTER.fit(Data.problem(TWO_PEAKS, table).withSigmas(sigmas));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.solutions())
        .anyMatch(other -> other.notable() && other.kind().equals("positive"));
  }

  @Test
  void anUnknownKindIsRefusedAndAPositiveFitIsItsOwnPositiveSolution() {
    Problem decay = Data.posed("a*exp(-k*x)", Data.even(20, 0, 5), 0.01, 2, 1).problem();

    assertThatThrownBy(() -> Data.FITTER.withSolution("nice")).hasMessageContaining("positive");
    assertThat(Data.FITTER.withSolution("positive").fit(decay).parameter("k").estimate())
        .isCloseTo(1, within(0.05));
  }

  @Test
  void absorptionIsFasterThanElimination() {
    for (int seed = 0; seed < 12; seed++) {
      Table table =
          Data.simulate(
              "10*(exp(-0.1*x) - exp(-" + (0.5 + 0.3 * seed) + "*x))",
              Data.even(25, 0, 24),
              0.1,
              seed);
      Fit fit = Data.fit("ka*ke/(Cl*(ka - ke))*(exp(-ke*x) - exp(-ka*x))", table);
      assertThat(fit.parameter("ke").estimate()).isCloseTo(0.1, within(0.02));
    }
  }

  @Test
  void aFormulaThatRepeatsTheResponseIsWarnedOf() {
    assertThat(Data.codes(Data.fit("a*y + b*x", dented(0.03)))).contains("collapsed");
  }

  @Test
  void exchangedSharesAreNoNews() {
    Fit fit =
        Data.FITTER.fit(
            Data.posed(
                    "a*(f*exp(-x/s) + (1 - f)*exp(-x/t)) + c",
                    Data.even(80, 0, 10),
                    0.002,
                    5,
                    0.6,
                    0.3,
                    2,
                    1)
                .problem());
    assertThat(fit.solutions()).isNotEmpty().noneMatch(Solution::notable);
  }
}
