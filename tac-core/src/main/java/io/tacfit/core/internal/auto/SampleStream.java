package io.tacfit.core.internal.auto;

/**
 * One move's low-discrepancy sequence in the unit cube. What other moves draw does not affect it.
 */
final class SampleStream {

  private long drawn;

  /** The name, not the position among the moves, says where it begins. */
  SampleStream(Move move) {
    drawn = move.name().hashCode() & 0xffff;
  }

  double[][] next(int count, int dimensions) {
    // Multiples of the roots of distinct primes fill the cube evenly and never repeat.
    double[] steps = new double[dimensions];
    for (int d = 0, prime = 1; d < dimensions; d++) {
      prime = nextPrime(prime);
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

  private static int nextPrime(int after) {
    for (int candidate = after + 1; ; candidate++) {
      int divisor = 2;
      while (divisor * divisor <= candidate && candidate % divisor != 0) {
        divisor++;
      }
      if (divisor * divisor > candidate) {
        return candidate;
      }
    }
  }
}
