package io.tacfit.core.internal.model;

import io.tacfit.core.ProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * How a fit runs.
 *
 * @param threads the most threads that it may use
 * @param progress who hears how it is getting on
 * @param meter what counts its evaluations, if anything does
 * @param deadline when it must stop
 */
public record Execution(
    int threads, ProgressListener progress, @Nullable Meter meter, Deadline deadline) {
  public static final Execution SERIAL =
      new Execution(1, (task, done, total) -> {}, null, Deadline.NEVER);

  /** Counts the finished steps of a task that several threads work on. */
  public static final class Tally {
    private final ProgressListener listener;
    private final String task;
    private final int total;
    private int done;

    private Tally(ProgressListener listener, String task, int total) {
      this.listener = listener;
      this.task = task;
      this.total = total;
    }

    public synchronized void step() {
      listener.advanced(task, ++done, total);
    }
  }

  public Tally tally(String task, int total) {
    return new Tally(progress, task, total);
  }

  public Execution withThreads(int count) {
    return new Execution(count, progress, meter, deadline);
  }

  public Execution withProgress(ProgressListener listener) {
    return new Execution(threads, listener, meter, deadline);
  }

  public Execution withMeter(@Nullable Meter other) {
    return new Execution(threads, progress, other, deadline);
  }

  public Execution withDeadline(Deadline other) {
    return new Execution(threads, progress, meter, other);
  }

  /** Returns this for whatever is done with an optimum, which is neither counted nor limited. */
  public Execution afterwards() {
    return new Execution(threads, progress, null, Deadline.NEVER);
  }

  /** Returns this for a part of the work, whose progress is of no interest. */
  public Execution silent() {
    return withProgress(SERIAL.progress);
  }
}
