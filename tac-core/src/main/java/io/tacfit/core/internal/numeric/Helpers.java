package io.tacfit.core.internal.numeric;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that help with parallel jobs. Jobs often follow each other within microseconds, and
 * waking a thread takes far longer, so one that has finished stays awake briefly for the next.
 */
final class Helpers {
  /** Work for one helper. */
  @FunctionalInterface
  interface Errand {
    /** Calls {@code free} once, just before it ends, so that the next job finds this helper. */
    void run(Runnable free);
  }

  /** How long a thread spins before it sleeps, in nanoseconds: about what waking it would cost. */
  private static final long LINGER = 200_000;

  private static final Errand ASLEEP = free -> {};

  /** A slot for the next errand of each helper that is awake and free. */
  private static final Queue<AtomicReference<@Nullable Errand>> AWAKE =
      new ConcurrentLinkedQueue<>();

  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "tacfit-worker");
            thread.setDaemon(true);
            return thread;
          });

  private Helpers() {}

  static void send(Errand errand) {
    for (AtomicReference<@Nullable Errand> slot = AWAKE.poll(); slot != null; slot = AWAKE.poll()) {
      if (slot.compareAndSet(null, errand)) {
        return;
      }
    }
    THREADS.execute(() -> serve(errand));
  }

  /** Spins until something holds, but no longer than sleeping and waking would take. */
  @SuppressWarnings("ThreadPriorityCheck") // Only the speed depends on the yield.
  static void lingerUntil(BooleanSupplier holds) {
    long began = System.nanoTime();
    while (!holds.getAsBoolean() && System.nanoTime() - began < LINGER) {
      // A thread is often woken on its waker's core, where a bare spin would hold the other up.
      Thread.yield();
    }
  }

  private static void serve(Errand first) {
    Errand errand = first;
    while (errand != null) {
      AtomicReference<@Nullable Errand> slot = new AtomicReference<>();
      errand.run(() -> AWAKE.add(slot));
      // An aborted job interrupts its helpers, and that must not cancel the next one.
      Thread.interrupted();
      lingerUntil(() -> slot.get() != null);
      errand = slot.compareAndExchange(null, ASLEEP);
      AWAKE.remove(slot);
    }
  }
}
