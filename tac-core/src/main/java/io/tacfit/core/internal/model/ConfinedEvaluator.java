package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Kernels;

/**
 * Keeps a model from being called outside its bounds. Beyond one, each term goes on along its
 * tangent, so a refiner that knows nothing of bounds still finds out which of them bind.
 */
final class ConfinedEvaluator implements Evaluator {
  private final Objective objective;
  private final Evaluator inner;
  private final double[] inside;
  private final double[] excess;
  private final double[] continued;
  private boolean outside;
  private int length;

  ConfinedEvaluator(Objective objective, Evaluator inner, int capacity) {
    this.objective = objective;
    this.inner = inner;
    inside = new double[objective.parameterCount()];
    excess = new double[inside.length];
    continued = new double[capacity];
  }

  @Override
  public void load(double[][] inputs, int from, int newLength) {
    length = newLength;
    inner.load(inputs, from, newLength);
  }

  @Override
  public void set(double[] theta) {
    outside = false;
    for (int p = 0; p < inside.length; p++) {
      Bounds bounds = objective.bounds(p);
      boolean kept = objective.isLinear(p) || bounds.allows(theta[p]);
      inside[p] = kept ? theta[p] : bounds.clamp(Double.isNaN(theta[p]) ? 0 : theta[p]);
      excess[p] = kept ? 0 : theta[p] - inside[p];
      outside |= !kept;
    }
    inner.set(inside);
  }

  @Override
  public double[] column(int term) {
    if (!outside) {
      return inner.column(term);
    }
    System.arraycopy(inner.column(term), 0, continued, 0, length);
    int[] nonlinear = objective.model().terms().get(term).nonlinear();
    for (int position = 0; position < nonlinear.length; position++) {
      if (excess[nonlinear[position]] != 0) {
        Kernels.SCALAR.axpy(
            excess[nonlinear[position]], inner.derivative(term, position), continued, length);
      }
    }
    return continued;
  }

  @Override
  public double[] derivative(int term, int position) {
    return inner.derivative(term, position);
  }

  @Override
  public double[] rounding(int term) {
    return inner.rounding(term);
  }
}
