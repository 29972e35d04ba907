package io.tacfit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.tacfit.core.Estimate;
import io.tacfit.core.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** The assertions that the contracts share. */
final class Checks {
  static final int THREADS = 4;

  /** A fitter accepts a claim of convergence that is this near the optimum's sum of squares. */
  private static final double NEAR_ENOUGH = 1e-6;

  /** Two ways to sum the same squares differ by no more than this share. */
  private static final double ROUNDING = 1e-9;

  private Checks() {}

  static void assertReaches(Estimate optimum, Estimate found, String where) {
    assertTrue(
        found.ssr() <= optimum.ssr() * (1 + NEAR_ENOUGH),
        () -> where + ": it ended at " + describe(found) + ", not at " + describe(optimum));
  }

  static void assertNoWorse(Estimate start, Estimate found) {
    assertTrue(
        found.ssr() <= start.ssr() * (1 + ROUNDING),
        () -> "it ended at " + describe(found) + ", above the start " + describe(start));
  }

  static void assertTrueSsr(Problem problem, Estimate estimate) {
    double ssr = problem.estimate(estimate.values()).ssr();
    assertEquals(
        ssr,
        estimate.ssr(),
        Double.isFinite(ssr) ? ROUNDING * ssr : 0,
        () -> "the sum of squares at " + Arrays.toString(estimate.values()));
  }

  static void assertWithinBounds(Problem problem, Estimate estimate) {
    double[] values = estimate.values();
    for (int p = 0; p < values.length; p++) {
      assertTrue(
          values[p] >= problem.lowerBounds()[p] && values[p] <= problem.upperBounds()[p],
          problem.parameters().get(p) + " is outside its bounds, at " + values[p]);
    }
  }

  /** Runs a call during which this thread is interrupted, and clears the flag afterwards. */
  static void assertCancelled(Executable call) {
    try {
      assertThrows(CancellationException.class, call, "it must stop when interrupted");
      assertTrue(Thread.currentThread().isInterrupted(), "it cleared the interrupt flag");
    } finally {
      Thread.interrupted();
    }
  }

  /** Gives each of {@link #THREADS} threads its own task, and expects the bits it gives alone. */
  static void assertSameWhenConcurrent(int rounds, IntFunction<double[]> task)
      throws InterruptedException {
    List<double[]> alone = IntStream.range(0, THREADS).mapToObj(task).toList();
    CyclicBarrier together = new CyclicBarrier(THREADS);
    List<Callable<double[]>> calls =
        IntStream.range(0, THREADS)
            .<Callable<double[]>>mapToObj(
                thread ->
                    () -> {
                      together.await();
                      return task.apply(thread);
                    })
            .toList();
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (int round = 0; round < rounds; round++) {
        List<Future<double[]>> results = pool.invokeAll(calls);
        for (int thread = 0; thread < THREADS; thread++) {
          assertArrayEquals(
              alone.get(thread), results.get(thread).get(), "alone, and among concurrent calls");
        }
      }
    } catch (ExecutionException e) {
      fail("it threw among concurrent calls, but not alone", e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  private static String describe(Estimate estimate) {
    return Arrays.toString(estimate.values()) + " with SSR " + estimate.ssr();
  }
}
