package io.tacfit.core.internal.model;

import io.tacfit.core.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A separable model, apart from any rows: a sum of {@link Term}s. A point in its parameter space,
 * called theta throughout, has a value for every parameter, linear or not, free or fixed.
 * Implementations are immutable and thread-safe. No method has a default, so that a model which
 * wraps another cannot drop one unnoticed.
 */
public interface SeparableModel {
  List<String> parameters();

  /** Returns the terms. Each linear parameter is the coefficient of exactly one. */
  List<Term> terms();

  Schema schema();

  Traits traits();

  Hints hints();

  /** Computes from the predictors whatever depends on no parameter, for evaluators to load. */
  double[][] inputs(double[][] predictors);

  /**
   * Returns the bare evaluator; {@link Evaluator#of} adds differences and keeps it within bounds.
   */
  Evaluator evaluator(Workspace workspace);

  /** Returns the curve at a point, for a model of one numeric predictor. It does not allocate. */
  DoubleUnaryOperator function(double[] theta);

  /**
   * Returns a cheaper model of a few digits, with the same parameters and inputs, if there is one.
   */
  Optional<SeparableModel> rough();

  /** Returns this model without the derivatives that someone else wrote, if it has any. */
  Optional<SeparableModel> withoutGivenDerivatives();

  /** Returns this model for predicting on a table that it was not fitted to. */
  SeparableModel extendedTo(Table table);
}
