package io.tacfit.core.fit;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.ProgressListener;
import io.tacfit.core.Proof;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.Solution;
import io.tacfit.core.Trace;
import io.tacfit.core.internal.fit.Fitting;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Deadline;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Meter;
import io.tacfit.core.internal.optimum.Chain;
import io.tacfit.core.internal.optimum.ProvedOptimum;
import io.tacfit.core.internal.optimum.Rival;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.ProveSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.core.text.Words;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Searches, refines each candidate, and keeps the best.
 *
 * <pre>{@code
 * Fitter fitter = new Fitter(AutoSearch.standard(), new VarPro()).withThreads(1);
 * Fit fit = fitter.fit(problem);
 * }</pre>
 *
 * <p>Immutable and thread-safe. The same problem gives the same bits, whatever the thread count. To
 * cancel a fit, interrupt the thread that called it.
 */
public final class Fitter {
  /**
   * Which fit is reported.
   *
   * @param solution gives its number among the solutions; null for the best
   * @param gap that of its proof, or NaN for none
   */
  private record Result(@Nullable ToIntFunction<Fit> solution, double gap) {}

  private final Chain chain;
  private final Execution execution;
  private final Result result;
  private final @Nullable Duration timeLimit;
  private final BooleanSupplier stop;

  /** Creates a fitter that uses all cores where that pays. */
  public Fitter(Search search, Refiner refiner) {
    this(
        new Chain(search, refiner, search instanceof AutoSearch),
        Execution.SERIAL.withThreads(Runtime.getRuntime().availableProcessors()),
        new Result(null, search instanceof ProveSearch ? Proof.DEFAULT_GAP : Double.NaN),
        null,
        () -> false);
  }

  private Fitter(
      Chain chain,
      Execution execution,
      Result result,
      @Nullable Duration timeLimit,
      BooleanSupplier stop) {
    this.chain = chain;
    this.execution = execution;
    this.result = result;
    this.timeLimit = timeLimit;
    this.stop = stop;
  }

  /**
   * Sets the most threads that one call uses; with 1, all work stays on the caller's.
   *
   * @throws InputException if the count is not from 1 to 1024
   */
  public Fitter withThreads(int threads) {
    if (threads < 1 || threads > 1024) {
      throw new InputException("the number of threads must be from 1 to 1024, not " + threads);
    }
    return executed(execution.withThreads(threads));
  }

  /** Sets who hears how a fit is getting on. */
  public Fitter withProgress(ProgressListener listener) {
    return executed(execution.withProgress(listener));
  }

  private Fitter executed(Execution other) {
    return new Fitter(chain, other, result, timeLimit, stop);
  }

  private Fitter reporting(@Nullable ToIntFunction<Fit> solution, double gap) {
    if (solution != null && !Double.isNaN(gap)) {
      throw new InputException(
          "a proof (--prove) cannot be combined with another solution (--solution), since it is of"
              + " the best fit; choose the branch with bounds instead");
    }
    return new Fitter(chain, execution, new Result(solution, gap), timeLimit, stop);
  }

  /**
   * Follows each fit with a {@link Proof} that nothing is better by more than a share of its sum of
   * squares. A better fit that the proof finds becomes the result. It needs the module tac-prove,
   * and stops at the time limit or, without one, after a fixed amount of work.
   *
   * @throws InputException unless the gap is from 1e-9 to below 1
   */
  public Fitter withProof(double gap) {
    if (!(gap >= 1e-9 && gap < 1)) {
      throw new InputException(
          "the gap of a proof must be from 1e-9 to below 1, not " + Words.number(gap));
    }
    return reporting(result.solution(), gap);
  }

  /**
   * Reports one of {@link Fit#solutions}, counted from 1, in place of the best, which is 0. The
   * best is then among its solutions. A fit that lists fewer is refused.
   *
   * @throws InputException if the number is negative
   */
  public Fitter withSolution(int number) {
    if (number < 0) {
      throw new InputException("solutions are counted from 1, so there is no solution " + number);
    }
    return reporting(number == 0 ? null : fit -> number, result.gap());
  }

  /**
   * Reports the first of {@link Fit#solutions} that is of a kind, such as {@code positive}; or the
   * best, where none is.
   *
   * @throws InputException if there is no such {@link io.tacfit.core.Solution#kind}
   */
  public Fitter withSolution(String kind) {
    List<String> kinds = Rival.Kind.names();
    if (!kinds.contains(kind)) {
      throw new InputException(
          "there is no kind of solution named " + kind + "; there are " + Words.list(kinds));
    }
    return reporting(
        fit -> 1 + fit.solutions().stream().map(Solution::kind).toList().indexOf(kind),
        result.gap());
  }

  /**
   * Stops each fit's search and refiner after so long. The fit is then the best so far, is not
   * converged, and warns {@code stopped-early}. It depends on the machine's speed. A search goes on
   * until it has some fit, and the grid to the end of a round.
   *
   * @throws InputException unless the time is above zero, and under a century
   */
  public Fitter withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero() || limit.toDays() > 36_500) {
      throw new InputException("the time limit must be above zero, and under a century");
    }
    return new Fitter(chain, execution, result, limit, stop);
  }

  /**
   * Stops as {@link #withTimeLimit} does once a signal is true, which it must then stay. It is
   * asked often, from any thread. A fit that has not begun by then throws {@link
   * io.tacfit.core.NoFitException}.
   */
  public Fitter withStopSignal(BooleanSupplier signal) {
    return new Fitter(chain, execution, result, timeLimit, signal);
  }

  /**
   * Fits a problem. A fit that did not converge is still returned, and says so.
   *
   * @throws InputException if there are fewer rows than parameters, or the search lacks a setting
   * @throws io.tacfit.core.NoFitException if the model is not finite at any point tried
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays
   *     set
   */
  public Fit fit(Problem problem) {
    return fit(problem, execution);
  }

  /** Fits a problem as {@link #fit} does, on one thread, and counts the evaluations on the way. */
  public Trace trace(Problem problem) {
    Meter meter = new Meter(problem.data().size());
    Fit fit = fit(problem, execution.withThreads(1).withMeter(meter));
    return new Trace(fit, meter.endingAt(fit.statistics().ssr()));
  }

  private Fit fit(Problem problem, Execution how) {
    if (stop.getAsBoolean()) {
      throw new NoFitException("the work was stopped before this fit began");
    }
    BoundProblem bound = BoundProblem.from(problem);
    Execution limited = how.withDeadline(new Deadline(timeLimit, stop));
    if (!Double.isNaN(result.gap())) {
      return Fitting.proved(
          bound,
          limited,
          running ->
              chain.search() instanceof ProveSearch
                  ? ProvedOptimum.bySearching(running, chain.refiner(), result.gap())
                  : ProvedOptimum.after(running, chain, result.gap()));
    }
    SolvedFit best = Fitting.fit(bound, chain, limited);
    ToIntFunction<Fit> solution = result.solution();
    // What was cut short lists no solutions to choose from.
    int number = (solution == null || best.optimum().wasCutShort()) ? 0 : solution.applyAsInt(best);
    return number == 0 ? best : Fitting.atSolution(best, number, chain.refiner());
  }

  Search search() {
    return chain.search();
  }

  /** Returns this fitter with a grid search in place of its own search. */
  Fitter withGrid(TacSearch grid) {
    return new Fitter(new Chain(grid, chain.refiner(), false), execution, result, timeLimit, stop);
  }

  Execution execution() {
    return execution;
  }

  /** Returns this fitter for one of many fits that share the threads and the listener. */
  Fitter asPart(int threads) {
    return executed(Execution.SERIAL.withThreads(threads));
  }
}
