package io.tacfit.ode;

import static io.tacfit.ode.Systems.blank;
import static io.tacfit.ode.Systems.even;
import static io.tacfit.ode.Systems.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Table;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PulsesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          exp(-u^2)                                       | sqrt(pi)
          exp(-u*u)                                       | sqrt(pi)
          dnorm(u)                                        | 1
          exp(-abs(u))                                    | 2
          1/cosh(u)^2                                     | 2
          1/(1 + u^2)                                     | atan((10 - c)/w) + atan(c/w)
          (1 + u^2)^-20                                   | sqrt(pi)*gamma(19.5)/gamma(20)
          tanh(u + 3) - tanh(u - 3)                       | 12
          1/(1 + exp(-u - 1)) - 1/(1 + exp(1 - u))        | 2
          exp(-u)*u*(t > c)                               | 1
          ifelse(u > 0, exp(-u) - exp(-3*u), 0)           | 2/3
          exp(-t/w)*t/w                                   | 1
          exp(-((mod(t, 1) - c/10)*20/w)^2)               | sqrt(pi)/2
          u^2 < 1                                         | 2
          (u - 1)*(u + 1) < 0                             | 2
          pmax(1 - u^2, 0)                                | 4/3
          exp(-u^2) > 0.5                                 | 2*sqrt(log(2))
          abs(sin(pi*(t - c))) < sin(pi*w)                | 20
          cos(2*pi*(t - c)) > 0.999999                    | 10*acos(0.999999)/pi/w
          """)
  void aPulseHasItsWholeEffectHoweverNarrowAndWhereverItFalls(String pulse, String area) {
    Random random = new Random(1);
    Table last = blank(new double[] {10}, "y");
    for (int i = 0; i < 10; i++) {
      String shape =
          "c = %s; w = %s; "
              .formatted(2 + 6 * random.nextDouble(), Math.pow(10, -1.5 - 4 * random.nextDouble()));
      String input = "(%s)/w".formatted(pulse.replaceAll("\\bu\\b", "((t - c)/w)"));
      double wanted = values(shape + "y ~ k*(%s) + 0*t*c*w".formatted(area), last, 1)[0];
      assertThat(values(shape + "dy/dt = k*%s + 0*c; y(0) = 1".formatted(input), last, 1)[0] - 1)
          .as(shape)
          .isCloseTo(wanted, withinPercentage(1e-5));
      assertThat(
              values(
                  shape
                      + "dF/dt = %s + 0*c - 1e5*F; dy/dt = k*1e5*F; F(0) = 0; y(0) = 0"
                          .formatted(input),
                  last,
                  1)[0])
          .as("stiff, %s", shape)
          .isCloseTo(wanted, withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1, 1e15})
  void aStateThatRestsUntilAnInputArrivesIsAccurateInAnyUnit(double unit) {
    Table table = blank(even(11, 10), "y");
    assertThat(
            values(
                "dF/dt = pmax(t - 2.5, 0); dy/dt = v; dv/dt = k*F - 900*y; F(0) = 0; y(0) = 0; v(0) = 0",
                table,
                unit))
        .containsExactly(
            values("s = pmax(t - 2.5, 0); y ~ k*(s^2/2 - (1 - cos(30*s))/900)/900", table, unit),
            within(1e-10 * unit));
  }

  @Test
  void theLogarithmOfAStateThatAnInputHasYetToFillIsAccurate() {
    Table table = blank(new double[] {3, 10}, "y");
    assertThat(values("dB/dt = k*pmax(t - 2.5, 0) - 1e5*B; B(0) = 0; y ~ log(B)", table, 2))
        .containsExactly(values("y ~ log(k*(t - 2.5 - 1e-5)/1e5)", table, 2), within(1e-8));
  }

  @Test
  void aFlashIsFittedAsItsClosedForm() {
    Table blank = blank(even(41, 10), "y");
    String solution = "y ~ a*exp(k*(k*1e-8/2 - t + 2.1))*pnorm((t - 2.1)/1e-4 - k*1e-4)";
    Table table = Systems.simulate(solution, blank, 0.01, 3, 0.7);
    assertThat(
            Systems.fit("dy/dt = a*dnorm((t - 2.1)/1e-4)/1e-4 - k*y; y(0) = 0", table)
                .parameter("k")
                .estimate())
        .isCloseTo(Systems.fit(solution, table).parameter("k").estimate(), within(1e-6));
  }
}
