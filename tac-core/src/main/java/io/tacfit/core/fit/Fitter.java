package io.tacfit.core.fit;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import io.tacfit.core.Problem;
import io.tacfit.core.ProgressListener;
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
import io.tacfit.core.internal.optimum.Rival;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.search.AutoSearch;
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
  private final Chain chain;
  private final Execution execution;
  private final ToIntFunction<Fit> solution;
  private final @Nullable Duration timeLimit;
  private final BooleanSupplier stop;

  /** Creates a fitter that uses all cores where that pays. */
  public Fitter(Search search, Refiner refiner) {
    this(
        new Chain(search, refiner, search instanceof AutoSearch),
        Execution.SERIAL.withThreads(Runtime.getRuntime().availableProcessors()),
        fit -> 0,
        null,
        () -> false);
  }

  private Fitter(
      Chain chain,
      Execution execution,
      ToIntFunction<Fit> solution,
      @Nullable Duration timeLimit,
      BooleanSupplier stop) {
    this.chain = chain;
    this.execution = execution;
    this.solution = solution;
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
    return new Fitter(chain, other, solution, timeLimit, stop);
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
    return new Fitter(chain, execution, fit -> number, timeLimit, stop);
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
    return new Fitter(
        chain,
        execution,
        fit -> 1 + fit.solutions().stream().map(Solution::kind).toList().indexOf(kind),
        timeLimit,
        stop);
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
    return new Fitter(chain, execution, solution, limit, stop);
  }

  /**
   * Stops as {@link #withTimeLimit} does once a signal is true, which it must then stay. It is
   * asked often, from any thread. A fit that has not begun by then throws {@link
   * io.tacfit.core.NoFitException}.
   */
  public Fitter withStopSignal(BooleanSupplier signal) {
    return new Fitter(chain, execution, solution, timeLimit, signal);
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
    SolvedFit best =
        Fitting.fit(
            BoundProblem.from(problem), chain, how.withDeadline(new Deadline(timeLimit, stop)));
    // What was cut short lists no solutions to choose from.
    int number = best.optimum().wasCutShort() ? 0 : solution.applyAsInt(best);
    return number == 0 ? best : Fitting.atSolution(best, number, chain.refiner());
  }

  Execution execution() {
    return execution;
  }

  /** Returns this fitter for one of many fits that share the threads and the listener. */
  Fitter asPart(int threads) {
    return executed(Execution.SERIAL.withThreads(threads));
  }
}
