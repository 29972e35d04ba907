package io.tacfit.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalingTest {
  /** With a fifth serial, 1, 2, 4, 8 and 16 threads take 1, 0.6, 0.4, 0.3 and 0.25. */
  @ParameterizedTest
  @CsvSource({"1, 1, 2, 0.6", "1, 1, 8, 0.3", "2, 0.6, 4, 0.4", "4, 0.4, 1, 1"})
  void anyTwoCountsGiveTheSerialFraction(int base, double baseTime, int threads, double time) {
    Scaling scaling = new Scaling(base, threads, baseTime / time, 8);
    assertThat(scaling.serialFraction()).isCloseTo(0.2, within(1e-12));
    assertThat(scaling.predictedSpeedUp(16)).isCloseTo(4, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "1, 2, 1",
    "1, 2, 0.7",
    "1, 2, 2.3",
    "1, 8, 3",
    "8, 2, 0.6",
    "2, 4, 0.5",
    "1, 2, NaN"
  })
  void nothingIsPredictedWhereTheLawDoesNotApply(int base, int threads, double speedUp) {
    Scaling scaling = new Scaling(base, threads, speedUp, 4);
    assertThat(scaling.serialFraction()).isNaN();
    assertThat(scaling.predictedSpeedUp(16)).isNaN();
  }

  @Test
  void efficiencyIsAgainstTheRatioOfTheCounts() {
    assertThat(new Scaling(2, 8, 3, 8).efficiency()).isEqualTo(0.75);
  }

  @Test
  void theDoublingsEndWithTheCores() {
    assertThat(Scaling.doublingsTo(1)).containsExactly(1);
    assertThat(Scaling.doublingsTo(6)).containsExactly(1, 2, 4, 6);
    assertThat(Scaling.doublingsTo(8)).containsExactly(1, 2, 4, 8);
  }
}
