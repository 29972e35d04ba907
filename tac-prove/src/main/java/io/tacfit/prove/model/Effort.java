package io.tacfit.prove.model;

/**
 * Counts work in units of about a nanosecond, from the sizes of what is done. So a proof stops at
 * the same box on any machine. It belongs to one thread.
 */
public final class Effort {
  private double spent;

  void enclosed(long operations, int symbols) {
    spent += operations * (80 + 6.0 * symbols);
  }

  /** Counts plain multiplications and additions. */
  public void computed(double operations) {
    spent += operations;
  }

  public double spent() {
    return spent;
  }
}
