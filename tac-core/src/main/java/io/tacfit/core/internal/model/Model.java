package io.tacfit.core.internal.model;

import io.tacfit.core.Table;
import io.tacfit.core.internal.numeric.Kernels;
import java.util.List;

/**
 * A separable model, apart from any rows: a sum of {@link Term}s. A point in its parameter space,
 * called theta throughout, has a value for every parameter, linear or not, free or fixed.
 * Implementations are immutable and thread-safe.
 */
public interface Model {
  String formula();

  /** Returns the left side of the formula. */
  String response();

  List<String> parameters();

  /** Returns the terms. Each linear parameter is the coefficient of exactly one. */
  List<Term> terms();

  /** Returns a term's function as text, without its coefficient. */
  String describeTerm(int term);

  /** Returns the names of the table columns that {@link #predictors} reads. */
  List<String> columns();

  /** Reads the model's predictors from a table, with NaN for missing cells. */
  double[][] predictors(Table table);

  /** Computes from the predictors whatever depends on no parameter, for evaluators to load. */
  double[][] inputs(double[][] predictors);

  Evaluator evaluator(int capacity, Kernels kernels);

  /**
   * Returns whether a term's function can lose digits, so that its rounding is worth asking for.
   */
  default boolean mayCancel(int term) {
    return false;
  }

  /** Returns the relative accuracy of the derivatives. */
  default double derivativeAccuracy() {
    return 1e-15;
  }

  /** Returns where the nonlinear parameters are worth trying on these rows. */
  default Axes axes(Sample sample) {
    return new BlindAxes(this);
  }

  /** Returns easier problems whose solutions are good starts for this one. */
  default List<Surrogate> surrogates(Sample sample) {
    return List.of();
  }
}
