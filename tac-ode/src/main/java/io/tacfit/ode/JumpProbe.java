package io.tacfit.ode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tries steps from the current point for a jump or a corner of the rates. Near one, only a straight
 * step along the present rates can be trusted. It belongs to one thread.
 */
final class JumpProbe {
  /** The rates at the two ends of a step may agree by symmetry, so they are also taken here. */
  private static final double INNER_SHARE = 0.382;

  private final CurrentPoint current;
  private final double[] laterSlopes;

  JumpProbe(CurrentPoint current) {
    this.current = current;
    laterSlopes = new double[current.y.length];
  }

  /** Returns whether a step ends on another side of a jump, or has touched one. */
  boolean crosses(double length, double[] change) {
    if (current.crossings.areWatched()) {
      current.crossings.note(Math.min(current.time + length, current.limit), movedBy(change));
    }
    return current.crossings.crossed;
  }

  /** Returns the same for a step along the present rates. */
  boolean crossesStraight(double length) {
    current.crossings.crossed = false;
    return crosses(length, straight(length));
  }

  /** Returns whether the rates on both sides of a jump that was just crossed push towards it. */
  boolean sticks(double length) {
    return current.crossings.areWatched()
        && current.crossings.leadBack(current.time + length, movedBy(straight(length)));
  }

  private double[] movedBy(double[] change) {
    double[] moved = new double[current.y.length];
    Arrays.setAll(moved, i -> current.y[i] + change[i]);
    return moved;
  }

  /** Returns the change along the present rates. */
  private double[] straight(double length) {
    return Arrays.stream(current.slopes).map(slope -> length * slope).toArray();
  }

  /** Returns that change, or null if the rates alter enough on the way to matter. */
  double @Nullable [] straightAhead(double length, double tolerance) {
    double[] change = straight(length);
    boolean even =
        altersLittle(length, 1, change, tolerance)
            && altersLittle(length, INNER_SHARE, change, tolerance);
    return even || length <= 4 * Math.ulp(current.time) ? change : null;
  }

  private boolean altersLittle(double length, double share, double[] change, double tolerance) {
    double[] point = movedBy(straight(share * length));
    current.rates(Math.min(current.time + share * length, current.limit), point, laterSlopes);
    Arrays.setAll(point, i -> length * laterSlopes[i] - change[i]);
    return current.errorScale.relative(point, change) <= tolerance;
  }
}
