package io.tacfit.core.internal.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Maps numbers between 0 and 1 to plausible values of a model's nonlinear parameters. One
 * parameter's values may depend on those placed before it, as a sigmoid's offset does on its slope.
 * An instance belongs to one thread.
 */
public interface Axes {
  /** What a parameter does to the curve. */
  enum Role {
    SCALE,
    LOCATION,
    OFFSET,
    EXPONENT,
    FREQUENCY,
    PHASE,
    UNKNOWN;

    /** Returns whether zero is a value like any other for it. */
    public boolean isPlace() {
      return this == LOCATION || this == PHASE;
    }

    public String words() {
      return this == UNKNOWN ? "any size" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** What is known of the curve as a whole. */
  enum Shape {
    /**
     * Each parameter is a scale, an exponent or a smooth feature's place, all by itself, and its
     * values follow from the predictors and the focus alone. Poles, corners, waves and parameters
     * that act in pairs all make branches that few samples fall into.
     */
    PLAIN,
    /** Parameters move the steps of a staircase, which no derivative sees. */
    STAIRCASE,
    /** Side lobes, each of which can make a valley of its own. */
    RINGING,
    /** A sine that parameters move. */
    WAVE,
    /** A sine whose frequency can change along the data, as a chirp's does. */
    CHIRP
  }

  /** Returns the same axes for another thread. */
  Axes copy();

  /** Returns the order in which to place parameters. A coupled one is listed again to settle it. */
  int[] order();

  Role role(int parameter);

  /** Returns a value for a parameter, given a point that has NaN for those not yet placed. */
  double value(int parameter, double u, double[] theta, Focus focus);

  /** Returns how many evenly spread values of u it takes to see every valley of a lone axis. */
  int resolution(int parameter);

  /** Returns sets of parameters that shape one feature of the curve together. */
  List<int[]> features();

  /** Returns values that move a corner or a jump past nearby rows, which no derivative can see. */
  double[] nudges(int parameter, double[] theta);

  /** Returns the distinct places of the curve's features. */
  List<Place> places();

  /**
   * Returns what a change of a parameter is measured against: its own size or, for a place or a
   * phase, which has no natural zero, the change that moves it across the data or by a half turn.
   */
  double yardstick(int parameter, double[] theta);

  Set<Shape> shapes();

  default boolean has(Shape shape) {
    return shapes().contains(shape);
  }

  /** Returns the wave of a frequency on some rows, which may be more than the axes' own. */
  Optional<Wave> wave(int parameter, Sample rows);

  /** Returns points that may give the same curve with lower frequencies. */
  List<double[]> aliases(double[] theta);

  /** Returns the point with a phase moved by a share of a turn, and into its principal range. */
  double[] turned(double[] theta, int parameter, double turns);
}
