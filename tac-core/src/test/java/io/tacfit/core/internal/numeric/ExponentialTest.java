package io.tacfit.core.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExponentialTest {
  @Test
  void aColumnGivesTheSameBitsAsSingleValues() {
    double[] x = new Random(2).doubles(1000, -800, 800).toArray();
    double[] out = new double[x.length];
    Exponential.apply(x, out, x.length);
    assertThat(out).containsExactly(Arrays.stream(x).map(Exponential::of).toArray());
  }

  @Test
  void isWithinTwoUlpOfTheJdk() {
    Random random = new Random(1);
    double worst = 0;
    for (int trial = 0; trial < 500_000; trial++) {
      double x =
          random.nextDouble(-745, 709) * (trial % 2 == 0 ? 1 : Math.pow(10, -random.nextInt(20)));
      worst =
          Math.max(
              worst, Math.abs(Exponential.of(x) - StrictMath.exp(x)) / Math.ulp(StrictMath.exp(x)));
    }
    assertThat(worst).isLessThanOrEqualTo(2);
  }

  @Test
  void hasTheJdksSpecialValues() {
    for (double x :
        new double[] {
          0, 710, -800, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
        }) {
      assertThat((Double) Exponential.of(x)).isEqualTo((Double) Math.exp(x));
    }
  }
}
