package io.tacfit.ode;

import static io.tacfit.ode.Systems.FITTER;
import static io.tacfit.ode.Systems.blank;
import static io.tacfit.ode.Systems.even;
import static io.tacfit.ode.Systems.fit;
import static io.tacfit.ode.Systems.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Parameter;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.ResponseFit;
import io.tacfit.core.Search;
import io.tacfit.core.SearchResult;
import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.inference.Intervals;
import io.tacfit.core.inference.Quantity;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.core.spi.Projector;
import io.tacfit.core.spi.Unknown;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FittingTest {
  private static final String DECAY = "dS/dt = -k*S; S(0) = 1; y ~ a*S + c";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dS/dt = -k*S; S(0) = 1; y ~ a*S + c                     | y ~ exp(-k*t)*a + c                           | 0.4 3 1
          dy/dt = r*y*(1 - y/K); y(0) = y0                        | y ~ 1/(exp(-r*t)*(-1/K + 1/y0) + 1/K)         | 1.1 4 0.1
          dA/dt = -k*A; dy/dt = k*A - m*y; A(0) = 5; y(0) = 0     | y ~ 5*k/(m - k)*(exp(-k*t) - exp(-m*t))       | 2 0.3
          dS/dt = -V*S/(K + S); S(0) = 5; y ~ S                   | y ~ 0*V + K*lambertW(5/K*exp((5 - V*t)/K))    | 1 1.5
          dy/dt = -k*(y - c); y(0) = y0                           | y ~ exp(-k*t)*(-c + y0) + c                   | 0.5 -2 -7
          """)
  void aSystemWithAClosedFormGivesTheSameFit(String system, String formula, String truth) {
    Table table =
        simulate(
            formula,
            blank(even(25, 10), "y"),
            0.03,
            Arrays.stream(truth.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
    Fit integrated = fit(system, table);
    Fit closed = fit(formula, table);
    assertThat(integrated.statistics().ssr())
        .isCloseTo(closed.statistics().ssr(), withinPercentage(1e-5));
    for (Parameter wanted : closed.curve().parameters()) {
      assertThat(integrated.parameter(wanted.name()).estimate())
          .isCloseTo(wanted.estimate(), withinPercentage(1e-5));
      assertThat(integrated.parameter(wanted.name()).stdError())
          .isCloseTo(wanted.stdError(), withinPercentage(1e-4));
      assertThat(Intervals.profile(integrated, 0.95).get(wanted.name()).upper())
          .isCloseTo(
              Intervals.profile(closed, 0.95).get(wanted.name()).upper(), withinPercentage(1e-3));
    }
    assertThat(integrated.warnings()).isEmpty();
  }

  @Test
  void exactDataAreASuccess() {
    Fit fit = fit(DECAY, simulate("y ~ exp(-k*t)*a + c", blank(even(25, 10), "y"), 0, 0.4, 3, 1));
    assertThat(fit.parameter("k").estimate()).isCloseTo(0.4, within(1e-8));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void whatOnlyScalesOrOffsetsAnOutputIsLinear() {
    assertThat(ProblemDetails.of(Formula.parse(DECAY).on(blank(even(5, 1), "y"))).unknowns())
        .filteredOn(Unknown::isLinear)
        .extracting(Unknown::name)
        .containsExactly("a", "c");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dy/dt = -(k + m)*y; y(0) = y0",
        "dS/dt = -r*S^2; S(0) = k; y ~ m*S",
        "dS/dt = -r*S*S - 1e6*(S - u); du/dt = 1e6*(S - u); S(0) = k; u(0) = k; y ~ m*u"
      })
  void ratesThatTheDataCannotSeparateAreNamed(String system) {
    Fit fit = fit(system, simulate("y ~ a/(1 + k*t)", blank(even(25, 10), "y"), 0.02, 3, 0.4));
    assertThat(fit.warnings())
        .anySatisfy(
            warning ->
                assertThat(warning.parameters()).as(fit.warnings().toString()).contains("k", "m"));
  }

  @Test
  void absorptionAndEliminationCanTradePlaces() {
    String system = "dG/dt = -ka*G; dB/dt = ka*G - ke*B; G(0) = 10; B(0) = 0; y ~ B/V";
    Fit fit = fit(system, simulate(system, blank(even(25, 10), "y"), 0.03, 2, 0.3, 1.5));
    assertThat(fit.solutions())
        .anySatisfy(
            twin ->
                assertThat(twin.estimates().get("ka"))
                    .isCloseTo(fit.parameter("ke").estimate(), withinPercentage(0.01)));
  }

  @Test
  void aColumnThatLooksLikeAnInputGetsANotice() {
    Formula heated = Formula.parse("dy/dt = k*(u - y); y(0) = 0");
    Table steps = blank(new double[] {1, 2, 3, 4}, "y").with("u", Column.ofNumbers(0, 0, 5, 5));
    assertThat(heated.on(steps).notices()).singleElement().asString().contains("each value of u");
    assertThat(heated.on(steps.with("t", Column.ofNumbers(1, 2, 1, 2))).notices()).isEmpty();
  }

  @Test
  void aDoseOnlyOnItsFirstRowGetsANotice() {
    Table doses = blank(new double[] {1, 2, 1, 2}, "y").with("dose", Column.ofNumbers(9, 0, 5, 0));
    assertThat(Formula.parse("dy/dt = -k*y; y(0) = dose").on(doses).notices())
        .singleElement()
        .asString()
        .contains("repeat the value");
  }

  @Test
  void aResponseOfFewValuesHasNoVarianceOfItsOwn() {
    String system = "dA/dt = -k*A; dB/dt = k*A - m*B; A(0) = A0; B(0) = 0";
    Table full = simulate(system, blank(even(12, 11), "A", "B"), 0.1, 0.4, 0.1, 10);
    double[] few = full.numbers("B");
    Arrays.setAll(few, row -> row % 4 == 1 ? few[row] : Double.NaN);
    assertThat(FITTER.fit(Formula.parse(system).on(full).withSeparateVariances()).warnings())
        .isEmpty();
    assertThat(
            FITTER
                .fit(
                    Formula.parse(system)
                        .on(full.with("B", Column.ofNumbers(few)))
                        .withSeparateVariances())
                .warnings())
        .extracting(Warning::code)
        .contains("too-few-values");
  }

  @Test
  void anInverseHasAnErrorThoughSomeRatesDoNotMoveIt() {
    String system = "dA/dt = -k*A; dB/dt = k*A - m*B + r*(9 - A - B); A(0) = 9; B(0) = 0";
    Fit fit = fit(system, simulate(system, blank(even(20, 10), "A", "B"), 0.03, 0.6, 0.4, 0.1));
    Parameter k = fit.parameter("k");
    for (double height = 1; height < 9; height++) {
      double level = height;
      Quantity time = Intervals.wald(fit, 0.95).invert("at", p -> level).quantities().get("at[A]");
      assertThat(time.stdError())
          .isCloseTo(
              Math.log(9 / level) * k.stdError() / Math.pow(k.estimate(), 2),
              withinPercentage(0.01));
    }
  }

  @Test
  void theTimeOfASwitchIsFound() {
    String system = "dy/dt = r*(t > lag)*y*(1 - y/5); y(0) = 0.2";
    Fit fit = fit(system, simulate(system, blank(even(40, 20), "y"), 0.03, 0.9, 6.2));
    assertThat(fit.parameter("lag").estimate()).isCloseTo(6.2, within(0.1));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void eachLevelHasItsOwnTrajectoryAndTheThreadsDoNotMatter() {
    String system = "dy/dt = -k*y^n; y(0) = y0[run]";
    double[] times = IntStream.range(0, 45).mapToDouble(i -> i % 15).toArray();
    Table table =
        simulate(
            system,
            blank(times, "y")
                .with(
                    "run",
                    Column.ofNumbers(
                        IntStream.range(0, 45).mapToDouble(i -> Math.floorDiv(i, 15)).toArray())),
            0.02,
            0.3,
            0.7,
            2,
            5,
            9);
    Fit fit = FITTER.withThreads(1).fit(Formula.parse(system).on(table));
    assertThat(fit.parameter("n").estimate()).isCloseTo(0.7, within(0.02));
    assertThat(fit.parameter("y0[2]").estimate()).isCloseTo(9, within(0.05));
    assertThat(FITTER.withThreads(4).fit(Formula.parse(system).on(table)).summary())
        .isEqualTo(fit.summary());
  }

  @Test
  void slopesStartAnOscillatorOfManyCycles() {
    String system = "dH/dt = a*H - b*H*L; dL/dt = c*H*L - m*L; H(0) = H0; L(0) = L0";
    Fit fit =
        fit(
            system,
            simulate(system, blank(even(300, 130), "H", "L"), 0.15, 1, 1.4, 0.8, 1.2, 4, 0.5));
    assertThat(fit.statistics().sigma()).isLessThan(0.17);
  }

  @Test
  void aGrowingStretchFollowsAnOscillatorThatIsSeenInPart() {
    String system = "dy/dt = a*y - b*y*z; dz/dt = b*y*z - m*z; y(0) = y0; z(0) = z0";
    Fit fit =
        fit(system, simulate(system, blank(even(90, 30), "y"), 0.03, 0.86, 2.08, 1.8, 1, 0.3));
    assertThat(fit.statistics().sigma()).isLessThan(0.04);
  }

  @Test
  void aDrivenOscillatorIsSearchedUntilItIsConfirmed() {
    String system = "dy/dt = v; dv/dt = -c*v - k*y - q*y^3 + F*cos(w*t); y(0) = 0; v(0) = 0";
    Fit fit = fit(system, simulate(system, blank(even(200, 50), "y"), 0.05, 0.2, 1, 0.5, 0.8, 1.6));
    assertThat(fit.statistics().sigma()).isLessThan(0.06);
  }

  @ParameterizedTest
  @CsvSource({"3, 0.5, true", "20, 0.5, false", "3, 0, false"})
  void aPoorFitThatFewStartsReachedIsUnconfirmed(int agreed, double ripple, boolean warns) {
    Search search =
        given ->
            new SearchResult(
                Projector.of(given).descend(0.4), List.of(), Map.of(), 100, 40, agreed);
    Table table =
        simulate("y ~ 9*exp(-k*t) + r*sin(3*t)", blank(even(60, 10), "y"), 0.05, 0.4, ripple);
    Fit fit = new Fitter(search, Refiner.none()).fit(Formula.parse(DECAY).on(table));
    assertThat(fit.warnings().stream().anyMatch(warning -> warning.code().equals("unconfirmed")))
        .isEqualTo(warns);
  }

  @Test
  void separateVariancesAreThoseOfTheResiduals() {
    String system = "dA/dt = -k*A; dB/dt = k*A; A(0) = A0; B(0) = 0";
    Table noisy = simulate(system, blank(even(40, 10), "A", "B"), 0.5, 0.4, 10);
    Table table =
        noisy.with(
            "A",
            Column.ofNumbers(
                simulate(system, blank(even(40, 10), "A", "B"), 0.01, 0.4, 10).numbers("A")));
    Problem problem = Formula.parse(system).on(table);
    Fit fit = FITTER.fit(problem.withSeparateVariances());
    List<ResponseFit> responses = ResponseFit.of(fit);
    Fit known =
        FITTER.fit(
            problem.withSigmas(
                IntStream.range(0, 80)
                    .mapToDouble(i -> responses.get(i / 40).rmsResidual())
                    .toArray()));
    assertThat(fit.parameter("k").estimate())
        .isCloseTo(known.parameter("k").estimate(), withinPercentage(1e-5));
    assertThat(fit.statistics().aic()).isCloseTo(known.statistics().aic() + 4, within(1e-5));
    assertThat(fit.parameter("k").stdError())
        .isLessThan(FITTER.fit(problem).parameter("k").stdError() / 5);
  }
}
