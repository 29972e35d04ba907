package io.tacfit.ode;

import static io.tacfit.ode.Systems.blank;
import static io.tacfit.ode.Systems.even;
import static io.tacfit.ode.Systems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegrationTest {
  private static final String ROBERTSON =
      "dA/dt = -k1*A + k3*B*C; dB/dt = k1*A - k3*B*C - k2*B^2; dC/dt = k2*B^2; A(0) = 1; B(0) = 0; C(0) = 0";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dy/dt = -k*y; y(0) = 1e-9                                  | 1e-9*exp(-k*t)                                   | 1.3
          dS/dt = -k*S; S(0) = 1; y ~ log(S)                         | -k*t                                             | 2
          dy/dt = k*y*(1 - y); y(0) = 1e-6                           | 1/(1 + 999999*exp(-k*t))                         | 3
          dy/dt = v; dv/dt = -k^2*y; y(0) = 1; v(0) = 0              | cos(k*t)                                         | 20
          dy/dt = k*(sin(t) - y); y(0) = 0                           | k*(k*sin(t) - cos(t) + exp(-k*t))/(1 + k^2)      | 1e7
          da/dt = -a; db/dt = a - b; dc/dt = b - c; dy/dt = k*c - y; a(0) = 1; b(0) = 0; c(0) = 0; y(0) = 0 | k*t^3*exp(-t)/6 | 2
          dy/dt = k*(t > 2.3 & t < 2.3001); y(0) = 0                 | 1e-4*k*(t > 2.31)                                | 5
          dy/dt = k*(abs(t - 2.3) < 1e-4); y(0) = 0                  | 2e-4*k*(t > 2.31)                                | 5
          dy/dt = k*(mod(t, 0.25) < 1e-3); y(0) = 0                  | k*t*4e-3                                         | 5
          dy/dt = k*exp(-((t - 2.5)/0.02)^2); y(0) = 1               | 1 + k*0.02*sqrt(pi)*(t > 2.5)                    | 5
          dS/dt = -k*S; S(0) = 1; y ~ log10(S)                       | -k*t/log(10)                                     | 12
          dG/dt = -k*G; dS/dt = G - 3*k*S; G(0) = 1; S(0) = 1; y ~ log(S) | log(exp(-3*k*t)*(1 - 0.5/k) + 0.5/k*exp(-k*t)) | 7
          dy/dt = -k*y; y(0) = 1                                     | exp(-k*t)                                        | 4
          dy/dt = -k*y; y(0) = 1                                     | exp(-k*t)                                        | 6
          dy/dt = k*sign(t - 5)*y; y(0) = 1                          | exp(k*(abs(t - 5) - 5))                          | 10
          dy/dt = k*(sin(2*pi*16*t) > 0.9); y(0) = 0                 | k*t*acos(0.9)/pi                                 | 3
          dy/dt = k*(1 - y); y(0) = 2                                | 1 + exp(-k*t)                                    | 8
          dy/dt = -k*y/(0.01 + y); y(0) = 1                          | (t == 0) + 0*k                                   | 4e5
          dy/dt = -k*pmin(y, 0.5); y(0) = 1                          | ifelse(t == 0, 1, 0.5*exp(1 - k*t))              | 12
          dA/dt = 1e4*y*A; dy/dt = -1e4*y*A - k*y*exp(-t); A(0) = 0; y(0) = 1 | exp(k*(exp(-t) - 1))                     | 6
          dy/dt = -k/sqrt(t)*y; y(0) = 1                             | exp(-2*k*sqrt(t))                                | 0.6
          dy/dt = k*t^(k - 1); y(0) = 0                              | t^k                                              | 0.4
          dy/dt = ifelse(t < k, 1, -y); y(0) = 0                     | ifelse(t < k, t, k*exp(k - t))                   | 3.4
          """)
  void valuesAndDerivativesAreThoseOfTheClosedForm(String system, String solution, double k) {
    Table table = blank(even(11, 10), "y");
    double[] wanted = values("y ~ " + solution, table, k);
    double size = Arrays.stream(wanted).map(Math::abs).max().orElseThrow();
    assertThat(values(system, table, k)).containsExactly(wanted, within(1e-8 * size));
    double[] slopes =
        Arrays.stream(Formula.parse("y ~ " + solution).on(table).jacobian(new double[] {k}))
            .mapToDouble(row -> row[0])
            .toArray();
    assertThat(
            Arrays.stream(Formula.parse(system).on(table).jacobian(new double[] {k}))
                .mapToDouble(row -> row[0])
                .toArray())
        .containsExactly(
            slopes,
            within(1e-6 * (size / k + Arrays.stream(slopes).map(Math::abs).max().orElseThrow())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dy/dt = k*(y < 3); y(0) = 1              | pmin(1 + k*t, 3)
          dy/dt = -k*(y > 0); y(0) = 3             | pmax(3 - k*t, 0)
          dy/dt = ifelse(y < 5, k, 0.1)*y; y(0) = 1 | pmin(exp(k*t), 5*exp(0.1*(t - log(5)/k)))
          dy/dt = -k*pmin(y, 1); y(0) = 3          | ifelse(t < 2/k, 3 - k*t, exp(2 - k*t))
          """)
  void aSwitchOnAStateIsMetWhereverItFalls(String system, String solution) {
    Table table = blank(even(11, 10), "y");
    for (double k = 0.31; k < 3; k *= 1.01) {
      assertThat(values(system, table, k))
          .as("k = %s", k)
          .containsExactly(values("y ~ " + solution, table, k), within(1e-7));
    }
  }

  @Test
  void aStateThatSticksAtASwitchHasNoValuesBeyond() {
    double[] found =
        values(
            "dy/dt = ifelse(y < 2, k, -k); y(0) = 1", blank(new double[] {0.5, 1 + 1e-9}, "y"), 1);
    assertThat(found[0]).isCloseTo(1.5, within(1e-9));
    assertThat(found[1]).isNaN();
  }

  @Test
  void aRateWithNoIntegralAtTheStartHasNoValues() {
    assertThat(values("dy/dt = -k/t*y; y(0) = 1", blank(new double[] {1}, "y"), 0.01)[0]).isNaN();
  }

  @Test
  void robertsonsStiffSystemHasItsPublishedValues() {
    // From Hairer and Wanner's test set.
    double[] found = values(ROBERTSON, blank(new double[] {1e11}, "A", "B"), 0.04, 1e4, 3e7);
    assertThat(found[0]).isCloseTo(0.2083340149701255e-7, withinPercentage(1e-4));
    assertThat(found[1]).isCloseTo(0.8333360770334713e-13, withinPercentage(1e-4));
  }

  @Test
  void aStiffSystemsSensitivitiesAgreeWithDifferences() {
    Table table = blank(new double[] {1e-3, 0.1, 10, 1e4}, "B");
    double[] rates = {0.04, 1e4, 3e7};
    double[][] slopes = Formula.parse(ROBERTSON).on(table).jacobian(rates);
    for (int p = 0; p < rates.length; p++) {
      double[] above = rates.clone();
      double[] below = rates.clone();
      above[p] *= 1.0001;
      below[p] *= 0.9999;
      for (int row = 0; row < table.size(); row++) {
        double change = values(ROBERTSON, table, above)[row] - values(ROBERTSON, table, below)[row];
        assertThat(slopes[row][p] * rates[p]).isCloseTo(change / 2e-4, within(1e-11));
      }
    }
  }

  @Test
  void aStateThatRunsOutUnderARootStaysAtZero() {
    Table table = blank(even(11, 10), "y");
    assertThat(values("dy/dt = -k*sqrt(y); y(0) = 4", table, 0.7))
        .containsExactly(values("y ~ pmax(2 - k*t/2, 0)^2", table, 0.7), within(4e-8));
  }

  @Test
  void aSystemThatBlowsUpHasNoValuesBeyond() {
    double[] found = values("dy/dt = k*y^2; y(0) = 1", blank(new double[] {0.5, 2}, "y"), 1);
    assertThat(found[0]).isCloseTo(2, within(1e-9));
    assertThat(found[1]).isNaN();
  }

  @Test
  void aTrialThatWouldNeverEndIsDropped() {
    assertThat(
            values(
                "dy/dt = v; dv/dt = -k*y; y(0) = 1; v(0) = 0", blank(new double[] {1}, "y"), 1e30)[
                0])
        .isNaN();
  }

  @Test
  void rowsInAnyOrderLieOnTheTrajectoryOfTheirExperiment() {
    Table table =
        blank(new double[] {2, 1, 1, 0, 2}, "y")
            .with("dose", Column.ofNumbers(3, 5, 3, 5, 3))
            .with("gain", Column.ofNumbers(1, 2, 3, 4, 5));
    assertThat(values("dS/dt = -k*S; S(0) = dose; y ~ gain*S", table, 0.5))
        .containsExactly(values("y ~ gain*dose*exp(-k*t)", table, 0.5), within(1e-9));
  }

  @Test
  void rowsBeforeTheInitialTimeAreRefusedWithTheirLine() {
    assertThatThrownBy(
            () -> Formula.parse("dy/dt = -k*y; y(1) = 1").on(blank(new double[] {1, 0.5}, "y")))
        .hasMessageContainingAll("row 2", "before the initial", "^");
  }
}
