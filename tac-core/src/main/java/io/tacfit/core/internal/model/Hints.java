package io.tacfit.core.internal.model;

import java.util.List;
import java.util.Optional;

/**
 * What a model suggests to a search and to a diagnosis, apart from what it computes. Thread-safe.
 */
public interface Hints {
  /** Returns the limits that a built-in model sets, unless the user says otherwise. */
  Bounds domain(int parameter);

  Signs signs();

  /** Returns whether a predictor is a factor of the whole model. */
  boolean isProportionalTo(int predictor);

  /** Returns whether the response is on the right side too. */
  boolean readsResponse();

  /**
   * Returns the share of a change of the response that shows in the residuals. That is 1 unless the
   * model reads the response; then a fit can drive it to 0 by becoming {@code y = y}.
   */
  double grip(double[] theta, Sample sample);

  /** Returns where the nonlinear parameters are worth trying on these rows. */
  Axes axes(Objective objective);

  /** Returns points that the model itself reads off the data. */
  List<double[]> starts(Sample sample);

  /** Returns easier problems whose solutions are good starts for this one. */
  List<Surrogate> surrogates(Objective objective);

  /**
   * Returns a point that may give the same curve with phases that ran far brought back; else
   * itself.
   */
  double[] unwound(double[] theta, Sample sample);

  /** Returns a pole, or a stretch with no value, that lies between two rows. */
  Optional<Irregularity> irregularity(double[] theta, Sample sample);

  /** Returns whether something in the model is about to overflow or underflow at a point. */
  boolean isNearOverflow(double[] theta, Sample sample);

  /** Returns where this model's fits keep what they would each compute alike. */
  Memo memo();

  /** Returns whether a number is within a few steps of a descent from the ends of doubles. */
  static boolean isExtreme(double value) {
    return value != 0 && (Math.abs(value) > 1e250 || Math.abs(value) < 1e-250);
  }
}
