package io.tacfit.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Column;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
  private static final List<String> FUNCTIONS =
      List.of(
          "exp expm1 log log1p log2 log10 sqrt abs sign sin cos tan asin acos atan sinh cosh tanh erf erfc pnorm dnorm gamma lgamma -"
              .split(" "));

  private static Table zeros(double... x) {
    return Table.builder()
        .add("x", Column.ofNumbers(x))
        .add("y", Column.ofNumbers(new double[x.length]))
        .build();
  }

  private static String expression(Random random, int depth) {
    if (depth == 0) {
      return List.of("x", "x", "a", "b", "c", "0.7").get(random.nextInt(6));
    }
    String first = expression(random, depth - 1);
    String second = expression(random, random.nextInt(depth));
    return switch (random.nextInt(10)) {
      case 0, 1, 2, 3 -> FUNCTIONS.get(random.nextInt(FUNCTIONS.size())) + "(" + first + ")";
      case 4 -> (random.nextBoolean() ? "pmin(" : "pmax(") + first + ", " + second + ")";
      case 5 -> "ifelse(x < 0.5, " + first + ", " + second + ")";
      case 6 -> "(" + first + ")^" + (random.nextInt(7) - 3);
      default -> "(" + first + "+-*/^".charAt(random.nextInt(5)) + second + ")";
    };
  }

  /** The oracle is the plain scalar evaluator, so this checks the compiled columns too. */
  @Test
  void symbolicDerivativesAgreeWithNumericalOnesOnRandomFormulas() {
    Random random = new Random(1);
    int compared = 0;
    for (int trial = 0; trial < 3000; trial++) {
      String right = expression(random, 1 + random.nextInt(4)) + " + d*x";
      double x = random.nextDouble(0.1, 0.9);
      Problem problem = Formula.parse("y ~ " + right).on(zeros(x));
      double[] theta = random.doubles(problem.parameters().size(), 0.1, 0.9).toArray();
      Map<String, Double> values = new HashMap<>(Map.of("x", x));
      problem.parameters().forEach(name -> values.put(name, theta[values.size() - 1]));
      Expression oracle = Expression.parse(right);
      double value = oracle.evaluate(values);
      for (int p = 0; p < theta.length && Math.abs(value) < 1e4; p++) {
        double coarse = slope(oracle, values, problem.parameters().get(p), 1e-5);
        double fine = slope(oracle, values, problem.parameters().get(p), 1e-6);
        // Where two step sizes disagree, the numerical value is no standard.
        if (Math.abs(coarse - fine) < 1e-7 * (1 + Math.abs(fine))) {
          assertThat(-problem.residuals(theta)[0])
              .as(right)
              .isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
          assertThat(problem.jacobian(theta)[0][p])
              .as(right)
              .isCloseTo(fine, within(1e-5 * (1 + Math.abs(fine))));
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(5000);
  }

  private static double slope(
      Expression expression, Map<String, Double> values, String name, double step) {
    Map<String, Double> moved = new HashMap<>(values);
    moved.put(name, values.get(name) + step);
    double above = expression.evaluate(moved);
    moved.put(name, values.get(name) - step);
    return (above - expression.evaluate(moved)) / (2 * step);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a*x^b",
        "1/(1 + (x/a)^b)",
        "1/(1 + (a/x)^b)",
        "1/(1 + exp(a - b*log(x)))",
        "exp(-(x/a)^b)",
        "1/(1 + exp(a + 5000*b - x))",
        "exp(-exp(a + 5000*b - x))",
        "(1 + exp(2000*a - x))^(-1/b)",
        "pmax(x - a, 0)^b"
      })
  void derivativesAreZeroWhereTheirLimitIs(String right) {
    assertThat(Formula.parse("y ~ " + right).on(zeros(0)).jacobian(new double[] {2, 0.5})[0])
        .containsExactly(new double[] {0, 0}, within(0.0));
  }
}
