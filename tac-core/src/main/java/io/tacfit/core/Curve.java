package io.tacfit.core;

import io.tacfit.core.spi.CurveDetails;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A fitted model apart from its data: all that prediction needs. It comes from a fit or from a
 * saved fit, and is not for others to implement.
 *
 * <pre>{@code
 * double[] predicted = fit.curve().predict(newRows);
 * }</pre>
 *
 * <p>Immutable and thread-safe; every array returned is new.
 */
public interface Curve {
  /** Returns the model as text. */
  String formula();

  /** Returns the names of the columns that {@link #predict} reads. */
  List<String> predictors();

  /** Returns all parameters, fixed ones too, in their order of appearance. */
  List<Parameter> parameters();

  /**
   * Returns the covariance of the parameters. The row and column of one that has no standard error
   * are NaN.
   *
   * @throws InputException if there are more than 2,000 parameters
   */
  double[][] covariance();

  /** Returns the correlations of the parameters, with NaN where the covariance has it. */
  double[][] correlation();

  /**
   * Returns the model's value for each row, on the scale of the formula's left side; NaN where a
   * predictor is missing.
   *
   * @throws InputException if a predictor is absent, or has a level that was not fitted
   */
  double[] predict(Table table);

  /**
   * Returns the value of one of several responses, named as its left side is written. For such a
   * model, {@link #predict(Table)} needs that name in a column {@code .response}.
   *
   * @throws InputException as that does, or if there is no such response
   */
  default double[] predict(Table table, String response) {
    return predict(
        table.with(
            CurveDetails.RESPONSE, Column.ofText(Collections.nCopies(table.size(), response))));
  }

  /**
   * Returns the curve as a function of its one predictor. The function is thread-safe, and after a
   * thread's first call it allocates nothing.
   *
   * @throws InputException if the model reads labels, or not exactly one column, or needs all rows
   *     at once
   */
  default DoubleUnaryOperator function() {
    throw new UnsupportedOperationException("a Curve must come from a fit or a saved fit");
  }
}
