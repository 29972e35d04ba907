package io.tacfit.core.spi;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.plugged.ModelSums;
import io.tacfit.core.internal.plugged.PlainFunction;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A model that computes its own columns, a block of rows at a time. The curve is the sum of each
 * linear parameter times its column, plus an offset column if there is one; the columns depend on
 * the predictors and on the nonlinear parameters.
 *
 * <pre>{@code
 * record Decay() implements Model {
 *   public List<String> linear() { return List.of("a", "c"); }
 *   public List<String> nonlinear() { return List.of("k"); }
 *   public void evaluate(double[][] x, double[] b, double[][] columns) {
 *     Arrays.setAll(columns[0], row -> Math.exp(-b[0] * x[0][row]));
 *     Arrays.fill(columns[1], 1);
 *   }
 * }
 * Fit fit = fitter.fit(new Decay().on(table, "temp", "time"));
 * }</pre>
 *
 * <p>A model is called from several threads at once, and must neither keep nor change {@code x} and
 * {@code b}. No fit calls it outside the problem's bounds. Where it has no value it writes NaN;
 * what it throws ends the fit. {@code LambdaModel.plus} adds models up, and the searches then place
 * each part on its own.
 */
public interface Model {
  /** A curve as a function of one predictor and of all its parameters. */
  @FunctionalInterface
  interface Function {
    /** Returns the value, or NaN where there is none. */
    double at(double x, double[] parameters);
  }

  /**
   * Returns the model of a plain function, as in {@code Model.of((x, p) -> p[0] * Math.exp(-p[1] *
   * x), "a", "k").on(x, y)}.
   *
   * @param parameters a name for each entry of the array that the function takes
   */
  static Model of(Function function, String... parameters) {
    return new PlainFunction(function, List.of(parameters));
  }

  /** Returns the parameters that each multiply a column. They are solved for, never searched. */
  List<String> linear();

  /** Returns the other parameters, in the order of {@code b}. */
  List<String> nonlinear();

  /**
   * Returns whether a last column is added as it is. By default only a model with no other has one.
   */
  default boolean hasOffset() {
    return linear().isEmpty();
  }

  /**
   * Fills every column.
   *
   * @param x by predictor and row; each array is as long as a column
   * @param b the nonlinear parameters
   * @param columns by linear parameter, then the offset if any; and by row
   */
  void evaluate(double[][] x, double[] b, double[][] columns);

  /**
   * Returns whether {@link #differentiate} is implemented; if not, differences are taken. A fit
   * checks the derivatives once, and if they are wrong warns and does without them.
   */
  default boolean hasDerivatives() {
    return false;
  }

  /**
   * Fills the derivatives of the columns.
   *
   * @param derivatives by column, nonlinear parameter and row; all are zero at first
   */
  default void differentiate(double[][] x, double[] b, double[][][] derivatives) {
    throw new UnsupportedOperationException(
        "the model says that it has derivatives, but gives none");
  }

  /**
   * Returns whether each row's values follow from that row alone. Rows may then be thinned,
   * reordered and shared among threads. Otherwise, as for a simulation, every call has all rows of
   * the table in their order, even those that are not fitted.
   */
  default boolean hasIndependentRows() {
    return true;
  }

  /**
   * Says where a nonlinear parameter is worth trying, as a map from the numbers between 0 and 1 to
   * its values. Without one, it is tried as a place, a width, a rate, a level and at any size.
   *
   * @param x the predictors on the rows that are searched, which must not be changed
   * @param y the response on those rows
   */
  default Optional<DoubleUnaryOperator> axis(String parameter, double[][] x, double[] y) {
    return Optional.empty();
  }

  /**
   * Binds the model to columns of a table. Rows with a missing cell are dropped.
   *
   * @throws InputException if a column is absent or not numeric, or two parameters share a name
   */
  default Problem on(Table table, String response, String... predictors) {
    return ModelSums.bind(List.of(this), table, response, List.of(predictors));
  }

  /**
   * Binds the model to copies of two arrays, as the columns {@code x} and {@code y}.
   *
   * @throws InputException if their lengths differ
   */
  default Problem on(double[] x, double[] y) {
    return on(Table.of(x, y), "y", "x");
  }
}
