package io.tacfit.cli;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets a command that is interrupted, as by Ctrl-C, print what it has before the process ends. */
final class Interruption {
  /** A plug-in may never look up from its work, and the user is not kept waiting for it. */
  private static final int MOST_SECONDS = 10;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean come;
  private volatile boolean awaited;
  private @Nullable Thread dispensable;

  boolean hasCome() {
    return come;
  }

  /** From now on there will be something to print. */
  void awaitResults() {
    awaited = true;
  }

  /** Tells the command to stop, and returns when it has finished. */
  void raise() {
    synchronized (this) {
      come = true;
      if (dispensable != null) {
        dispensable.interrupt();
      }
    }
    try {
      if (awaited && !finished.await(MOST_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("tacfit: interrupted before there was a result");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void finish() {
    finished.countDown();
  }

  /** Does work that the result can do without, and returns nothing if it is interrupted. */
  <T> Optional<T> unlessRaised(Supplier<T> work) {
    synchronized (this) {
      if (come) {
        return Optional.empty();
      }
      dispensable = Thread.currentThread();
    }
    try {
      return Optional.of(work.get());
    } catch (CancellationException e) {
      return Optional.empty();
    } finally {
      synchronized (this) {
        dispensable = null;
        Thread.interrupted();
      }
    }
  }
}
