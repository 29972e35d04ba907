package io.tacfit.core.internal.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A workspace for each of a job's workers, made when it is first asked for. Thread-safe. */
public final class Spares<T> {
  private final Supplier<T> maker;
  private final List<T> made = new ArrayList<>();

  public Spares(Supplier<T> maker) {
    this.maker = maker;
  }

  public synchronized T get(int worker) {
    while (made.size() <= worker) {
      made.add(maker.get());
    }
    return made.get(worker);
  }
}
