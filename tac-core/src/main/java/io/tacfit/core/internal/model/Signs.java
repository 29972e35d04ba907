package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which of a model's parameters its author expects to be positive. People put the signs into a
 * formula, as in {@code exp(-k*t)}, so sizes are; offsets, places, phases, logarithms and the
 * coefficients of a polynomial have no natural sign.
 *
 * @param sizes those expected to be positive, in ascending order
 * @param rateConstants those among them that no differential equation means to be negative
 * @param places those that a predictor is measured from
 * @param differences pairs of parameters, of which the formula takes the second from the first
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Signs(int[] sizes, int[] rateConstants, int[] places, List<int[]> differences) {
  /**
   * Returns the sizes that are free, and for which the user has not asked for a negative value by a
   * start, a range or a bound.
   */
  public int[] expectedIn(Objective objective) {
    return Indices.filter(
        sizes,
        p -> {
          Bounds said = objective.bounds(p);
          return !(said.isFixed()
              || said.start() < 0
              || said.low() < 0
              || said.upper() <= 0
              || (said.lower() < 0 && Double.isFinite(said.lower())));
        });
  }

  /** Returns those of them that are negative at a point. */
  public int[] negativeAt(double[] theta, Objective objective) {
    return Indices.any(sizes, p -> theta[p] < 0)
        ? Indices.filter(expectedIn(objective), p -> theta[p] < 0)
        : new int[0];
  }

  /** Returns the written differences that are negative at a point. */
  public List<int[]> reversedAt(double[] theta) {
    List<int[]> reversed = new ArrayList<>(differences);
    reversed.removeIf(pair -> theta[pair[0]] >= theta[pair[1]]);
    return reversed;
  }

  /**
   * Returns how far a point is from what was meant: first by its negative sizes, then by other
   * negative shape parameters, then by its reversed differences.
   */
  public long oddness(double[] theta, Objective objective, Axes axes) {
    long others =
        Indices.filter(objective.freeNonlinear(), p -> theta[p] < 0 && !axes.role(p).isPlace())
            .length;
    return ((long) negativeAt(theta, objective).length << 40)
        + (others << 20)
        + reversedSizes(theta).count();
  }

  /** Returns whether no difference of two shape parameters is negative. */
  public boolean isOrdered(double[] theta, Objective objective) {
    return reversedSizes(theta)
        .allMatch(pair -> Indices.without(pair, objective.freeNonlinear()).length > 0);
  }

  /** Places are subtracted in either order, as in {@code Topt - Tmax}. */
  private Stream<int[]> reversedSizes(double[] theta) {
    return reversedAt(theta).stream().filter(pair -> !Indices.overlap(pair, places));
  }
}
