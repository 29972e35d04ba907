package io.tacfit.core.fit;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.ProgressListener;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.Trace;
import io.tacfit.core.internal.fit.Fitting;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Meter;
import io.tacfit.core.internal.problem.BoundProblem;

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
  private final Search search;
  private final Refiner refiner;
  private final Execution execution;
  private final int solution;

  /** Creates a fitter that uses all cores where that pays. */
  public Fitter(Search search, Refiner refiner) {
    this(
        search,
        refiner,
        Execution.SERIAL.withThreads(Runtime.getRuntime().availableProcessors()),
        0);
  }

  private Fitter(Search search, Refiner refiner, Execution execution, int solution) {
    this.search = search;
    this.refiner = refiner;
    this.execution = execution;
    this.solution = solution;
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
    return new Fitter(search, refiner, execution.withThreads(threads), solution);
  }

  /** Sets who hears how a fit is getting on. */
  public Fitter withProgress(ProgressListener listener) {
    return new Fitter(search, refiner, execution.withProgress(listener), solution);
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
    return new Fitter(search, refiner, execution, number);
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
    SolvedFit best = Fitting.fit(BoundProblem.from(problem), search, refiner, how);
    return solution == 0 ? best : Fitting.atSolution(best, solution, refiner);
  }

  Execution execution() {
    return execution;
  }

  /** Returns this fitter for one of many fits that share the threads and the listener. */
  Fitter asPart(int threads) {
    return new Fitter(search, refiner, Execution.SERIAL.withThreads(threads), solution);
  }
}
