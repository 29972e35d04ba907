package io.tacfit.core.internal.model;

import java.util.List;
import java.util.Locale;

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

    public String words() {
      return this == UNKNOWN ? "any size" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the order in which to place parameters. A coupled one is listed again to settle it. */
  int[] order();

  Role role(int parameter);

  /** Returns a value for a parameter, given a point that has NaN for those not yet placed. */
  double value(int parameter, double u, double[] theta, Focus focus);

  /** Returns how many evenly spread values of u it takes to see every valley of a lone axis. */
  int resolution(int parameter);

  /** Returns sets of parameters that shape one feature of the curve together. */
  default List<int[]> features() {
    return List.of();
  }

  /** Returns values that move a corner or a jump past nearby rows, which no derivative can see. */
  default double[] nudges(int parameter, double[] theta) {
    return new double[0];
  }

  /** Returns points that may give the same curve with lower frequencies. */
  default List<double[]> aliases(double[] theta) {
    return List.of();
  }

  /** Returns the point with a phase moved by so many half turns, and into its principal range. */
  default double[] turned(double[] theta, int parameter, int halfTurns) {
    return theta;
  }
}
