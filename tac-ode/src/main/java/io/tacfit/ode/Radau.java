package io.tacfit.ode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps a stiff system by Radau IIA collocation of order 5, with Hairer and Wanner's estimate of
 * the error. Each parameter's sensitivities have the Jacobian of the states, so one decomposition
 * serves all.
 */
final class Radau extends Stepper {
  private static final int STAGES = 3;
  private static final double ROOT = Math.sqrt(6);
  private static final double[] NODES = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1};
  private static final double[][] WEIGHTS = {
    {(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225},
    {(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225},
    {(16 - ROOT) / 36, (16 + ROOT) / 36, 1.0 / 9}
  };

  /** The real eigenvalue of those weights, and the stages' parts in the error. */
  private static final double GAMMA = 1 / (3 + Math.cbrt(9) - Math.cbrt(3));

  private static final double[] ERROR = {-(13 + 7 * ROOT) / 3, (-13 + 7 * ROOT) / 3, -1.0 / 3};

  private static final int MOST_ITERATIONS = 8;

  /**
   * Newton's corrections that stop shrinking below this share of the tolerance are the rounding of
   * the rates.
   */
  private static final double NOISY = 0.3;

  private final CurrentPoint current;
  private final Linearization linearization;
  private final int states;

  /** The estimate is of order 3, and so may be far above what the step itself is allowed. */
  private final double tolerance;

  private final double settled;
  private final Lu newton;
  private final Lu filter;
  private final double[][] changes;
  private final double[][] slopes;
  private final double[][] corrections;
  private final double[] point;
  private final double[] unmoved;
  private final double[] stacked;

  /** The last step that was taken, whose polynomial foretells the next. */
  private final double[][] taken;

  /**
   * The stages of states that are zero and that nothing else feeds, as in a control without a seed.
   * The rounding of a solution would be seed enough.
   */
  private int[] dormant = new int[0];

  private double takenLength;
  private double takenEnd = Double.NaN;

  Radau(CurrentPoint current, Linearization linearization, Precision precision) {
    this.current = current;
    this.linearization = linearization;
    states = current.states;
    tolerance = 0.05 * Math.pow(precision.tolerance(), 0.7);
    settled = 0.03 * Math.min(tolerance, precision.tolerance());
    newton = new Lu(STAGES * states);
    filter = new Lu(states);
    changes = new double[STAGES][current.y.length];
    slopes = new double[STAGES][current.y.length];
    corrections = new double[STAGES][current.y.length];
    taken = new double[STAGES][current.y.length];
    point = new double[current.y.length];
    unmoved = new double[current.y.length];
    stacked = new double[STAGES * states];
  }

  @Override
  double @Nullable [] attempt(double length) {
    // Where a fast state empties into a slow one, too long a step loses the slow one in the
    // rounding of the flow.
    double rounding =
        Math.ulp(1.0) * length * current.errorScale.relative(current.slopes, unmoved) / tolerance;
    if (rounding > 1) {
      growth = SAFETY / rounding;
      return null;
    }
    decompose(length);
    findDormant();
    foretell(length);
    int iterations = iterate(length);
    double error = iterations > MOST_ITERATIONS ? Double.NaN : error(length);
    growth =
        Double.isNaN(error)
            ? 0.3
            : Math.max(
                MOST_SHRINKING,
                Math.min(
                    iterations > MOST_ITERATIONS - 2 ? 1 : MOST_GROWTH,
                    SAFETY * Math.pow(error, -0.25)));
    if (!(error <= 1)) {
      return null;
    }
    for (int s = 0; s < STAGES; s++) {
      System.arraycopy(changes[s], 0, taken[s], 0, point.length);
    }
    takenLength = length;
    takenEnd = current.time + length;
    return changes[STAGES - 1];
  }

  private void decompose(double length) {
    double[][] jacobian = linearization.jacobian();
    for (int i = 0; i < states; i++) {
      for (int k = 0; k < states; k++) {
        double entry = length * jacobian[i][k];
        filter.rows[i][k] = (i == k ? 1 : 0) - GAMMA * entry;
        for (int s = 0; s < STAGES; s++) {
          for (int r = 0; r < STAGES; r++) {
            newton.rows[STAGES * i + s][STAGES * k + r] =
                (i == k && s == r ? 1 : 0) - WEIGHTS[s][r] * entry;
          }
        }
      }
    }
    filter.decompose();
    newton.decompose();
  }

  private void findDormant() {
    BitSet zeros = new BitSet();
    for (int i = 0; i < states; i++) {
      zeros.set(i, current.y[i] == 0 && current.slopes[i] == 0);
    }
    double[][] jacobian = linearization.jacobian();
    for (int i = zeros.nextSetBit(0); i >= 0; ) {
      double[] row = jacobian[i];
      boolean fed = IntStream.range(0, states).anyMatch(k -> row[k] != 0 && !zeros.get(k));
      zeros.set(i, !fed);
      i = zeros.nextSetBit(fed ? 0 : i + 1);
    }
    dormant =
        zeros.isEmpty()
            ? new int[0]
            : zeros.stream().flatMap(i -> IntStream.range(STAGES * i, STAGES * (i + 1))).toArray();
  }

  private void foretell(double length) {
    boolean follows =
        Math.abs(takenEnd - current.time) <= Math.ulp(current.time)
            && length < 2 * MOST_GROWTH * takenLength;
    for (int s = 0; s < STAGES; s++) {
      Arrays.fill(changes[s], 0);
      double at = 1 + NODES[s] * length / takenLength;
      for (int r = 0; r < STAGES && follows; r++) {
        double lagrange = at / NODES[r];
        for (int q = 0; q < STAGES; q++) {
          lagrange *= q == r ? 1 : (at - NODES[q]) / (NODES[r] - NODES[q]);
        }
        lagrange -= r == STAGES - 1 ? 1 : 0;
        for (int i = 0; i < point.length; i++) {
          changes[s][i] += lagrange * taken[r][i];
        }
      }
    }
  }

  /** Returns the iterations that Newton's method took, or one more than the most. */
  private int iterate(double length) {
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      double size = correct(length);
      double rate = size / before;
      if (size <= settled
          || (iteration > 1 && (rate < 0.5 ? rate * size <= settled : size < NOISY * tolerance))) {
        return iteration;
      }
      // The sensitivities only begin to settle once the states have.
      if (!(rate < 1 || iteration == 2)) {
        break;
      }
      before = size;
    }
    return MOST_ITERATIONS + 1;
  }

  private double correct(double length) {
    for (int s = 0; s < STAGES; s++) {
      for (int i = 0; i < point.length; i++) {
        point[i] = current.y[i] + changes[s][i];
      }
      current.rates(Math.min(current.time + NODES[s] * length, current.limit), point, slopes[s]);
    }
    for (int offset = 0; offset < point.length; offset += states) {
      for (int i = 0, at = offset; i < states; i++, at++) {
        for (int s = 0; s < STAGES; s++) {
          double[] weights = WEIGHTS[s];
          stacked[STAGES * i + s] =
              length
                      * (weights[0] * slopes[0][at]
                          + weights[1] * slopes[1][at]
                          + weights[2] * slopes[2][at])
                  - changes[s][at];
        }
      }
      boolean asleep = dormant.length > 0 && Arrays.stream(dormant).allMatch(k -> stacked[k] == 0);
      newton.solve(stacked, 0);
      for (int k = 0; asleep && k < dormant.length; k++) {
        stacked[dormant[k]] = 0;
      }
      for (int i = 0, at = offset; i < states; i++, at++) {
        for (int s = 0; s < STAGES; s++) {
          corrections[s][at] = stacked[STAGES * i + s];
          changes[s][at] += corrections[s][at];
        }
      }
    }
    double size = 0;
    for (double[] correction : corrections) {
      size = Math.max(size, current.errorScale.relative(correction, changes[STAGES - 1]));
    }
    return size;
  }

  private double error(double length) {
    double error = filtered(current.slopes, length);
    if (error > 1) {
      // A fast state that begins off its balance spoils the estimate, but not the step.
      for (int i = 0; i < point.length; i++) {
        point[i] = current.y[i] + corrections[0][i];
      }
      current.rates(current.time, point, slopes[0]);
      error = filtered(slopes[0], length);
    }
    return error;
  }

  private double filtered(double[] firstSlopes, double length) {
    double[] errors = corrections[0];
    for (int i = 0; i < errors.length; i++) {
      errors[i] =
          GAMMA
              * (length * firstSlopes[i]
                  + ERROR[0] * changes[0][i]
                  + ERROR[1] * changes[1][i]
                  + ERROR[2] * changes[2][i]);
    }
    for (int offset = 0; offset < errors.length; offset += states) {
      filter.solve(errors, offset);
    }
    return current.errorScale.relative(errors, changes[STAGES - 1]) / tolerance;
  }
}
