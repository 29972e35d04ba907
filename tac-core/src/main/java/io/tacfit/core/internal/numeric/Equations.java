package io.tacfit.core.internal.numeric;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Solves a few equations in a few parameters by Newton's method, in the sense of least squares. */
public final class Equations {
  /** The relative step for differences, and the accuracy asked; the result is only a start. */
  private static final double STEP = 1e-7;

  private static final int MOST_ITERATIONS = 20;

  private Equations() {}

  /**
   * Returns a point at which the functions are as near zero as it could get them, or null if they
   * do not determine the unknowns.
   *
   * @param sizes by unknown: a size to take differences at where the value itself is smaller
   */
  public static double @Nullable [] solve(
      List<ToDoubleFunction<double[]>> functions, double[] start, int[] unknowns, double[] sizes) {
    double[] theta = start.clone();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Triangle system = new Triangle(unknowns.length);
      for (ToDoubleFunction<double[]> function : functions) {
        system.addRow(linearized(function, theta, unknowns, sizes));
      }
      double[] step = system.solve();
      boolean settled = true;
      for (int j = 0; j < unknowns.length; j++) {
        if (system.isDependent(j, STEP) || !Double.isFinite(step[j])) {
          return null;
        }
        settled &= Math.abs(step[j]) <= STEP * Math.max(Math.abs(theta[unknowns[j]]), sizes[j]);
        theta[unknowns[j]] += step[j];
      }
      if (settled) {
        break;
      }
    }
    return theta;
  }

  private static double[] linearized(
      ToDoubleFunction<double[]> function, double[] theta, int[] unknowns, double[] sizes) {
    double[] equation = new double[unknowns.length + 1];
    for (int j = 0; j < unknowns.length; j++) {
      int p = unknowns[j];
      equation[j] =
          Calculus.slope(
              value -> function.applyAsDouble(Vectors.with(theta, p, value)),
              theta[p],
              STEP * Math.max(Math.abs(theta[p]), sizes[j]));
    }
    equation[unknowns.length] = -function.applyAsDouble(theta);
    return equation;
  }
}
