package io.tacfit.core.internal.numeric;

import java.util.function.IntToDoubleFunction;

/**
 * A point within bounds, and which of its values are held at one. A solver in turn moves it towards
 * the optimum of the others, and releases one that is pulled back inside; it is done when neither
 * changes anything.
 */
public final class ActiveBounds {
  public final double[] x;
  public final boolean[] held;
  private final double[] lower;
  private final double[] upper;

  /** Takes over a point within the bounds. */
  public ActiveBounds(double[] x, double[] lower, double[] upper) {
    this.x = x;
    this.lower = lower;
    this.upper = upper;
    held = new boolean[x.length];
  }

  /**
   * Moves towards a point as far as the bounds allow; returns false if one got in the way, which
   * then holds.
   */
  public boolean advance(double[] target) {
    double share = 1;
    int blocking = -1;
    for (int j = 0; j < x.length; j++) {
      if (target[j] < lower[j] || target[j] > upper[j]) {
        double allowed = ((target[j] < lower[j] ? lower[j] : upper[j]) - x[j]) / (target[j] - x[j]);
        if (allowed <= share) {
          share = allowed;
          blocking = j;
        }
      }
    }
    if (blocking < 0) {
      System.arraycopy(target, 0, x, 0, x.length);
      return true;
    }
    for (int j = 0; j < x.length; j++) {
      double moved = j == blocking ? target[j] : x[j] + share * (target[j] - x[j]);
      x[j] = Math.max(lower[j], Math.min(upper[j], moved));
    }
    held[blocking] = true;
    return false;
  }

  /**
   * Frees the held value that is pulled inwards hardest, given the pulls upwards; false if none is
   * pulled by more than the least.
   */
  public boolean release(IntToDoubleFunction pull, double least) {
    int best = -1;
    double strongest = least;
    for (int j = 0; j < x.length; j++) {
      double inwards = held[j] ? (x[j] == lower[j] ? 1 : -1) * pull.applyAsDouble(j) : 0;
      if (inwards > strongest) {
        strongest = inwards;
        best = j;
      }
    }
    if (best >= 0) {
      held[best] = false;
    }
    return best >= 0;
  }
}
