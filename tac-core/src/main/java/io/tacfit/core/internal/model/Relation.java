package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.text.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Limits on a weighted sum of parameters; equal limits make an equation. Immutable. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Relation(int[] parameters, double[] coefficients, double lower, double upper) {
  /** A sum is at a limit if it is this close, as a share of its parts. */
  private static final double TOUCHING = 1e-9;

  public boolean isEquation() {
    return lower == upper;
  }

  double sum(double[] theta) {
    return Kernels.SCALAR.dot(coefficients, Indices.gather(theta, parameters), parameters.length);
  }

  /** Returns the size of the sum's parts. */
  double size(double[] theta) {
    double size = 0;
    for (int k = 0; k < parameters.length; k++) {
      size += Math.abs(coefficients[k] * theta[parameters[k]]);
    }
    return size;
  }

  /** Returns whether a point keeps to it, but for a share of the sum's parts. */
  boolean holds(double[] theta, double slack) {
    double sum = sum(theta);
    return Math.max(lower - sum, sum - upper) <= slack * size(theta);
  }

  public boolean holds(double[] theta) {
    return holds(theta, TOUCHING);
  }

  /** Returns whether it is an inequality, and a point lies on its limit. */
  public boolean binds(double[] theta) {
    double sum = sum(theta);
    return !isEquation() && Math.min(sum - lower, upper - sum) <= TOUCHING * size(theta);
  }

  /**
   * Returns what is known of its only parameter with this added; null if it has several, or that
   * one is fixed.
   */
  public @Nullable Bounds narrowed(Bounds known) {
    if (parameters.length > 1 || known.isFixed()) {
      return null;
    }
    double one = lower / coefficients[0] + 0.0;
    double other = upper / coefficients[0] + 0.0;
    return isEquation()
        ? known.withFixed(one)
        : known.withBounds(Math.min(one, other), Math.max(one, other));
  }

  /** Returns the coefficient of each of some parameters. */
  double[] row(int[] some) {
    double[] row = new double[some.length];
    for (int j = 0; j < some.length; j++) {
      for (int k = 0; k < parameters.length; k++) {
        row[j] += parameters[k] == some[j] ? coefficients[k] : 0;
      }
    }
    return row;
  }

  /** Returns it as in {@code a - 2*b <= 0}. */
  String describe(List<String> names) {
    StringBuilder sum = new StringBuilder();
    for (int k = 0; k < parameters.length; k++) {
      double size = Math.abs(coefficients[k]);
      sum.append(coefficients[k] < 0 ? (k == 0 ? "-" : " - ") : (k == 0 ? "" : " + "))
          .append(size == 1 ? "" : Words.number(size) + "*")
          .append(names.get(parameters[k]));
    }
    if (Double.isInfinite(upper)) {
      return sum + " >= " + Words.number(lower);
    }
    return (isEquation() || Double.isInfinite(lower) ? "" : Words.number(lower) + " <= ")
        + sum
        + (isEquation() ? " == " : " <= ")
        + Words.number(upper);
  }
}
