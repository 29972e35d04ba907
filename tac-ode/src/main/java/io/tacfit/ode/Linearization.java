package io.tacfit.ode;

import java.util.Arrays;

/**
 * The Jacobian of the states' rates at the current point, taken when it is first asked for, and how
 * stiff it shows the system to be. It belongs to one thread.
 */
final class Linearization {
  /** The step of the differences that give the Jacobian, as a share of a state. */
  private static final double DIFFERENCE = 1e-7;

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
}
