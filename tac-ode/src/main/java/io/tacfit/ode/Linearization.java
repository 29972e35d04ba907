package io.tacfit.ode;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The Jacobian of the states' rates at the current point, taken when it is first asked for, and how
 * stiff it shows the system to be. It belongs to one thread.
 */
final class Linearization {
  /** The step of the differences that give the Jacobian, as a share of a state. */
  private static final double DIFFERENCE = 1e-7;

  /** The share of the largest entry that an eigenvalue may be off by. */
  private static final double DOUBT = 10 * DIFFERENCE;

  private static final int POWER_ITERATIONS = 12;

  private final CurrentPoint current;
  private final int states;
  private final double[] sizes;
  private final double[][] jacobian;
  private final double[] spare;
  private boolean isTaken;

  Linearization(CurrentPoint current) {
    this.current = current;
    states = current.states;
    sizes = new double[states];
    jacobian = new double[states][states];
    spare = new double[current.y.length];
  }

  /** Must be called whenever the point has moved. */
  void forget() {
    isTaken = false;
  }

  /** Returns the Jacobian. It only has to be near, so differences are enough. */
  double[][] jacobian() {
    if (!isTaken) {
      isTaken = true;
      current.errorScale.measureStates(sizes);
      for (int k = 0; k < states; k++) {
        differenceBy(k);
      }
    }
    return jacobian;
  }

  private void differenceBy(int state) {
    double[] y = current.y;
    double value = y[state];
    y[state] += DIFFERENCE * sizes[state];
    // A difference across a jump says nothing of the slope on this side.
    current.crossings.note(current.time, y);
    y[state] = current.crossings.crossed ? value - DIFFERENCE * sizes[state] : y[state];
    current.rates(current.time, y, spare);
    for (int i = 0; i < states; i++) {
      double slope = (spare[i] - current.slopes[i]) / (y[state] - value);
      jacobian[i][state] = Double.isFinite(slope) ? slope : 0;
    }
    y[state] = value;
    current.crossings.crossed = false;
  }

  /** Returns about the Jacobian's largest eigenvalue in size, from how fast its powers grow. */
  double fastestRate() {
    double[][] matrix = jacobian();
    double[] vector = new double[states];
    Arrays.setAll(vector, k -> sizes[k] * (1 + 0.37 * k));
    double logGrowth = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double length = 0;
      for (int i = 0; i < states; i++) {
        spare[i] = 0;
        for (int k = 0; k < states; k++) {
          spare[i] += matrix[i][k] * vector[k];
        }
        length = Math.max(length, Math.abs(spare[i]) / sizes[i]);
      }
      if (!(length > 0)) {
        return 0;
      }
      for (int i = 0; i < states; i++) {
        vector[i] = spare[i] / length;
      }
      logGrowth += 2 * iteration < POWER_ITERATIONS ? 0 : Math.log(length);
    }
    return Math.exp(2 * logGrowth / POWER_ITERATIONS);
  }

  /**
   * Returns the greatest rate as a share of its state's size. The Jacobian must have been taken
   * here.
   */
  double pace() {
    double pace = 0;
    for (int i = 0; i < states; i++) {
      pace = Math.max(pace, Math.abs(current.slopes[i]) / sizes[i]);
    }
    return pace;
  }

  /**
   * Returns the rate of the fastest growing mode, or zero. States at rest at zero are left out, and
   * so is a rate that the differences could show where there is none.
   *
   * @param negligible a rate up to which any bound will do
   */
  double fastestGrowth(double negligible) {
    double[][] whole = jacobian();
    int[] live =
        IntStream.range(0, states)
            .filter(i -> current.y[i] != 0 || current.slopes[i] != 0)
            .toArray();
    double[][] scaled = new double[live.length][live.length];
    double byColumns = 0;
    double largest = 0;
    for (int k = 0; k < live.length; k++) {
      double disc = 0;
      for (int i = 0; i < live.length; i++) {
        disc += i == k ? whole[live[i]][live[k]] : Math.abs(whole[live[i]][live[k]]);
        scaled[i][k] = whole[live[i]][live[k]] * sizes[live[k]] / sizes[live[i]];
      }
      byColumns = Math.max(byColumns, disc);
      largest = Math.max(largest, Math.abs(scaled[k][k]));
    }
    double noise = DOUBT * largest;
    // Gershgorin's discs settle it wherever what leaves one state is all that enters others.
    if (byColumns <= Math.max(negligible, noise)) {
      return 0;
    }
    try {
      double growth =
          Arrays.stream(
                  new EigenDecomposition(new Array2DRowRealMatrix(scaled, false))
                      .getRealEigenvalues())
              .max()
              .orElse(0);
      return growth > noise ? growth : 0;
    } catch (MathIllegalStateException | MathArithmeticException unsolved) {
      return byColumns;
    }
  }
}
