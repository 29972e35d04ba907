package io.tacfit.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.core.spi.Unknown;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final Table TABLE =
      Table.builder()
          .add("x", Column.ofNumbers(0, 1, 2, 3))
          .add("y", Column.ofNumbers(1, 2, 4, 8))
          .add("time", Column.ofNumbers(5, 6, Double.NaN, 8))
          .add("µ mol/L", Column.ofNumbers(1, 1, 2, 2))
          .add("state", Column.ofText(List.of("on", "off", "on", "off")))
          .build();

  private static Problem on(String formula) {
    return Formula.parse(formula).on(TABLE);
  }

  private static String linear(Problem problem) {
    return String.join(
        " ",
        ProblemDetails.of(problem).unknowns().stream()
            .filter(Unknown::isLinear)
            .map(Unknown::name)
            .toList());
  }

  private static List<Warning> resemblances(String formula) {
    return new Fitter(AutoSearch.standard(), Refiner.none())
        .fit(on(formula)).warnings().stream()
            .filter(warning -> warning.code().equals("resembles-column"))
            .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-2^2; -4",
        "2^-1*4; 2",
        "2^3^2; 512",
        "2**-2^2; 0.0625",
        "8/4/2; 1",
        "1 - 2 - 3; -4",
        "2*-3; -6",
        "!1 == 2; 1",
        "1 | 1 & 0; 1",
        "1 + 1 >= 2; 1",
        "ifelse(2 != 2, 1, .5e1); 5",
        "cos(pi); -1",
        "pmin(3, 1, 2) + pmax(1, 2); 3",
        "log(8, 2) + log2(8) + log10(10); 7",
        "gamma(5) + lgamma(1); 24",
        "pnorm(1.959963984540054); 0.975",
        "erf(0.3) + erfc(0.3); 1",
        "dnorm(0)^2*2*pi; 1",
        "exp(lgamma(-0.5))^2/pi; 4"
      })
  void followsRsPrecedenceAndFunctions(String expression, double value) {
    assertThat(Expression.parse(expression).evaluate(Map.of())).isCloseTo(value, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "bottom + (top - bottom)/(1 + (m/x)^h); bottom top",
        "(b1 + b2*x)/(1 + b3*x); b1 b2",
        "b1/b2*exp(-x/b2); b1",
        "(1 + m*x)*A; A",
        "s*(a + b*x + c*x^2); a b c",
        "k*exp(-k*x) + c; c",
        "ifelse(x < t, a, b*x); a b",
        "exp(-b1*x)/(b2 + b3*x); ''",
        "a*x + b; a b",
        "V[state]*x/(K + `µ mol/L`); V[on] V[off]"
      })
  void findsTheLargestSetOfLinearParameters(String right, String expected) {
    assertThat(linear(on("y ~ " + right))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      value = {
        "y ~ a*exq(x); unknown function exq",
        "a*x; a formula is written response ~ model",
        "y ~ 2x; an operator is missing",
        "y ~ a*x); this ) closes nothing",
        "y ~ exp(a, x); exp takes 1 argument, not 2",
        "y ~ a*z; the right side of the formula uses no column",
        "z ~ a*x; there is no column z",
        "y ~ x; no parameter to fit",
        "log(x) ~ a*y; row 1: log(x) is infinite there",
        "y ~ a*state; row 1, column state: \"on\" is not a number",
        "y ~ V[state]*x + V; V must have the same index",
        "y ~ V[sate]*x; there is no column sate"
      })
  void namesTheFault(String formula, String message) {
    assertThatThrownBy(() -> on(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void pointsAtASyntaxError() {
    assertThatThrownBy(() -> Formula.parse("y ~ a*(x + * 2)"))
        .hasMessage(
            "syntax error: here a number, a name or ( is expected\n  y ~ a*(x + * 2)\n             ^");
  }

  @Test
  void statedTermsChooseTheLinearParameterAndAreChecked() {
    Formula formula = Formula.parse("y ~ a*b*x + c");
    assertThat(linear(formula.withTerms(List.of("x*a", "1")).on(TABLE))).isEqualTo("b c");
    assertThatThrownBy(() -> formula.withTerms(List.of("1", "x*a")).on(TABLE))
        .hasMessage("term 1 is stated as 1, but in the formula b multiplies a*x");
    assertThatThrownBy(() -> formula.withTerms(List.of("b*x")).on(TABLE))
        .hasMessageContaining("1 term stated, but that leaves the formula 2 linear parameters");
  }

  @Test
  void correctsLetterCaseOnlyWhereNothingElseMakesSense() {
    Problem corrected = on("Y ~ a*X + b");
    assertThat(corrected.formula()).isEqualTo("y ~ a*x + b");
    assertThat(corrected.notices())
        .containsExactly("Y is taken to be the column y", "X is taken to be the column x");
    assertThat(on("y ~ exp(-x/X)").parameters()).containsExactly("X");
    assertThat(resemblances("y ~ exp(-x/X)")).isEmpty();
  }

  @Test
  void warnsOfAParameterThatResemblesAnUnusedColumn() {
    assertThat(resemblances("y ~ a*x + b*tiem"))
        .extracting(Warning::parameters)
        .containsExactly(List.of("tiem"));
  }

  @Test
  void dropsRowsOnlyForColumnsThatItUses() {
    assertThat(on("y ~ a*x").data().size()).isEqualTo(4);
    assertThat(on("y ~ a*time").notices()).containsExactly("1 row dropped for missing values");
  }

  @Test
  void builtInModelsAddUpWithoutClashing() {
    assertThat(on("y ~ gaussian(x) + gaussian(x) + line(x)").parameters())
        .containsExactly(
            "height1", "center1", "sigma1", "height2", "center2", "sigma2", "intercept", "slope");
    assertThat(on("y ~ slope - line(x + 1)").formula())
        .isEqualTo("y ~ slope - (intercept + slope_*(x + 1))");
  }

  @Test
  void filtersRowsByTextAndNumber() {
    assertThat(Expression.parse("state == \"off\" & x > 1 | time < 6").filter(TABLE).numbers("x"))
        .containsExactly(0, 3);
  }

  @Test
  void refusesWhatIsTooLongOrTooDeep() {
    assertThatThrownBy(() -> on("y ~ " + "(".repeat(5000) + "x"))
        .hasMessageContaining("nested more than 100 deep");
    assertThatThrownBy(() -> on("y ~ a" + "+x".repeat(5000)))
        .hasMessageContaining("more than 500 operations");
    assertThatThrownBy(() -> on("y ~ a" + " ".repeat(30_000)))
        .hasMessageContaining("the limit is 20000");
    assertThat(on("y ~ exp(a" + "*x/a".repeat(240) + ")").jacobian(new double[] {1}))
        .hasNumberOfRows(4);
  }

  @Test
  void damagedTextGivesOnlyOurOwnException() {
    Random random = new Random(1);
    String alphabet = "+-*/^()~,<>=!&|[]`'\". e1x\0\uD83Dµ−";
    List<String> sound =
        List.of(
            "log(y) ~ V[state]*exp(-k*x^2)/(1.5e-3 + `µ mol/L`)",
            "y ~ ifelse(state == 'on' & x >= t, a, b) + gaussian(x)");
    int refused = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text = new StringBuilder(sound.get(trial % 2));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            random.nextBoolean() ? "" : "" + alphabet.charAt(random.nextInt(alphabet.length())));
      }
      try {
        assertThat(on(text.toString()).formula()).containsAnyOf("~", "=");
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(5000, 19_900);
  }
}
