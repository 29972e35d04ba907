package io.tacfit.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.internal.numeric.Kernels;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here skips: without the vector kernels, every test fails. */
class VectorKernelsTest {
  private static final double[] SPECIAL = {
    0, 1, -1, 710, -750, 1e7, 1e-310, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
  };

  private final VectorKernels vector = (VectorKernels) Kernels.forWork(Kernels.WORTH_VECTORS);

  @Test
  void smallWorkStaysScalar() {
    assertThat(Kernels.forWork(1e6)).isSameAs(Kernels.SCALAR);
  }

  private static double[] apply(Kernels kernels, String function, double[] x, int n) {
    double[] out = new double[x.length];
    switch (function) {
      case "exp" -> kernels.exp(x, out, n);
      case "log" -> kernels.log(x, out, n);
      case "sin" -> kernels.sin(x, out, n);
      case "cos" -> kernels.cos(x, out, n);
      case "axpy" -> kernels.axpy(0.3, x, out, n);
      default ->
          kernels.pow(
              x,
              Arrays.stream(x).map(Math::log).toArray(),
              Arrays.stream(x).map(v -> 3).toArray(),
              out,
              n);
    }
    return out;
  }

  @ParameterizedTest
  @ValueSource(strings = {"exp", "log", "pow", "sin", "cos", "axpy"})
  void isWithinFourUlpOfItsScalarTwinAtEveryLength(String function) {
    Random random = new Random(1);
    int differing = 0;
    for (int trial = 0; trial < 2000; trial++) {
      int n = trial % 70;
      double size = Math.pow(10, random.nextInt(-8, 7));
      double[] x = random.doubles(n + 3, trial % 3 == 0 ? -size : 0, size).toArray();
      x[random.nextInt(x.length)] = SPECIAL[random.nextInt(SPECIAL.length)];
      double[] expected = apply(Kernels.SCALAR, function, x, n);
      double[] found = apply(vector, function, x, n);
      for (int i = 0; i < x.length; i++) {
        if (Double.compare(found[i], expected[i]) != 0) {
          differing++;
          assertThat(found[i])
              .as("%s(%s)", function, x[i])
              .isCloseTo(expected[i], within(4 * Math.ulp(expected[i])));
        }
      }
    }
    // The series round differently, which shows that they ran and not the fallback.
    assertThat(differing > 1000).isEqualTo(!function.equals("axpy"));
  }

  @Test
  void dotAgreesAtEveryLength() {
    Random random = new Random(2);
    for (int n = 0; n < 100; n++) {
      double[] x = random.doubles(n + 3).toArray();
      double[] y = random.doubles(n + 3).toArray();
      assertThat(vector.dot(x, y, n)).isCloseTo(Kernels.SCALAR.dot(x, y, n), within(1e-13));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exp", "log", "sin"})
  void givesTheSameBitsOnceCompiled(String function) {
    double[] x = new Random(3).doubles(512, 0.1, 30).toArray();
    double[] first = apply(vector, function, x, x.length);
    for (int call = 0; call < 10_000; call++) {
      assertThat(Arrays.equals(apply(vector, function, x, x.length), first)).isTrue();
    }
  }
}
