package io.tacfit.bench.suite;

import io.tacfit.core.Fit;
import io.tacfit.core.Warning;
import io.tacfit.refine.Fitters;
import io.tacfit.testkit.GeneratedProblem;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the standard fitter did on one problem.
 *
 * @param ssrRatio its sum of squares over the reference's; NaN after an exception
 * @param millis wall-clock time to parse, bind and fit
 * @param error what was thrown, if anything
 */
record Outcome(
    String family,
    int index,
    int rows,
    boolean solved,
    double ssrRatio,
    List<String> warnings,
    double millis,
    @Nullable String error) {

  /** Fits the first problems of each family, in parallel; the result is by family, then index. */
  static List<Outcome> ofAll(List<String> families, long seed, int problems) {
    // Families take turns, or one thread would be left with all the slow problems.
    Outcome[] outcomes = new Outcome[Math.multiplyExact(families.size(), problems)];
    IntStream.range(0, outcomes.length)
        .parallel()
        .forEach(
            job -> {
              int family = job % families.size();
              int index = job / families.size();
              outcomes[family * problems + index] = of(families.get(family), seed, index);
            });
    return List.of(outcomes);
  }

  private static Outcome of(String family, long seed, int index) {
    GeneratedProblem experiment = GeneratedProblem.of(family, seed, index);
    int rows = experiment.problem().data().size();
    long start = System.nanoTime();
    try {
      Fit fit = Fitters.standard().withThreads(1).fit(experiment.problem());
      List<String> warnings = fit.warnings().stream().map(Warning::code).distinct().toList();
      double ssr = fit.statistics().ssr();
      double millis = millisSince(start);
      double reference = experiment.referenceSsr();
      boolean solved = experiment.isSolvedBy(ssr);
      return new Outcome(family, index, rows, solved, ssr / reference, warnings, millis, null);
    } catch (RuntimeException e) {
      return new Outcome(
          family, index, rows, false, Double.NaN, List.of(), millisSince(start), e.toString());
    }
  }

  boolean warned() {
    return !warnings.isEmpty();
  }

  private static double millisSince(long start) {
    return (System.nanoTime() - start) / 1e6;
  }
}
