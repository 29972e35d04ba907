package io.tacfit.core.internal.numeric;

/**
 * The work that simulations have done on each thread, at about one a nanosecond. What a trial costs
 * them cannot be foretold, so they count it here, and a search reads it. Unlike a clock it is the
 * same on every run.
 */
public final class SimulationWork {
  private static final ThreadLocal<double[]> DONE = ThreadLocal.withInitial(() -> new double[1]);

  private SimulationWork() {}

  public static void add(double work) {
    DONE.get()[0] += Math.rint(work);
  }

  /** Returns this thread's total; only its differences mean anything. */
  public static double total() {
    return DONE.get()[0];
  }
}
