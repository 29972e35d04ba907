package io.tacfit.bench.suite;

import io.tacfit.core.Trace;
import io.tacfit.core.Warning;
import io.tacfit.testkit.GeneratedProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one chain did on one problem.
 *
 * @param ssrRatio its sum of squares over the reference's; NaN after an exception
 * @param evaluations of the model and of its Jacobian, in the whole fit; NaN after an exception
 * @param millis wall-clock time to parse, bind and fit
 * @param error what was thrown, if anything
 */
record Outcome(
    String family,
    int index,
    int rows,
    Verdict verdict,
    double ssrRatio,
    List<String> warnings,
    double evaluations,
    double millis,
    @Nullable String error) {

  /** A silent miss is the worst: a wrong answer that gives the user no reason to doubt it. */
  enum Verdict {
    SOLVED,
    SILENT_MISS,
    WARNED_MISS,
    ERROR
  }

  static Outcome of(
      Chain chain, Hints hints, String family, int index, GeneratedProblem generated) {
    int rows = generated.problem().data().size();
    long start = System.nanoTime();
    try {
      Trace trace = chain.fitter().trace(hints.pose(generated));
      List<String> warnings =
          trace.fit().warnings().stream().map(Warning::code).distinct().toList();
      double ssr = trace.fit().statistics().ssr();
      Verdict miss = warnings.isEmpty() ? Verdict.SILENT_MISS : Verdict.WARNED_MISS;
      return new Outcome(
          family,
          index,
          rows,
          generated.isSolvedBy(ssr) ? Verdict.SOLVED : miss,
          ssr / generated.referenceSsr(),
          warnings,
          trace.total().evaluations(),
          millisSince(start),
          null);
    } catch (RuntimeException e) {
      return new Outcome(
          family,
          index,
          rows,
          Verdict.ERROR,
          Double.NaN,
          List.of(),
          Double.NaN,
          millisSince(start),
          e.toString());
    }
  }

  boolean solved() {
    return verdict == Verdict.SOLVED;
  }

  boolean warned() {
    return !warnings.isEmpty();
  }

  private static double millisSince(long start) {
    return (System.nanoTime() - start) / 1e6;
  }
}
