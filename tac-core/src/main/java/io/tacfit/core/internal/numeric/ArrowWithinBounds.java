package io.tacfit.core.internal.numeric;

import java.util.Arrays;

/**
 * Solves an {@link Arrow} within bounds. Given the shared unknowns, each block is a small problem
 * of its own; given which of those are at their bounds, so are the shared ones. The two take turns
 * until the same bounds bind twice. All blocks change at once, so a few turns do for any number.
 */
final class ArrowWithinBounds {
  /** These only guard against cycling on rounding. */
  private static final int MOST_TURNS = 100;

  private static final int MOST_HALVINGS = 30;

  private final Arrow arrow;
  private final double[] lower;
  private final double[] upper;
  private final double[] nearestZero;
  private final boolean[] sharedSolved;

  ArrowWithinBounds(Arrow arrow, double[] lower, double[] upper) {
    this.arrow = arrow;
    this.lower = lower;
    this.upper = upper;
    nearestZero = Indices.tabulate(lower.length, j -> Math.max(lower[j], Math.min(upper[j], 0)));
    sharedSolved = new boolean[lower.length];
  }

  LinearSolution solve() {
    if (arrow.shared().length == 0) {
      return given(new double[0]);
    }
    double[] held = Indices.tabulate(lower.length, j -> Double.NaN);
    double[] shared = solveShared(held);
    LinearSolution best = given(shared);
    boolean wholeStep = true;
    for (int turn = 0; turn < MOST_TURNS; turn++) {
      double[] binding = boundsReached(best);
      if (wholeStep && Arrays.equals(binding, held)) {
        break;
      }
      held = binding;
      LinearSolution last = best;
      double[] from = shared;
      double[] target = solveShared(held);
      // The sum of squares is convex in the shared unknowns, so a short enough step gains.
      for (int halving = 0;
          halving < MOST_HALVINGS && !(best.residualNorm() < last.residualNorm());
          halving++) {
        double share = Math.scalb(1.0, -halving);
        wholeStep = halving == 0;
        shared = wholeStep ? target : Vectors.towards(from, target, share);
        best = given(shared);
      }
      if (!(best.residualNorm() < last.residualNorm())) {
        return last;
      }
    }
    return best;
  }

  /** Returns the bound that each of the blocks' own unknowns is at, and NaN for all others. */
  private double[] boundsReached(LinearSolution solution) {
    double[] binding =
        Indices.tabulate(
            lower.length,
            j ->
                solution.value(j) == lower[j] || solution.value(j) == upper[j]
                    ? solution.value(j)
                    : Double.NaN);
    for (int j : arrow.shared()) {
      binding[j] = Double.NaN;
    }
    return binding;
  }

  private double[] solveShared(double[] binding) {
    boolean[] held = new boolean[binding.length];
    double[] values = nearestZero.clone();
    for (int j = 0; j < held.length; j++) {
      held[j] = !Double.isNaN(binding[j]);
      values[j] = held[j] ? binding[j] : values[j];
    }
    Elimination reduced = new Elimination(arrow, values, held, null, LinearSolution.DEPENDENT);
    int[] kept = reduced.sharedUnknowns();
    LinearSolution solution =
        reduced.rest().solveWithin(Indices.gather(lower, kept), Indices.gather(upper, kept));
    double[] x = values.clone();
    Arrays.fill(sharedSolved, false);
    for (int k = 0; k < kept.length; k++) {
      x[kept[k]] = solution.value(k);
      sharedSolved[kept[k]] = solution.isSolved(k);
    }
    return Indices.gather(x, arrow.shared());
  }

  /** Returns the best solution that has these values for the shared unknowns. */
  private LinearSolution given(double[] shared) {
    double[] x = Indices.scatter(shared, arrow.shared(), new double[lower.length]);
    boolean[] solved = sharedSolved.clone();
    double residualNorm = 0;
    for (int b = 0; b < arrow.blocks(); b++) {
      int[] own = arrow.own(b);
      LinearSolution part =
          arrow
              .block(b)
              .given(shared)
              .solveWithin(Indices.gather(lower, own), Indices.gather(upper, own));
      for (int k = 0; k < own.length; k++) {
        x[own[k]] = part.value(k);
        solved[own[k]] = part.isSolved(k);
      }
      residualNorm = Triangle.hypotenuse(residualNorm, part.residualNorm());
    }
    return new LinearSolution(x, solved, residualNorm);
  }
}
