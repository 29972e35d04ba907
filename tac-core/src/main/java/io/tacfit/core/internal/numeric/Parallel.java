package io.tacfit.core.internal.numeric;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads. Callers store each task's result under its number and
 * reduce in that order, so no result depends on the thread count.
 */
public final class Parallel {
  /** One task. Tasks with the same worker number never overlap, so they can share a workspace. */
  @FunctionalInterface
  public interface Task {
    void run(int worker, int index);
  }

  /** The nanoseconds of work for each thread below which waking it costs more than it gains. */
  public static final double WORTH_A_THREAD = 3e5;

  /** While a thread works for a job, the most threads that its task may use in turn. */
  private static final ThreadLocal<@Nullable Integer> ALLOWANCE = new ThreadLocal<>();

  private final int count;
  private final Task task;
  private final int allowance;
  private final AtomicInteger next = new AtomicInteger();
  private final List<Thread> helpers = new CopyOnWriteArrayList<>();
  private @Nullable Throwable failure;
  private double simulatedByHelpers;

  private Parallel(int count, Task task, int allowance) {
    this.allowance = allowance;
    this.count = count;
    this.task = task;
  }

  /** Throws if this thread was interrupted, and leaves the flag set for the caller's caller. */
  public static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the fit was interrupted");
    }
  }

  /** Returns so many threads, or fewer if the caller is itself one of several on a job. */
  public static int available(int threads) {
    Integer allowance = threads > 1 ? ALLOWANCE.get() : null;
    return allowance == null ? threads : Math.min(threads, allowance);
  }

  /** Runs code that is not told how many threads it may use; it can then ask for {@link #lent}. */
  public static void lending(int threads, Runnable code) {
    Integer outer = ALLOWANCE.get();
    ALLOWANCE.set(available(threads));
    try {
      code.run();
    } finally {
      ALLOWANCE.set(outer);
    }
  }

  /** Returns the threads that the caller's own caller has left it. */
  public static int lent() {
    Integer allowance = ALLOWANCE.get();
    return allowance == null ? 1 : allowance;
  }

  /** Runs tasks {@code 0} to {@code count - 1}, and rethrows the first failure as it is. */
  public static void forEach(int count, int threads, Task task) {

    int workers = Math.min(count, count > 1 ? available(threads) : 1);
    if (workers <= 1) {
      for (int index = 0; index < count; index++) {
        checkCancelled();
        task.run(0, index);
      }
      return;
    }
    Parallel job = new Parallel(count, task, available(threads) / workers);
    for (int worker = 1; worker < workers; worker++) {
      int number = worker;
      Helpers.send(free -> job.help(number, free));
    }
    job.drain(0);
    // The helpers' last tasks usually end sooner than a sleeping thread could be woken.
    Helpers.lingerUntil(job.helpers::isEmpty);
    job.awaitHelpers();
  }

  private void help(int worker, Runnable free) {
    synchronized (this) {
      // A helper that wakes after the work is gone is not waited for.
      if (next.get() >= count) {
        free.run();
        return;
      }
      helpers.add(Thread.currentThread());
    }
    double before = SimulationWork.total();
    drain(worker);
    double simulated = SimulationWork.total() - before;
    free.run();
    synchronized (this) {
      simulatedByHelpers += simulated;
      helpers.remove(Thread.currentThread());
      notifyAll();
    }
  }

  private void drain(int worker) {
    Integer outer = ALLOWANCE.get();
    ALLOWANCE.set(allowance);
    try {

      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        checkCancelled();
        task.run(worker, index);
      }
    } catch (Throwable e) {
      // Other JVM languages throw checked exceptions without declaring them.
      abort(e);
    } finally {
      ALLOWANCE.set(outer);
    }
  }

  private synchronized void abort(Throwable cause) {
    if (failure == null) {
      failure = cause;
      next.set(count);
      helpers.forEach(Thread::interrupt);
    }
  }

  private synchronized void awaitHelpers() {
    boolean interrupted = false;
    while (!helpers.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
        abort(new CancellationException("the fit was interrupted"));
      }
    }
    // The caller counts the same as if it had done it all.
    SimulationWork.add(simulatedByHelpers);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure != null) {
      Parallel.<RuntimeException>rethrow(failure);
    }
  }

  @SuppressWarnings("unchecked") // The caller sees what it would have seen on one thread.
  private static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
