package io.tacfit.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Fit;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.spi.Model;
import io.tacfit.refine.Fitters;
import io.tacfit.testkit.ModelContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeplerOrbitTest extends ModelContract {
  @Override
  protected Model model() {
    return new KeplerOrbit();
  }

  @Override
  protected double[][] predictors() {
    return new double[][] {{0, 3, 11.5, 12, 40, 77, 200}};
  }

  @Override
  protected List<double[]> points() {
    return List.of(
        new double[] {37, 0.5, 2}, new double[] {5, 0.01, 0}, new double[] {90, 0.95, -1});
  }

  /** Where the eccentric anomaly is a right angle, the cosine of the true one is -e. */
  @Test
  void solvesKeplersEquation() {
    double[][] columns = new double[3][1];
    double[][] time = {{Math.PI / 2 - 0.6}};
    model().evaluate(time, new double[] {2 * Math.PI, 0.6, 0}, columns);
    assertThat(columns[0][0]).isCloseTo(0, within(1e-14));
    assertThat(columns[1][0]).isCloseTo(0.8, within(1e-14));
  }

  @Test
  void itsOwnAxesLeadBothSearchesToTheOrbit() {
    for (Fitter fitter :
        List.of(Fitters.standard(), new Fitter(new DifferentialEvolution(), new Dogleg()))) {
      Fit fit = fitter.fit(RaceExample.orbit());
      assertThat(fit.parameter("period").estimate()).isCloseTo(37, within(0.1));
      assertThat(fit.parameter("e").estimate()).isCloseTo(0.5, within(0.05));
      assertThat(fit.converged()).isTrue();
      assertThat(fit.warnings()).isEmpty();
    }
  }
}
