package io.tacfit.testkit;

import java.util.concurrent.Phaser;

/** A field that concurrent calls overwrite for one another every time, not just by bad luck. */
final class SharedField<T> {
  private final Thread owner = Thread.currentThread();
  private final Phaser overlap = new Phaser(Checks.THREADS);
  private volatile T field;

  T writeThenRead(T value) {
    field = value;
    awaitOthers();
    T read = field;
    awaitOthers();
    return read;
  }

  private void awaitOthers() {
    if (!Thread.currentThread().equals(owner)) {
      overlap.arriveAndAwaitAdvance();
    }
  }
}
