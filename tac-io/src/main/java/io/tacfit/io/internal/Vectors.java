package io.tacfit.io.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Short spellings for building arrays. */
public final class Vectors {
  private Vectors() {}

  public static double[] tabulate(int count, IntToDoubleFunction function) {
    double[] values = new double[count];
    Arrays.setAll(values, function);
    return values;
  }

  public static double[] gather(double[] values, int[] positions) {
    return tabulate(positions.length, i -> values[positions[i]]);
  }

  public static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  public static int[] filter(int[] positions, IntPredicate test) {
    return Arrays.stream(positions).filter(test).toArray();
  }
}
