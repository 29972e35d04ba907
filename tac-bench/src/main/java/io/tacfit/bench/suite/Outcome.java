package io.tacfit.bench.suite;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Solution;
import io.tacfit.core.Trace;
import io.tacfit.core.Warning;
import io.tacfit.core.spi.Projector;
import io.tacfit.testkit.GeneratedProblem;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one chain did on one problem.
 *
 * @param ssrRatio its sum of squares over the reference's; NaN after an exception
 * @param remarks all that a reader is told: warnings, notable solutions and failed checks
 * @param negativeBranch whether it has more negative values than the optimum next to the truth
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
    List<String> remarks,
    boolean negativeBranch,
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
      double millis = millisSince(start);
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
          remarks(trace.fit()),
          isNegativeBranch(trace.fit(), generated),
          trace.total().evaluations(),
          millis,
          null);
    } catch (RuntimeException e) {
      return new Outcome(
          family,
          index,
          rows,
          Verdict.ERROR,
          Double.NaN,
          List.of(),
          List.of(),
          false,
          Double.NaN,
          millisSince(start),
          e.toString());
    }
  }

  private static List<String> remarks(Fit fit) {
    return Stream.of(
            fit.warnings().stream().map(Warning::code),
            fit.solutions().stream().filter(Solution::notable).map(Solution::kind),
            fit.checks().stream().filter(Check::failed).map(Check::name))
        .flatMap(each -> each)
        .distinct()
        .toList();
  }

  /**
   * Counting allows for like terms in another order. In a wave, only a frequency has a sign to get
   * wrong.
   */
  private static boolean isNegativeBranch(Fit fit, GeneratedProblem generated) {
    Problem problem = generated.problem();
    Projector projector = Projector.of(problem);
    double[] meant =
        projector
            .descend(
                projector.nonlinearValues(
                    problem.estimate(
                        problem.parameters().stream()
                            .mapToDouble(generated.truth()::get)
                            .toArray())))
            .estimate()
            .values();
    List<String> frequencies =
        problem.parameters().stream()
            .filter(name -> fit.search().axes().getOrDefault(name, "").startsWith("period"))
            .toList();
    List<String> signed = frequencies.isEmpty() ? problem.parameters() : frequencies;
    return signed.stream().filter(name -> fit.parameter(name).estimate() < 0).count()
        > signed.stream().filter(name -> meant[problem.parameters().indexOf(name)] < 0).count();
  }

  boolean silentlyNegative() {
    return negativeBranch && remarks.isEmpty();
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
