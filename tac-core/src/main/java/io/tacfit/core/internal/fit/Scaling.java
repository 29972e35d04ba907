package io.tacfit.core.internal.fit;

import java.util.stream.IntStream;

/**
 * What the times of one job on two thread counts imply under Amdahl's law, by which p threads take
 * {@code f + (1 - f)/p} of the time of one. A figure that the times do not support is NaN.
 *
 * @param baseThreads the count compared against
 * @param threads the other count
 * @param speedUp the time on the former, over the time on the latter
 * @param cores those of the machine that was timed
 */
public record Scaling(int baseThreads, int threads, double speedUp, int cores) {
  /** Returns 1, 2, 4 and so on below a number of cores, and then that number. */
  public static int[] doublingsTo(int cores) {
    return IntStream.concat(IntStream.iterate(1, n -> n < cores, n -> 2 * n), IntStream.of(cores))
        .toArray();
  }

  /** Returns the speed-up as a share of the ideal one. */
  public double efficiency() {
    return speedUp * baseThreads / threads;
  }

  /** Returns the f that gives this speed-up: against one thread, Karp and Flatt's metric. */
  public double serialFraction() {
    // Threads that share a core would pass for serial work.
    if (threads == baseThreads || Math.max(threads, baseThreads) > cores) {
      return Double.NaN;
    }
    double base = 1.0 / baseThreads;
    double other = 1.0 / threads;
    double fraction = (base - speedUp * other) / (speedUp * (1 - other) - (1 - base));
    // No share of serial work explains a loss, or a gain beyond the ideal.
    return (fraction >= 0 && fraction < 1) ? fraction : Double.NaN;
  }

  /** Returns the speed-up over one thread that the law predicts on so many cores. */
  public double predictedSpeedUp(int onCores) {
    double fraction = serialFraction();
    return onCores < 1 ? Double.NaN : 1 / (fraction + (1 - fraction) / onCores);
  }
}
