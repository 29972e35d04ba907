package io.tacfit.core.internal.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** Small operations on arrays of indices, without the start-up cost of streams. */
public final class Indices {
  private Indices() {}

  /** Returns those of {@code 0} to {@code count - 1} that pass a test. */
  public static int[] where(int count, IntPredicate test) {
    int[] kept = new int[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        kept[size++] = i;
      }
    }
    return size == count ? kept : Arrays.copyOf(kept, size);
  }

  /** Returns {@code 0} to {@code count - 1}. */
  public static int[] range(int count) {
    int[] all = new int[count];
    for (int i = 0; i < count; i++) {
      all[i] = i;
    }
    return all;
  }

  /** Returns whether any of those passes a test. */
  public static boolean any(int count, IntPredicate test) {
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        return true;
      }
    }
    return false;
  }

  public static int[] map(int[] indices, IntUnaryOperator function) {
    int[] mapped = new int[indices.length];
    for (int i = 0; i < mapped.length; i++) {
      mapped[i] = function.applyAsInt(indices[i]);
    }
    return mapped;
  }

  /** Returns the indices that are not among some others, in their order. */
  public static int[] without(int[] indices, int... others) {
    return filter(indices, index -> !contains(others, index));
  }

  /** Returns the indices that pass a test, in their order. */
  public static int[] filter(int[] indices, IntPredicate test) {
    int[] kept = new int[indices.length];
    int size = 0;
    for (int index : indices) {
      if (test.test(index)) {
        kept[size++] = index;
      }
    }
    return size == kept.length ? kept : Arrays.copyOf(kept, size);
  }

  public static boolean contains(int[] indices, int index) {
    for (int candidate : indices) {
      if (candidate == index) {
        return true;
      }
    }
    return false;
  }

  public static boolean any(int[] indices, IntPredicate test) {
    for (int index : indices) {
      if (test.test(index)) {
        return true;
      }
    }
    return false;
  }

  public static boolean overlap(int[] first, int[] second) {
    return any(first, index -> contains(second, index));
  }

  public static int[] concat(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Returns the values at these indices. */
  public static double[] gather(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  /** Returns a function's values at {@code 0} to {@code count - 1}. */
  public static double[] tabulate(int count, IntToDoubleFunction function) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = function.applyAsDouble(i);
    }
    return values;
  }

  /** Returns the indices that put the keys in ascending order; equal keys keep their order. */
  public static int[] order(double[] keys) {
    return orderBy(keys);
  }

  /**
   * Returns the indices that put the first keys in ascending order; where those are equal, the next
   * keys, and so on.
   */
  public static int[] orderBy(double[]... keys) {
    int[] order = range(keys[0].length);
    int[] spare = new int[order.length / 2 + 1];
    for (int k = keys.length - 1; k >= 0; k--) {
      if (keys.length > 1 || !ascends(keys[k])) {
        sort(order, spare, keys[k], 0, order.length);
      }
    }
    return order;
  }

  private static boolean ascends(double[] keys) {
    for (int i = 1; i < keys.length; i++) {
      if (Double.compare(keys[i - 1], keys[i]) > 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns at most so many of some items, those with the least keys, in ascending order of the
   * keys.
   */
  public static int[] least(int[] items, double[] keys, int most) {
    return map(Arrays.copyOf(order(keys), Math.min(most, keys.length)), i -> items[i]);
  }

  /** A merge sort: the JDK sorts indices by key only when they are boxed. */
  private static void sort(int[] order, int[] spare, double[] keys, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(order, spare, keys, from, middle);
    sort(order, spare, keys, middle, to);
    if (Double.compare(keys[order[middle - 1]], keys[order[middle]]) <= 0) {
      return;
    }
    System.arraycopy(order, from, spare, 0, middle - from);
    for (int left = 0, right = middle, next = from; left < middle - from; next++) {
      boolean takeRight = right < to && Double.compare(keys[order[right]], keys[spare[left]]) < 0;
      order[next] = takeRight ? order[right++] : spare[left++];
    }
  }

  /** Writes values to these indices, which undoes {@link #gather}; returns the array written to. */
  public static double[] scatter(double[] values, int[] indices, double[] into) {
    for (int i = 0; i < indices.length; i++) {
      into[indices[i]] = values[i];
    }
    return into;
  }
}
