package io.tacfit.core;

import static io.tacfit.core.Data.FITTER;
import static io.tacfit.core.Data.codes;
import static io.tacfit.core.Data.even;
import static io.tacfit.core.Data.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import io.tacfit.formula.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintTest {
  private static final String DECAYS = "f*exp(-x/t) + g*exp(-x/u) + c";

  private static Table decays(long seed) {
    return Data.simulate("0.5*exp(-x/0.6) + 0.4*exp(-x/4) + 0.1", even(60, 0, 15), 0.005, seed);
  }

  private static Problem constrained(Problem problem, String constraints) {
    return Expression.parse(constraints).asConstraint(problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          f + g + c == 1         | f*exp(-x/t) + g*exp(-x/u) + (1 - f - g)
          u == 5*t               | f*exp(-x/t) + g*exp(-x/(5*t)) + c
          f == 1.3*g             | 1.3*g*exp(-x/t) + g*exp(-x/u) + c
          f + t == 1.2           | (1.2 - t)*exp(-x/t) + g*exp(-x/u) + c
          f + g == 1 & u - t == 3 | f*exp(-x/t) + (1 - f)*exp(-x/(t + 3)) + c
          """)
  void anEquationGivesTheFitOfTheFormulaWithItWrittenIn(String constraints, String right) {
    for (int seed = 0; seed < 3; seed++) {
      Fit fit = FITTER.fit(constrained(problem(DECAYS, decays(seed)), constraints));
      Fit written = Data.fit(right, decays(seed));
      assertThat(fit.statistics().ssr())
          .isCloseTo(written.statistics().ssr(), withinPercentage(1e-6));
      assertThat(fit.statistics().degreesOfFreedom())
          .isEqualTo(written.statistics().degreesOfFreedom());
      assertThat(codes(fit)).doesNotContain("redundant", "at-bound", "not-converged");
      if (!constraints.contains("c ==")) {
        assertThat(fit.parameter("c").stdError())
            .isCloseTo(written.parameter("c").stdError(), withinPercentage(1e-3));
        assertThat(Intervals.profile(fit, 0.95).get("c").upper())
            .isCloseTo(Intervals.profile(written, 0.95).get("c").upper(), within(1e-6));
      }
    }
  }

  @Test
  void theParameterThatFollowsHasTheErrorOfItsSum() {
    Fit fit = FITTER.fit(constrained(problem(DECAYS, decays(1)), "f + g + c == 1"));
    Fit written = Data.fit("f*exp(-x/t) + g*exp(-x/u) + (1 - f - g)", decays(1));
    Quantity rest =
        Intervals.profile(written, 0.95)
            .derive("c", p -> 1 - p.get("f") - p.get("g"))
            .quantities()
            .get("c");
    assertThat(fit.parameter("c").stdError()).isCloseTo(rest.stdError(), withinPercentage(1e-3));
    assertThat(Intervals.profile(fit, 0.95).get("c").lower())
        .isCloseTo(rest.interval().lower(), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"t <= u & u <= v", "v <= t & t <= u", "u >= v & v >= t", "t >= u & u >= v"})
  void anOrderAmongLikeTermsOnlyNamesThem(String constraints) {
    Table table =
        Data.simulate("exp(-x/0.2) + exp(-x/1.5) + exp(-x/9)", even(200, 0, 20), 0.002, 1);
    Problem free = problem("a*exp(-x/t) + b*exp(-x/u) + c*exp(-x/v)", table);
    Fit fit = FITTER.fit(constrained(free, constraints));
    assertThat(fit.statistics().ssr())
        .isCloseTo(FITTER.fit(free).statistics().ssr(), withinPercentage(1e-6));
    assertThat(Expression.parse(constraints).evaluate(estimates(fit))).isEqualTo(1);
    assertThat(codes(fit)).isEmpty();
  }

  private static Map<String, Double> estimates(Fit fit) {
    return fit.curve().parameters().stream()
        .collect(Collectors.toMap(Parameter::name, Parameter::estimate));
  }

  @Test
  void anInequalityThatBindsIsMetExactlyAndNamed() {
    Fit fit = FITTER.fit(constrained(problem(DECAYS, decays(1)), "t <= u & u <= 4*t"));
    assertThat(fit.statistics().ssr())
        .isCloseTo(
            Data.fit("f*exp(-x/t) + g*exp(-x/(4*t)) + c", decays(1)).statistics().ssr(),
            withinPercentage(1e-6));
    assertThat(fit.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("u - 4*t <= 0 binds"));
  }

  /** The optimum of a convex problem is the best of those on every face that keep to the rest. */
  @Test
  void randomPolytopesGiveTheBestOfTheirFaces() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      Problem free =
          problem("a + b*x + c*x^2", Data.simulate("1 + x - x^2", even(12, -1, 2), 0.3, trial))
              .withBounds("a", -1, 0.8);
      List<Map<String, Double>> sides = new ArrayList<>();
      Problem all = free;
      for (int side = 0; side < 4; side++) {
        sides.add(
            Map.of(
                "a",
                random.nextGaussian(),
                "b",
                random.nextGaussian(),
                "c",
                random.nextGaussian()));
        all = all.withConstraint(sides.get(side), Double.NEGATIVE_INFINITY, 0.3);
      }
      double best = Double.POSITIVE_INFINITY;
      for (int face = 0; face < 15; face++) {
        Map<String, Double> values = onFace(free, sides, face);
        if (!values.isEmpty()
            && sides.stream()
                .allMatch(
                    side ->
                        side.keySet().stream().mapToDouble(p -> side.get(p) * values.get(p)).sum()
                            < 0.3 + 1e-9)) {
          best =
              Math.min(
                  best, free.estimate(values.get("a"), values.get("b"), values.get("c")).ssr());
        }
      }
      assertThat(FITTER.fit(all).statistics().ssr())
          .as("trial %d", trial)
          .isCloseTo(best, withinPercentage(1e-7));
    }
  }

  private static Map<String, Double> onFace(
      Problem free, List<Map<String, Double>> sides, int face) {
    Problem problem = free;
    try {
      for (int side = 0; side < sides.size(); side++) {
        problem =
            (face >> side) % 2 == 1 ? problem.withConstraint(sides.get(side), 0.3, 0.3) : problem;
      }
    } catch (InputException outsideTheBounds) {
      return Map.of();
    }
    return estimates(FITTER.fit(problem));
  }

  @Test
  void fractionsCanBeBoundedAndSumToOne() {
    Table table =
        Data.simulate("0.6*exp(-x/0.6) + 0.45*exp(-x/4) - 0.02", even(60, 0, 15), 0.005, 1);
    Fit fit =
        FITTER.fit(
            constrained(problem(DECAYS, table), "f + g + c == 1 & f >= 0 & g >= 0 & c >= 0"));
    assertThat(fit.parameter("c").estimate()).isZero();
    assertThat(fit.statistics().ssr())
        .isCloseTo(
            Data.fit("f*exp(-x/t) + (1 - f)*exp(-x/u)", table).statistics().ssr(),
            withinPercentage(1e-6));
  }

  @Test
  void indexedParametersAreConstrainedInEachLevel() {
    Table table =
        Table.builder()
            .add("x", Column.ofNumbers(0, 1, 2, 0, 1, 2))
            .add("g", Column.ofNumbers(1, 1, 1, 2, 2, 2))
            .add("y", Column.ofNumbers(0.2, 1.1, 1.7, 0.6, 0.9, 1.5))
            .build();
    Fit fit = FITTER.fit(constrained(problem("a[g] + b[g]*x", table), "a + b[g] == 1"));
    assertThat(fit.parameter("a[2]").estimate() + fit.parameter("b[2]").estimate())
        .isCloseTo(1, within(1e-12));
    assertThat(fit.statistics().degreesOfFreedom()).isEqualTo(4);
  }

  @Test
  void aConstraintCanMakeRedundantParametersSeparable() {
    Fit fit = FITTER.fit(constrained(problem("a*b*exp(-x/t) + c", decays(1)), "a == 2*b"));
    assertThat(codes(fit)).isEmpty();
    assertThat(fit.parameter("a").stdError())
        .isCloseTo(2 * fit.parameter("b").stdError(), withinPercentage(1e-6));
  }

  @Test
  void constraintsHoldUnderAFamily() {
    Table table = Counts.simulate(Counts.POISSON, "30*exp(-x/2) + 3", even(50, 0, 10), 0, 1);
    Fit fit =
        FITTER.fit(
            constrained(problem("a*exp(-x/t) + c", table), "a == 8*c").withFamily(Counts.POISSON));
    Fit written = FITTER.fit(problem("c*(8*exp(-x/t) + 1)", table).withFamily(Counts.POISSON));
    assertThat(fit.statistics().aic()).isCloseTo(written.statistics().aic(), within(1e-6));
    assertThat(Intervals.profile(fit, 0.95).get("c").upper())
        .isCloseTo(Intervals.profile(written, 0.95).get("c").upper(), within(1e-4));
  }

  @Test
  void constraintsThatCannotHoldOrAreNotLinearAreRefused() {
    Problem problem = problem(DECAYS, decays(1));
    assertThatThrownBy(() -> constrained(problem, "t <= u & u + 1 <= t"))
        .hasMessageContaining("contradictory");
    assertThatThrownBy(
            () -> constrained(problem, "f + g == 1").withFixed("f", 2).withBounds("g", 0, 1))
        .hasMessageContainingAll("contradictory", "bounds");
    assertThatThrownBy(() -> constrained(problem, "f/g == 2"))
        .hasMessageContaining("not linear in g");
    assertThatThrownBy(() -> constrained(problem, "f + g")).hasMessageContaining("compares");
    assertThatThrownBy(() -> constrained(problem, "f - f == 1"))
        .hasMessageContaining("any parameter");
  }
}
