package io.tacfit.core.internal.model;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * When a fit must give the best that it has. Searches and descents ask between their steps.
 * Thread-safe.
 */
public final class Deadline {
  public static final Deadline NEVER = new Deadline(null, () -> false);

  /** Ends a plug-in's work, which does not ask. */
  public static final class Passed extends CancellationException {
    private static final long serialVersionUID = 1;

    /** The best point that it had evaluated. */
    public final double[] best;

    public Passed(double[] best) {
      super("the time was up");
      this.best = best;
    }
  }

  private final @Nullable Duration limit;
  private final BooleanSupplier signal;
  private final long began = System.nanoTime();

  /** Takes how long from now, and what says to stop sooner. */
  public Deadline(@Nullable Duration limit, BooleanSupplier signal) {
    this.limit = limit;
    this.signal = signal;
  }

  public boolean hasTimeLimit() {
    return limit != null;
  }

  public boolean hasPassed() {
    return signal.getAsBoolean() || (limit != null && System.nanoTime() - began >= limit.toNanos());
  }
}
