package io.tacfit.core.spi;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import org.junit.jupiter.api.Test;

class ProjectorTest {
  /** Descends along the winding valley b = sin(a), whose floor falls slowly for a long way. */
  private static Stage alongAValley(double slope) {
    Model valley =
        Model.of(
            (row, p) -> row == 0 ? p[1] - Math.sin(p[0]) : row == 1 ? slope * p[0] / 1000 : 0,
            "a",
            "b");
    return Projector.of(valley.on(new double[] {0, 1, 2}, new double[] {0, slope, 1}))
        .descend(0, 0);
  }

  @Test
  void aDescentThatGainsNoMillionthInHundredsOfIterationsHasEnded() {
    Stage stage = alongAValley(0.01);
    assertThat(stage.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(stage.iterations()).isGreaterThan(100);
  }

  @Test
  void aDescentThatStillGainsHasNot() {
    assertThat(alongAValley(0.1).stop()).isEqualTo(Stop.ITERATION_LIMIT);
  }
}
