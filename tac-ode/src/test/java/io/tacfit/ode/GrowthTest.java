package io.tacfit.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Table;
import io.tacfit.core.Warning;
import io.tacfit.core.internal.numeric.SimulationWork;
import org.junit.jupiter.api.Test;

/** What the integrator cannot follow is not finite, and never a plausible number. */
class GrowthTest {
  private static final Table TIMES = Systems.blank(Systems.even(6, 10), "y");

  @Test
  void explosiveGrowthIsNotDamped() {
    for (double rate : new double[] {1e3, 1e8, 1e30}) {
      assertThat(Double.isFinite(Systems.values("dy/dt = k*y; y(0) = 1", TIMES, rate)[5]))
          .isFalse();
      assertThat(Systems.values("dy/dt = k*y; y(0) = 1", TIMES, -rate)[5])
          .isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void whatAFastStateEmptiesIntoIsNotLostInRounding() {
    String chain =
        "da/dt = -f*a; db/dt = f*a - 0.06*b; dc/dt = 112*b - 540*c; a(0) = 30; b(0) = 92; c(0) = 1.5; y ~ b";
    for (double rate = 1e12; rate < 1e80; rate *= 1e2) {
      assertThat(Systems.values(chain, TIMES, rate)[5])
          .as("at %g", rate)
          .isCloseTo(122 * Math.exp(-0.6), within(1e-4));
    }
  }

  @Test
  void aNegativeRateConstantIsAlwaysWarnedOf() {
    String loss = "dy/dt = -k*y; y(0) = 1";
    assertThat(Systems.fit(loss, Systems.simulate(loss, TIMES, 0.01, -0.2)).warnings())
        .extracting(Warning::code)
        .contains("negative-parameter");
  }

  @Test
  void aWildTrialCountsForMoreThanATameOne() {
    String ring = "dy/dt = w*z; dz/dt = -w*y; y(0) = 1; z(0) = 0";
    double start = SimulationWork.total();
    Systems.values(ring, TIMES, 0.1);
    double tame = SimulationWork.total() - start;
    Systems.values(ring, TIMES, 100);
    assertThat(SimulationWork.total() - start).isGreaterThan(50 * tame);
    assertThat(tame).isPositive();
  }
}
