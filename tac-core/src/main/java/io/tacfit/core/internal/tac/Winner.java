package io.tacfit.core.internal.tac;

/** The best node seen. The result does not depend on the order in which nodes are offered. */
final class Winner {
  volatile double ssr = Double.POSITIVE_INFINITY;
  int[] digits = new int[0];
  private long rank = -1;

  synchronized void offer(double candidateSsr, int[] candidate, GridLayout layout) {
    if (candidateSsr < ssr || (candidateSsr == ssr && rank >= 0 && layout.rank(candidate) < rank)) {
      ssr = candidateSsr;
      digits = candidate.clone();
      rank = layout.rank(candidate);
    }
  }

  boolean exists() {
    return rank >= 0;
  }
}
