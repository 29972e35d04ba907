package io.tacfit.bench.suite;

import io.tacfit.core.Problem;
import io.tacfit.core.spi.Projector;
import io.tacfit.core.spi.Unknown;
import io.tacfit.core.text.Words;
import io.tacfit.testkit.GeneratedProblem;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * What each problem gives away about its nonlinear parameters, for the searches that need ranges or
 * starts. Both are shares of the true value's size, and zero gives nothing.
 *
 * @param rangeWidth the width of a range, which holds the truth at a random place
 * @param startError the furthest that a start lies from the truth
 */
record Hints(double rangeWidth, double startError) {
  static final Hints NONE = new Hints(0, 0);

  /** Poses a problem with hints that depend on it alone, so that every chain gets the same. */
  Problem pose(GeneratedProblem generated) {
    Problem problem = generated.problem();
    if (equals(NONE)) {
      return problem;
    }
    // Unmixed, similar seeds would give java.util.Random similar first draws.
    Random dice = new Random(new SplittableRandom(generated.truth().hashCode()).nextLong());
    for (Unknown unknown : Projector.of(problem).nonlinear()) {
      double truth = Objects.requireNonNull(generated.truth().get(unknown.name()));
      double size = truth == 0 ? 1 : Math.abs(truth);
      // A centred range would hand the truth to any search that tries the middle.
      double low = truth - dice.nextDouble() * rangeWidth * size;
      double start = truth + (2 * dice.nextDouble() - 1) * startError * size;
      if (rangeWidth > 0) {
        problem = problem.withRange(unknown.name(), low, low + rangeWidth * size);
      }
      if (startError > 0) {
        problem = problem.withStart(unknown.name(), start);
      }
    }
    return problem;
  }

  String describe() {
    if (equals(NONE)) {
      return "No ranges or starts are given.";
    }
    String range =
        "a range that holds its true value and is " + percent(rangeWidth) + " of it wide";
    String start = "a start within " + percent(startError) + " of its true value";
    return "Each nonlinear parameter is given "
        + (startError == 0 ? range : rangeWidth == 0 ? start : range + ", and " + start)
        + ".";
  }

  private static String percent(double share) {
    return Words.number(100 * share) + "%";
  }
}
