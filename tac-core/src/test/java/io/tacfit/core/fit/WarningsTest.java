package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Loss;
import io.tacfit.core.LossFunction;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
  private static final double[] X = Data.even(40, 0, 10);
  private static final Table DECAY = Data.simulate("5*exp(-0.4*x)", X, 0.05, 1);

  private static List<String> named(Fit fit, String code) {
    return fit.warnings().stream()
        .filter(w -> w.code().equals(code))
        .map(Warning::parameters)
        .findFirst()
        .orElse(List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "5*exp(-0.4*x); a*exp(-k*x) + c; 0.05",
        "sin(2*x); a*sin(w*x + p) + c; 0.05",
        "exp(-(x - 5)^2); a*exp(-((x - 5 - m)/s)^2); 0.05",
        "exp(-(x - 5)^2); a*exp(-((x - 5 - m)/s)^2) + c; 0",
        "sin(2*x); a*sin(w*x + p); 0",
        "exp(0.2*x); a*exp(r*(x + 2000)); 0.05",
        "1/(1 + exp(5 - x)); a/(1 + b*exp(-r*(x + 200))); 0.02",
        "2*x; a + b*x; 0"
      })
  void wellPosedFitsRaiseNoneThoughAParameterIsZeroOrCorrelated(
      String truth, String formula, double noise) {
    Fit fit = Data.fit(formula, Data.simulate(truth, X, noise, 2));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.converged()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"a*exp(-k*x + b)", "a*b*exp(-k*x)", "(a + b)*exp(-k*x)", "a*exp(-k*(x + 1000) + b)"})
  void redundantParametersAreNamedAndTheOthersKeepTheirErrors(String formula) {
    Fit fit = Data.fit(formula, DECAY);
    assertThat(Data.codes(fit)).containsExactly("redundant");
    assertThat(named(fit, "redundant")).containsExactly("a", "b");
    assertThat(fit.parameter("a").stdError()).isNaN();
    assertThat(fit.parameter("k").stdError())
        .isCloseTo(
            Data.fit("a*exp(-k*x)", DECAY).parameter("k").stdError(), withinPercentage(1e-4));
  }

  @Test
  void aSpareTermOnExactDataIsRedundant() {
    Fit fit =
        Data.fit("a*exp(-k*x) + b*exp(-((x - m)/s)^2)", Data.simulate("5*exp(-0.4*x)", X, 0, 0));
    assertThat(named(fit, "redundant")).contains("m", "s").doesNotContain("k");
  }

  @Test
  void dataThatDoNotSaturateBarelyDetermineTheLimit() {
    Fit fit = Data.fit("V*x/(K + x)", Data.simulate("300*x/(300 + x)", X, 0.2, 3));
    assertThat(named(fit, "poorly-determined")).contains("K");
    assertThat(fit.parameter("K").stdError()).isFinite();
  }

  @Test
  void aStepMakesASigmoidsWidthRunAway() {
    Table step = Data.of(Data.even(8, 1, 8), 0.1, 0, 0.1, -0.1, 1.1, 1, 0.9, 1);
    assertThat(named(Data.fit("a/(1 + exp(-k*(x - 4.5)))", step), "runaway")).containsExactly("k");
    assertThat(Data.fit("a/(1 + exp((4.5 - x)/s))", step).warnings().get(0).message())
        .startsWith("s runs towards zero");
  }

  @Test
  void aFormulaThatCancelsDoesNotFitItsOwnRoundingError() {
    for (int seed = 0; seed < 20; seed++) {
      Table table = Data.simulate("x + 0.02*x^2", Data.even(8, 1, 8), 0.15, seed);
      Fit fit = Data.fit("A + (B - A)/(1 + exp((m - x)/s))", table);
      double[] p = fit.refinement().estimate().values();
      double ssr = 0;
      for (int row = 0; row < 8; row++) {
        // The same curve, spelt so that nothing cancels.
        double u = (p[2] - (row + 1)) / p[3];
        ssr +=
            Math.pow(
                table.numbers("y")[row] - p[0] / (1 + Math.exp(-u)) - p[1] / (1 + Math.exp(u)), 2);
      }
      assertThat(fit.statistics().ssr()).isCloseTo(ssr, withinPercentage(1e-4));
    }
  }

  @Test
  void ratesThatMergeAreFlagged() {
    Fit fit =
        Data.fit(
            "a*exp(-k1*x) + a*exp(-k2*x)", Data.simulate("exp(-0.4*x - 0.02*x^2)", X, 0.01, 8));
    assertThat(named(fit, "poorly-determined")).contains("k1", "k2");
  }

  @Test
  void anOptimumAtTheEdgeOfTheDomainIsNamed() {
    Fit fit =
        Data.fit(
            "a*sqrt(x - c)",
            Data.simulate("pmax(x - 3, 0)^0.5 - 0.05", Data.even(20, 2.5, 10), 0.01, 4));
    assertThat(fit.warnings())
        .extracting(Warning::message)
        .anyMatch(message -> message.startsWith("c is at the edge"));
  }

  @Test
  void anAmplitudeBeyondDoublesSuggestsAnOrigin() {
    Fit fit =
        Data.fit(
            "a*exp(-k*x) + c",
            Data.simulate("5*exp(-(x - 1.7e9)/200)", Data.even(40, 1.7e9, 1.7e9 + 1000), 0.05, 5));
    assertThat(fit.warnings())
        .extracting(Warning::message)
        .anyMatch(message -> message.contains("subtract an origin"));
  }

  @Test
  void twoEqualPeaksForOneAreAlternatives() {
    Fit fit =
        Data.fit(
            "a*exp(-((x - m)/0.4)^2)",
            Data.simulate("exp(-((x - 2)/0.4)^2) + exp(-((x - 7)/0.4)^2)", X, 0.01, 6));
    assertThat(named(fit, "alternative-solution")).containsExactly("m");
  }

  @Test
  void noiseIsNoBetterThanAConstant() {
    assertThat(Data.codes(Data.fit("a + b*x", Data.simulate("3 + 0*x", X, 1, 7))))
        .contains("no-better-than-constant");
  }

  @Test
  void boundsRangesAndTooFewRowsAreFlagged() {
    Problem problem = Data.problem("a*exp(-k*x)", DECAY);
    assertThat(Data.codes(Data.FITTER.fit(problem.withBounds("k", 0.45, 1))))
        .containsExactly("at-bound");
    assertThat(Data.codes(Data.FITTER.fit(problem.withRange("k", 0.45, 1))))
        .containsExactly("left-range");
    assertThat(Data.codes(Data.fit("a*exp(-k*x)", DECAY.select(0, 5))))
        .containsExactly("no-degrees-of-freedom");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exp(-(x - 2.5)^2) + exp(-(x - 7.5)^2); gaussian(x); 0.01",
        "2*exp(-((x - 5)/2)^2); gaussian(x) + c; 0.3",
        "exp(-((x - 13)/5)^2); gaussian(x); 0.05",
        "3/(1 + exp(12 - x)); logistic(x); 0.02",
        "3/(1 + exp(5 - x)); logistic(x); 0.2",
        "ifelse(x < 0.1, -3, x); d + b*(x - m)*(x < m) + c*(x - m)*(x >= m); 0.1",
        "sin(3*x); a*sin(w*(x - t)); 0.3",
        "ifelse(x < 4, 1, 2); ifelse(x < m, a, b); 0.1"
      })
  void shiftingXChangesNeitherTheCurveNorTheWarnings(String truth, String formula, double noise) {
    Table table = Data.simulate(truth, X, noise, 3);
    Fit plain = Data.fit(formula, table);
    for (double shift : new double[] {-5, -2.5, 100, -1e4, 2.45e6}) {
      Fit shifted =
          Data.fit(
              formula, Data.of(Arrays.stream(X).map(x -> x + shift).toArray(), table.numbers("y")));
      assertThat(shifted.fitted())
          .as("shift %s", shift)
          .containsExactly(plain.fitted(), within(1e-3 * noise));
      assertThat(Data.codes(shifted)).as("shift %s", shift).isEqualTo(Data.codes(plain));
    }
  }

  @Test
  void aPlaceOnAPlateauIsNotSaidToRunAnywhere() {
    Fit fit =
        Data.fit(
            "d + b*(x - m)*(x < m) + c*(x - m)*(x >= m)",
            Data.of(new double[] {-1, 5, 8, 11, 13, 15, 18}, -50, -20, -14, -9, -4, -1, 6));
    assertThat(fit.warnings())
        .isNotEmpty()
        .noneMatch(warning -> warning.message().contains("m runs"));
  }

  @Test
  void robustWeightsThatNeverSettleAreNotConverged() {
    record Restless(Random random) implements LossFunction {
      @Override
      public String name() {
        return "restless";
      }

      @Override
      public double weight(double z) {
        return random.nextDouble();
      }
    }
    Problem problem =
        Data.problem("a + b*x + c*x^2", Data.simulate("x", Data.even(6, 0, 5), 1, 224));
    // Here a median flips between two rows, and only ever shorter strides end that.
    assertThat(Data.FITTER.fit(problem.withLoss(Loss.HUBER)).converged()).isTrue();
    Fit fit = Data.FITTER.fit(problem.withLoss(new Restless(new Random(1))));
    assertThat(fit.refinement().message()).isEqualTo("the robust weights did not settle");
    assertThat(fit.converged()).isFalse();
    assertThat(Data.codes(fit)).contains("not-converged");
  }

  @Test
  void axesAreReportedInAUsersTerms() {
    assertThat(
            Data.fit("logistic4(x)", Data.simulate("1/(1 + (x/3)^2)", X, 0.02, 1))
                .search()
                .axes()
                .get("ec50"))
        .matches("scale, tried from [0-9].* to [0-9].*");
  }
}
