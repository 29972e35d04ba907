package io.tacfit.ode;

import java.util.Arrays;

/**
 * Watches the comparisons of states in the rates. No estimate of a step's error can be trusted
 * across a jump. It belongs to one thread.
 */
final class Sides {
  private final StateFunction comparisons;
  private final double[] registers;
  private final double[] found;

  /** The comparisons' values at the last mark, and at the one before. */
  private double[] marked = new double[0];

  private double[] earlier = marked;

  /** Whether any point since the mark lay on another side. */
  boolean crossed;

  Sides(StateFunction comparisons, double[] registers) {
    this.comparisons = comparisons;
    this.registers = registers;
    found = new double[comparisons.size()];
  }

  boolean areWatched() {
    return found.length > 0;
  }

  private double[] at(double time, double[] y) {
    comparisons.evaluate(registers, time, y, found);
    return found;
  }

  void mark(double time, double[] y) {
    crossed = false;
    if (areWatched()) {
      earlier = marked;
      marked = at(time, y).clone();
    }
  }

  void note(double time, double[] y) {
    crossed |= areWatched() && !Arrays.equals(at(time, y), marked);
  }

  /**
   * Returns whether the last step went through a jump, and this point lies back on the side it came
   * from.
   */
  boolean leadBack(double time, double[] y) {
    return !Arrays.equals(earlier, marked) && Arrays.equals(at(time, y), earlier);
  }
}
