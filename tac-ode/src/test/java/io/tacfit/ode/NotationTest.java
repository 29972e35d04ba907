package io.tacfit.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.formula.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
  private static final Table BLANK = Systems.blank(Systems.even(3, 2), "y");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y'[t] == -k*y[t]; y[0] == 2",
        "{y'[t] == -k*Exp[Log[y[t]]], y[0] == 2}",
        "X'[t] == -k*X[t]\nX[0] == 2\ny ~ X[t]",
        "y'(t) = -k*y(t); y(0) = 2",
        "y(0) = 2; y'=-k*y",
        "u' = 0; Y' = -k*Y + u; Y(0) = 2; u(0) = 0",
        "dA/dT = -k*A; A(0) = 2; Y ~ A",
        "dT/dt = -k*T; T(0) = 2; y ~ T"
      })
  void aDecayMayBeWrittenInManyWays(String text) {
    assertThat(Systems.values(text, BLANK, 0.5))
        .containsExactly(new double[] {2, 2 * Math.exp(-0.5), 2 * Math.exp(-1)}, within(1e-8));
  }

  @Test
  void aStateIsNotTakenForABesselFunctionsOrder() {
    assertThat(Systems.values("dy/dt = k*besselj(0, y); y(0) = 0.2", BLANK, 1))
        .containsExactly(Systems.values("dy/dt = k*besselJ(y, 0); y(0) = 0.2", BLANK, 1));
  }

  @Test
  void anExponentThatIsWholeTakesANegativeBase() {
    Problem problem = Formula.parse("dy/dt = -k*(y - 1)^n; y(0) = 0").on(BLANK);
    double[] at = {0.5, 1};
    assertThat(problem.residuals(at)[2]).isCloseTo(Math.expm1(-1), within(1e-8));
    assertThat(problem.jacobian(at)[2][0]).isCloseTo(2 * Math.exp(-1), within(1e-8));
  }

  @Test
  void switchesThatAreAlwaysTooManyAreRefused() {
    Formula formula = Formula.parse("dy/dt = ifelse(mod(t, 1e-6) < 5e-7, -a, 0)*y; y(0) = 6");
    assertThatThrownBy(() -> formula.on(BLANK))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("5000 times");
  }
}
