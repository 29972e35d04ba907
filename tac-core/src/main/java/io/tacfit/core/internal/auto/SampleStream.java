package io.tacfit.core.internal.auto;

import java.util.function.Supplier;
import org.apache.commons.math3.primes.Primes;

/**
 * One move's low-discrepancy sequence in the unit cube. What other moves draw does not affect it.
 */
final class SampleStream {

  private long drawn;

  SampleStream(Move move) {
    drawn = move.firstSample;
  }

  private SampleStream(long drawn) {
    this.drawn = drawn;
  }

  /** Skips so many samples, and returns what gives a stream of those, as often as it is asked. */
  Supplier<SampleStream> setAside(int count) {
    long first = drawn;
    drawn += count;
    return () -> new SampleStream(first);
  }

  double[][] next(int count, int dimensions) {
    // Multiples of the roots of distinct primes fill the cube evenly and never repeat.
    double[] steps = new double[dimensions];
    for (int d = 0, prime = 1; d < dimensions; d++) {
      prime = Primes.nextPrime(prime + 1);
      steps[d] = Math.sqrt(prime) % 1;
    }
    double[][] points = new double[count][dimensions];
    for (double[] point : points) {
      drawn++;
      for (int d = 0; d < dimensions; d++) {
        double position = 0.5 + drawn * steps[d];
        point[d] = position - Math.floor(position);
      }
    }
    return points;
  }
}
