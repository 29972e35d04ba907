package io.tacfit.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas as other languages write them, and the functions that those have. */
class SpellingsTest {
  private static final double[] X = {0.3, 0.9, 1.4, 2.2, 3.5, 7.1, 60};
  private static final Table TABLE =
      Table.builder()
          .add("x", Column.ofNumbers(X))
          .add("y", Column.ofNumbers(new double[X.length]))
          .add("Time (s)", Column.ofNumbers(X))
          .add("x-axis", Column.ofNumbers(X))
          .add("Group", Column.ofText(List.of("A", "A", "B", "B", "A", "B", "A")))
          .build();

  private static double[] values(Problem problem) {
    return IntStream.range(0, problem.parameters().size())
        .mapToDouble(p -> 1.3 + 0.4 * p)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "y = a*np.exp(-k*x); a*exp(-k*x)",
        "y ~ a.*EXP(-k.*x.^2)./(x + 1).*2; a*exp(-k*x^2)/(x + 1)*2",
        "y ~ a×x²·√x − k÷x⁻¹; a*x^2*sqrt(x) - k*x",
        "y ~ math.pow(a, Ln(x)) + power(x, k) + I(x); a^log(x) + x^k + x",
        "y ~ a*np.pi*numpy.e^x + PI()*k; a*pi*exp(x) + pi*k",
        "y ~ np.where(x > 1 and not x > 3 or x > 50, MAX(a, x, 2), min(k, x)); ifelse(x > 1 & !(x > 3) | x > 50, pmax(a, x, 2), pmin(k, x))",
        "y ~ and*x + or/not; and*x + or/not",
        "y ~ SSlogis(x, A, m, s); A/(1 + exp((m - x)/s))",
        "y ~ SSfpl(x, A, B, m, s); A + (B - A)*plogis(x, m, s)",
        "y ~ SSasymp(x, A, R, l); A + (R - A)*exp(-exp(l)*x)",
        "y ~ SSmicmen(x, V, K); V*x/(K + x)",
        "y ~ SSbiexp(x, A, l, B, m); A*exp(-exp(l)*x) + B*exp(-exp(m)*x)",
        "y ~ SSgompertz(x/99, A, b, c); A*exp(-b*c^(x/99))",
        "y ~ SSweibull(x, A, D, l, p); A - D*exp(-exp(l)*x^p)",
        "y ~ SSfol(4, x, e, a, c); 4*exp(e + a - c)*(exp(-exp(e)*x) - exp(-exp(a)*x))/(exp(a) - exp(e))",
        "y ~ besseli(1, a*x/9)/besseli(1, a) + kv(0, x); besselI(a*x/9, 1)/besselI(a, 1) + besselK(x, 0)",
        "y ~ besselj(1, a*x) + scipy.special.iv(0, x/9); besselJ(a*x, 1) + besselI(x/9, 0)",
        "y ~ gammainc(a, x) + np.sinc(x); pgamma(x, a) + sin(pi*x)/(pi*x)",
        "y ~ a*(x > 1)*sqrt(x - 1)/log(x - 0.95) + (Group == 'B')*log(x - 1); ifelse(x > 1, a*sqrt(x - 1)/log(x - 0.95), 0) + ifelse(Group == 'B', log(x - 1), 0)"
      })
  void meansWhatThePlainFormulaDoes(String typed, String plain) {
    Problem expected = Formula.parse("y ~ " + plain).on(TABLE);
    Problem problem = Formula.parse(typed).on(TABLE);

    assertThat(problem.parameters()).isEqualTo(expected.parameters());
    assertThat(Arrays.stream(problem.residuals(values(problem))).allMatch(Double::isFinite))
        .isTrue();
    double[] wanted = expected.residuals(values(expected));
    double[] found = problem.residuals(values(problem));
    IntStream.range(0, X.length)
        .forEach(
            row ->
                assertThat(found[row])
                    .isCloseTo(wanted[row], within(1e-12 * (1 + Math.abs(wanted[row])))));
  }

  /** The expected values are SciPy's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "besselJ(2.5, 0); -0.04838377646819789",
        "besselJ(-7, 3); 0.16755558799533432",
        "besselJ(30, 0.5); -0.14392965337039992",
        "besselJ(12345, 2); 0.004479513067342221",
        "besselI(0.5, 1); 0.25789430539089636",
        "besselI(30, 2.5); 703124015519.2031",
        "besselI(300, 0); 4.475847367935051e+128",
        "lambertW(-0.36); -0.8060843159708174",
        "lambertW(1e-9); 9.999999990000001e-10",
        "lambertW(1e200); 454.398045033714",
        "erfcx(30); 0.018795888861416754",
        "qnorm(1e-10); -6.361340902404056",
        "pgamma(2, 3.5); 0.22022259152428406",
        "voigt(0.7, 1, 0.01); 0.310407046252336",
        "voigt(6, 0.5, 2); 0.01618015970156745",
        "voigt(40, 1, 0.5); 9.964329674123382e-05",
        "lgamma(-2.5); -0.05624371649767401",
        "asinh(-1e-12); -1e-12",
        "acosh(3); 1.762747174039086",
        "round(2.5) + ceiling(0.1); 3.0"
      })
  void specialFunctionsHaveTheirValues(String call, double value) {
    assertThat(Expression.parse(call).evaluate(Map.of()))
        .isCloseTo(value, within(1e-12 * Math.abs(value)));
  }

  /** The expected values are mpmath's. At z, Bessel's I overflows and K underflows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "besselJ(0.5, -1/3); 1.0644204672306241",
        "besselJ(12, -1/3); 0.15473648076531898",
        "besselJ(1, -2.5); 2.8763878574621615",
        "besselJ(9, -7.25); -0.2639505190078436",
        "besselJ(100, -1.5); 0.039714101801564844",
        "besselI(0.7, -1.5); -0.9865697208026128",
        "besselI(20, -4.3); 27157941.85343502",
        "besselI(z, 1)/besselI(z, 0); 0.9994442899516907",
        "besselI(z, 40)/besselI(z + 1, 41); 0.38463058999294536",
        "besselI(z, 1)^2/(1 + besselI(z, 0))^2; 0.9988888887170391",
        "besselK(z, 1)/besselK(z, 0); 1.0005554014057387",
        "besselI(z, 1)*besselK(z + 1, 0); 0.00020415057018361606",
        "exp(-z)*besselI(z, 0); 0.013299924124068151",
        "log(besselI(z, 0)); 895.680003051272",
        "besselK(1e-8, 0); 18.536612259610777",
        "besselK(1, 0); 0.42102443824070834",
        "besselK(9, 1); 5.363701637945195e-05",
        "besselK(39, -0.3); 2.3129333179415843e-18",
        "besselK(2, 30.5); 2.3310246671547276e+31",
        "besselK(300, 2); 3.748560827278026e-132",
        "expint(1e-9); 20.146050173044877",
        "expint(0.4); 0.7023801188656624",
        "expint(1.05); 0.20187281322019657",
        "expint(3); 0.013048381094197037",
        "expint(200); 6.885226106307636e-90",
        "pweibull(2, 1.5, 3); 0.41977020402532716",
        "pweibull(1e-9, 2); 1e-18",
        "plnorm(2, 1, 0.5); 0.26970493073490953",
        "plnorm(2); 0.7558914042144173",
        "pchisq(3, 5); 0.3000141641213725",
        "pbeta(0.3, 2.5, 4); 0.3521975859067672",
        "pweibull(-1, 2, 3) + plnorm(0, 1, 2) + pchisq(-1, 2) + pbeta(2, 1, 3); 1.0"
      })
  void besselFunctionsAndDistributionsHaveTheirValues(String call, double value) {
    assertThat(Expression.parse(call).evaluate(Map.of("z", 900.0)))
        .isCloseTo(value, within(1e-12 * Math.abs(value)));
  }

  @Test
  void logGammaIsInfiniteAtItsPoles() {
    assertThat(Expression.parse("lgamma(-1)").evaluate(Map.of())).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asinh(a*x)",
        "acosh(1 + a*x)",
        "atanh(x/(70*a))",
        "erfcx(a*x - 2)",
        "sinc(a*(x - 0.3))",
        "lambertW(a*x - 0.7)",
        "qnorm(x/(70*a))",
        "atan2(x - a, b - x)",
        "pgamma(a*x, b)",
        "besselJ(a*x, b)",
        "besselJ(a*(x - 0.3), 1)",
        "besselI(a*x/9, b)",
        "besselJ(a*x, -b)",
        "besselI(a*x/9, -b)",
        "besselK(a*x, b)",
        "besselI(90*a*x, b)/besselI(90*a*x, 0)",
        "besselK(90*a*x, b)/besselK(90*a*x, 0)",
        "expint(a/x)",
        "pweibull(x, a, b)",
        "plnorm(x, a, b)",
        "pchisq(a*x, b)",
        "pbeta(a*x/200, b, c)",
        "voigt(x - a, b, c)",
        "voigt(x)",
        "emg(x)",
        "baranyi(x)",
        "hormesis(x)",
        "floor(a*x + 0.123)*b"
      })
  void derivativesAgreeWithDifferences(String right) {
    Problem problem = Formula.parse("y ~ " + right).on(TABLE);
    double[] at = values(problem);
    double[][] jacobian = problem.jacobian(at);
    for (int p = 0; p < at.length; p++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[p] += 1e-6;
      below[p] -= 1e-6;
      for (int row = 0; row < X.length; row++) {
        double slope = (problem.residuals(below)[row] - problem.residuals(above)[row]) / 2e-6;
        assertThat(jacobian[row][p])
            .as("row %d, parameter %d", row, p)
            .isCloseTo(slope, within(1e-6 * (0.01 + Math.abs(slope))));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "lorentzian", "pseudo_voigt", "voigt", "emg"})
  void peaksReportTheAreaAndWidthThatTheyHave(String peak) {
    double step = 1e-3;
    double[] x = IntStream.range(-400_000, 400_000).mapToDouble(i -> i * step).toArray();
    Table table = Table.of(x, new double[x.length]);
    Formula formula = Formula.parse("y ~ " + peak + "(x)");
    Problem problem = formula.on(table);
    Map<String, Double> named = new HashMap<>();
    problem.parameters().forEach(name -> named.put(name, 0.9 - 0.1 * named.size()));
    double[] curve =
        Arrays.stream(
                problem.residuals(problem.parameters().stream().mapToDouble(named::get).toArray()))
            .map(r -> -r)
            .toArray();
    double half = Arrays.stream(curve).max().orElseThrow() / 2;

    assertThat(formula.peakQuantities(table).get("area").applyAsDouble(named))
        .isCloseTo(step * Arrays.stream(curve).sum(), withinPercentage(0.2));
    assertThat(formula.peakQuantities(table).get("fwhm").applyAsDouble(named))
        .isCloseTo(step * Arrays.stream(curve).filter(y -> y > half).count(), within(2 * step));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a*Time (s); `Time (s)`",
        "a*x-axis; `x-axis`",
        "a*(Group == A); Group == \"A\"",
        "a*expp(x); did you mean exp?",
        "a*max(x); row by row",
        "a*(x = 1); =="
      })
  void hintsNameTheRemedy(String right, String hint) {
    assertThatThrownBy(() -> Formula.parse("y ~ " + right).on(TABLE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(hint);
  }

  @Test
  void aLeftSideWrittenAsAFunctionIsNotTakenForAProduct() {
    assertThatThrownBy(() -> Formula.parse("f(x) = a*x"))
        .hasMessageContaining("the left side names the column")
        .message()
        .doesNotContain("product");
  }

  @Test
  void noFunctionIsSuggestedForANameUnlikeAll() {
    assertThatThrownBy(() -> Formula.parse("y ~ a*hankel(x)"))
        .message()
        .doesNotContain("did you mean");
  }
}
