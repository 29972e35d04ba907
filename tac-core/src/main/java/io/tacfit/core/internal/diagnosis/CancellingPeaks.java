package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds peaks whose huge heights of opposite sign cancel, so that together they mimic another
 * shape.
 */
final class CancellingPeaks {
  /** A peak that is this many times as long as the response is no part of what was measured. */
  private static final double HUGE = 3;

  private CancellingPeaks() {}

  /** Returns their heights, or none. */
  static int[] find(Projection projection, Axes axes, double[] theta) {
    int[] heights = heights(projection.objective(), axes);
    Factor r = heights.length < 2 ? null : projection.passes().factor(theta, heights);
    if (r == null) {
      return new int[0];
    }
    int[] huge =
        Arrays.stream(
                Indices.where(
                    heights.length,
                    j ->
                        Math.abs(theta[heights[j]]) * r.norm(j)
                            > HUGE * Math.sqrt(projection.objective().sample().totalSquares())))
            .map(j -> heights[j])
            .toArray();
    // Terms with the same place, such as the two plateaus of a sigmoid, are one feature.
    return Indices.any(
            huge,
            p ->
                Indices.any(
                    huge,
                    q ->
                        theta[p] * theta[q] < 0
                            && !Arrays.equals(
                                termOf(projection.objective(), p).nonlinear(),
                                termOf(projection.objective(), q).nonlinear())))
        ? huge
        : new int[0];
  }

  private static Term termOf(Objective objective, int coefficient) {
    return objective.model().terms().stream()
        .filter(term -> term.coefficient() == coefficient)
        .findFirst()
        .orElseThrow();
  }

  private static int[] heights(Objective objective, Axes axes) {
    IntStream.Builder heights = IntStream.builder();
    for (Term term : objective.model().terms()) {
      if (!axes.has(Axes.Shape.WAVE)
          && term.coefficient() != Term.NONE
          && !objective.bounds(term.coefficient()).isFixed()
          && Indices.any(term.nonlinear(), p -> axes.role(p) == Axes.Role.LOCATION)) {
        heights.add(term.coefficient());
      }
    }
    return heights.build().toArray();
  }

  /**
   * Returns the options that keep all heights on the side of zero that most of the others are on.
   */
  static String remedy(Objective objective, Axes axes, double[] theta, int[] cancelling) {
    int[] heights = heights(objective, axes);
    int[] sound = Indices.without(heights, cancelling);
    String side =
        Arrays.stream(sound.length == 0 ? heights : sound).mapToDouble(p -> theta[p]).sum() >= 0
            ? "=0:'"
            : "=:0'";
    List<String> names = Arrays.stream(heights).mapToObj(objective::name).toList();
    String prefix = names.get(0);
    for (String name : names) {
      while (!name.startsWith(prefix)) {
        prefix = prefix.substring(0, prefix.length() - 1);
      }
    }
    String common = prefix;
    boolean exact =
        objective.model().parameters().stream().filter(name -> name.startsWith(common)).count()
            == names.size();
    return (exact ? List.of(common + "*") : names)
        .stream().map(name -> "--bound '" + name + side).collect(Collectors.joining(" "));
  }
}
