package io.tacfit.core.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScalarKernelsTest {
  /** The grid's fast path mixes them, and must pick what plain QR picks even within rounding. */
  @Test
  void combinedLoopsGiveTheBitsOfTheSingleOnes() {
    Kernels kernels = Kernels.SCALAR;
    Random random = new Random(1);
    for (int n = 0; n < 40; n++) {
      double[] x = random.doubles(40, -1, 1).toArray();
      double[][] others = new double[Kernels.BATCH][];
      Arrays.setAll(others, j -> random.doubles(40, -1, 1).toArray());
      double[] sums = new double[Kernels.BATCH + 1];
      kernels.dots(x, others, n, sums, 1);
      for (int j = 0; j < others.length; j++) {
        assertThat(sums[j + 1]).isEqualTo(kernels.dot(others[j], x, n));
      }
      kernels.squaresAndDot(x, others[0], n, sums);
      assertThat(sums).startsWith(kernels.squares(x, n), kernels.dot(x, others[0], n));
      double[] out = others[0].clone();
      kernels.axpyInto(0.3, x, others[0], out, n);
      kernels.axpy(0.3, x, others[0], n);
      assertThat(out).containsExactly(others[0]);
    }
  }
}
