package io.tacfit.core.internal.model;

import io.tacfit.core.ProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * How a fit runs.
 *
 * @param threads the most threads that it may use
 * @param progress who hears how it is getting on
 * @param meter what counts its evaluations, if anything does
 */
public record Execution(int threads, ProgressListener progress, @Nullable Meter meter) {
  public static final Execution SERIAL = new Execution(1, (task, done, total) -> {}, null);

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
    return new Execution(count, progress, meter);
  }

  public Execution withProgress(ProgressListener listener) {
    return new Execution(threads, listener, meter);
  }

  public Execution withMeter(@Nullable Meter other) {
    return new Execution(threads, progress, other);
  }

  /** Returns this for a part of the work, whose progress is of no interest. */
  public Execution silent() {
    return withProgress(SERIAL.progress);
  }
}
