package io.tacfit.ode;

import java.util.Arrays;

/**
 * Watches on which side the states lie of each place where the rates jump or have a corner. No
 * estimate of a step's error can be trusted across one. It belongs to one thread.
 */
final class CrossingWatch {
  private final StateFunction signals;
  private final double[] registers;
  private final int jumps;
  private final double tolerance;
  private final double[] found;
  private final double[] largest;

  /** The signals at the last mark, and at the one before. */
  private double[] marked;

  private double[] earlier;

  /** Whether any point since the mark lay on another side. */
  boolean crossed;

  /**
   * Takes signals of which the first so many change value at a jump, and the rest change sign at a
   * corner.
   */
  CrossingWatch(StateFunction signals, double[] registers, int jumps, double tolerance) {
    this.signals = signals;
    this.registers = registers;
    this.jumps = jumps;
    this.tolerance = tolerance;
    found = new double[signals.size()];
    largest = new double[found.length];
    marked = new double[found.length];
    Arrays.fill(marked, Double.NaN);
    earlier = marked;
  }

  boolean areWatched() {
    return found.length > 0;
  }

  void mark(double time, double[] y) {
    crossed = false;
    if (areWatched()) {
      signals.evaluate(registers, time, y, found);
      earlier = marked;
      marked = found.clone();
      Arrays.setAll(largest, i -> Math.max(largest[i], Math.abs(found[i])));
    }
  }

  void note(double time, double[] y) {
    if (areWatched()) {
      signals.evaluate(registers, time, y, found);
      crossed |= !agreeOnJumps(found, marked);
      for (int i = jumps; i < found.length; i++) {
        // A state that settles on a corner, as on the zero of pmax(y, 0), wavers about it by its
        // own error.
        crossed |= (found[i] < 0) != (marked[i] < 0) && Math.abs(found[i]) > tolerance * largest[i];
      }
    }
  }

  /**
   * Returns whether the last step went through a jump, and this point lies back on the side it came
   * from.
   */
  boolean leadBack(double time, double[] y) {
    signals.evaluate(registers, time, y, found);
    return !agreeOnJumps(earlier, marked) && agreeOnJumps(found, earlier);
  }

  private boolean agreeOnJumps(double[] one, double[] other) {
    return Arrays.equals(one, 0, jumps, other, 0, jumps);
  }
}
