package io.tacfit.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.core.spi.Unknown;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementsTest {
  private static final Table TABLE =
      Table.builder()
          .add("t", Column.ofNumbers(0, 1, 2, 3))
          .add("y", Column.ofNumbers(1, 3, 5, Double.NaN))
          .add("z", Column.ofNumbers(2, 1, 0.5, 0.2))
          .build();

  private static Problem bind(String text) {
    return Formula.parse(text).on(TABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y ~ a + b*t; z ~ c*exp(-k*t)",
        "y = a + b*t\nz = c*exp(-k*t);",
        "# two of them; it's short\ny ~ a + # the intercept\n  b*t\n\n(z) ~ c*decay\ndecay =\n exp(-k*t)"
      })
  void statementsArePartedBySemicolonsOrLines(String text) {
    Problem problem = bind(text);
    assertThat(problem.parameters()).containsExactly("a", "b", "c", "k");
    assertThat(ProblemDetails.of(problem).unknowns()).filteredOn(Unknown::isLinear).hasSize(3);
    assertThat(problem.residuals(new double[] {1, 2, 2, 0}))
        .containsExactly(0, 0, 0, 0, -1, -1.5, -1.8);
    assertThat(problem.notices()).containsExactly("1 missing value left out");
  }

  @Test
  void oneStatementMayGoOnOverSeveralLines() {
    assertThat(bind("y\n~ a\n+ b*t").parameters()).containsExactly("a", "b");
  }

  @Test
  void columnsMayLookLikeARate() {
    Table table =
        Table.builder().add("dy", Column.ofNumbers(1, 2)).add("dt", Column.ofNumbers(1, 4)).build();
    assertThat(Formula.parse("dy/dt = a*dt").on(table).residuals(new double[] {0}))
        .containsExactly(1, 0.5);
  }

  @Test
  void weightsMayBeForTheRowsOrForEachValue() {
    Problem problem = bind("y ~ a; z ~ a*t");
    assertThat(ProblemDetails.of(problem.withWeights(1, 4, 9, 16)).rootWeights())
        .containsExactly(1, 2, 3, 1, 2, 3, 4);
    assertThat(
            ProblemDetails.of(Expression.parse("ifelse(.response == 'z', 4, 1)").asWeights(problem))
                .rootWeights())
        .containsExactly(1, 1, 1, 2, 2, 2, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dS/dt = -k*S; y ~ S                      | S has no initial value      | S/dt
          dy/dt = -k*y                             | y has no initial value      | dy/dt
          d(y)/d(t) = -k*y                         | y has no initial value      | y)/d
          u = v + 1; v = 2*u; y ~ a*u*t            | u needs v needs u           | u; y
          u = a; u = b; y ~ u*t                    | u is defined twice          | u = b
          dy/dt = -k; y = 2; y(0) = 1              | y is defined twice          | y = 2
          dy/dt = -k; y(0) = 1; y(0) = 2           | two initial values          | y(0) = 2
          y ~ a*t; y ~ b                           | y is a response twice       | y ~ b
          Z = a + 1i*t; y ~ 2*Z                    | this is complex             | Z
          y ~ a/(1 + 1j*t)                         | this is complex             | 1j
          y ~ Im(a/(1 + i*t))                      | imaginary unit is written 1i | a/(1
          y ~ Re(erf(a*1i*t))                      | erf does not take complex   | erf
          dy/dx = -k*y; y(0) = 1                   | there is no column x        | x = -k
          dy/dt = -k; du/dz = 1; y(0) = 1; u(0) = 0 | the same column            | z = 1
          dy/dt = -k; dz/dt = y; y(0) = 1; z(1) = 0 | at the same time           | 1) = 0
          dy/dt = -k; y(t0) = 1                    | must be a number            | t0)
          dy/dt = -k; y(0) = t                     | cannot use a state or the time | t
          dS/dt = -k*S; S(0) = 1; y ~ -a*dS/dt     | a rate cannot stand on a right side | dS/dt
          dy/dt = -k*y(t); y(0) = 1                | write y alone               | y(t)
          y ~ a*t; S(0) = 1                        | no rate                     | S(0)
          dS/dt = -k; S(0) = 1                     | nothing is compared         | S/dt
          Z = a*t; y ~ b*t                         | Z is defined but never used | Z = a
          """)
  void aMistakeGetsACaret(String text, String problem, String place) {
    assertThatThrownBy(() -> bind(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(problem)
        .satisfies(
            error -> {
              List<String> lines = error.getMessage().lines().toList();
              assertThat(lines.get(1).substring(lines.get(2).indexOf('^'))).startsWith(place);
            });
  }

  @Test
  void aPrimeThatIsNotPlainIsToldHowToWriteARate() {
    assertThatThrownBy(() -> bind("y(0) = 1; y'' = -k*y")).hasMessageContaining("two states");
    assertThatThrownBy(() -> bind("y' = -k*y")).hasMessageContaining("no initial value");
    Table table = Table.of(new double[2], new double[2]).with("T", Column.ofNumbers(1, 2));
    assertThatThrownBy(() -> Formula.parse("y' = -k*y; y(0) = 1").on(table))
        .hasMessageContaining("dy/dtime");
  }

  @Test
  void theEndOfALabelIsNoPrime() {
    Table table = TABLE.with("g", Column.ofText(List.of("p, q", "r", "p, q", "r")));
    assertThat(Formula.parse("z ~ a*('p, q' == g)").on(table).residuals(new double[] {2}))
        .containsExactly(0, 1, -1.5, 0.2);
  }

  @Test
  void namesMatchColumnsInAnotherLetterCase() {
    Problem problem = bind("u = a*T; Y ~ u; Z ~ b*u");
    assertThat(problem.parameters()).containsExactly("a", "b");
    assertThat(problem.notices()).contains("T is taken to be the column t");
    assertThat(problem.residuals(new double[] {2, 0})).containsExactly(1, 1, 1, 2, 1, 0.5, 0.2);
    assertThat(bind("Y = a*t; Z = b*t").parameters()).containsExactly("a", "b");
    assertThat(bind("y ~ T*t; z ~ Y").parameters()).containsExactly("T", "Y");
  }

  @Test
  void definitionsThatChainTooDeeplyAreRefused() {
    String chain =
        IntStream.range(0, 198)
            .mapToObj(i -> "u" + i + " = u" + (i + 1) + "+t".repeat(40))
            .collect(Collectors.joining("; "));
    assertThatThrownBy(() -> bind("y ~ u0; " + chain)).hasMessageContaining("chains over");
  }

  @Test
  void ratesNameTheModuleThatTheyNeed() {
    assertThatThrownBy(() -> bind("dy/dt = -k*y; y(0) = 1")).hasMessageContaining("tac-ode");
  }

  @Test
  void definitionsThatDoubleWithoutEndAreRefused() {
    String chain =
        IntStream.range(0, 60)
            .mapToObj(i -> "u" + (i + 1) + " = sin(u" + i + ") + cos(u" + i + ")")
            .collect(Collectors.joining("; "));
    assertThatThrownBy(() -> bind("u0 = a*t; " + chain + "; y ~ u60"))
        .hasMessageContaining("operations");
  }

  static Stream<Arguments> functions() {
    Map<String, UnaryOperator<Complex>> all = new LinkedHashMap<>();
    all.put(
        "1/Z - Z*Z/(2 - 3i)",
        z -> z.reciprocal().subtract(z.multiply(z).divide(new Complex(2, -3))));
    all.put("Z^3 + Z^-2", z -> z.pow(3).add(z.pow(-2)));
    all.put("Z^0.7 + sqrt(Z)", z -> z.pow(0.7).add(z.sqrt()));
    all.put("Z^Z", z -> z.pow(z));
    all.put(
        "(1i*t*b)^a + sqrt(-1i*b*t)",
        z ->
            new Complex(0, z.getImaginary())
                .pow(z.getReal())
                .add(new Complex(0, -z.getImaginary()).sqrt()));
    all.put("exp(Z) + log(Z)", z -> z.exp().add(z.log()));
    all.put(
        "sin(Z) + 2*cos(Z) + 3*tan(Z)",
        z -> z.sin().add(z.cos().multiply(2)).add(z.tan().multiply(3)));
    all.put(
        "sinh(Z) + 2*cosh(Z) + 3*tanh(Z) + coth(900*Z)",
        z -> z.sinh().add(z.cosh().multiply(2)).add(z.tanh().multiply(3)).add(1));
    all.put(
        "Conj(Z) + Mod(Z) + 1i*Arg(Z)",
        z -> z.conjugate().add(new Complex(z.abs(), z.getArgument())));
    return all.entrySet().stream().map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void complexFunctionsAndTheirDerivativesAgreeWithCommonsMath(
      String text, UnaryOperator<Complex> function) {
    double[] t = {-2, -0.3, 0.4, 3};
    Table table =
        Table.builder()
            .add("t", Column.ofNumbers(t))
            .add("re", Column.ofNumbers(new double[4]))
            .add("im", Column.ofNumbers(new double[4]))
            .build();
    Problem problem =
        Formula.parse("Z = a + 1i*b*t; W = 0*Z + " + text + "; re ~ Re(W); im ~ Im(W)").on(table);
    double[] values = problem.residuals(new double[] {0.8, 1.3});
    double[][] slopes = problem.jacobian(new double[] {0.8, 1.3});
    for (int row = 0; row < t.length; row++) {
      Complex wanted = function.apply(new Complex(0.8, 1.3 * t[row]));
      Complex byB =
          function
              .apply(new Complex(0.8, 1.30001 * t[row]))
              .subtract(function.apply(new Complex(0.8, 1.29999 * t[row])))
              .divide(2e-5);
      Complex byA =
          function
              .apply(new Complex(0.80001, 1.3 * t[row]))
              .subtract(function.apply(new Complex(0.79999, 1.3 * t[row])))
              .divide(2e-5);
      assertThat(wanted.add(new Complex(values[row], values[row + 4])).abs())
          .isLessThan(1e-12 * (1 + wanted.abs()));
      assertThat(byA.subtract(new Complex(slopes[row][0], slopes[row + 4][0])).abs())
          .isLessThan(1e-7 * (1 + byA.abs()));
      assertThat(byB.subtract(new Complex(slopes[row][1], slopes[row + 4][1])).abs())
          .isLessThan(1e-7 * (1 + byB.abs()));
    }
  }

  @Test
  void theResistancesOfACircuitAreLinear() {
    Problem problem = bind("Z = R0 + R1/(1 + (1i*t*tau)^n); y ~ Re(Z); z ~ -Im(Z)");
    assertThat(ProblemDetails.of(problem).unknowns())
        .filteredOn(Unknown::isLinear)
        .extracting(Unknown::name)
        .containsExactly("R0", "R1");
  }
}
