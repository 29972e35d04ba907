package io.tacfit.core.internal.model;

import io.tacfit.core.ProgressListener;

/** How many threads a fit may use, and who hears of its progress. */
public record Execution(int threads, ProgressListener progress) {
  public static final Execution SERIAL = new Execution(1, (task, done, total) -> {});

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
}
