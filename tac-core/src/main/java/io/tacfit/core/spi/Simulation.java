package io.tacfit.core.spi;

import java.util.List;
import java.util.Optional;

/**
 * A model that is stepped forward along its first predictor, as differential equations are. It gets
 * whole blocks of rows, in any order, and should write NaN as soon as a trial blows up or stalls.
 * The automatic search fits it on a growing stretch of that predictor where it has to.
 */
public interface Simulation extends Model {
  /** Returns the relative error of its values. */
  double accuracy();

  /** Returns about the nanoseconds that a row takes, which the search's budget goes by. */
  double costOfRow();

  /**
   * Returns a cheaper version with fewer digits, if there is one. The search explores with it. It
   * may have a rougher version still, good to three or four digits, which screens samples and
   * approaches optima.
   */
  default Optional<Simulation> rough() {
    return Optional.empty();
  }

  /**
   * Returns whether a nonlinear parameter is a size that may lie decades from its first guess and
   * is expected to be positive, as a rate constant is.
   */
  default boolean isScale(String parameter) {
    return false;
  }

  /**
   * Returns nonlinear values that the data suggest, each of which the search starts from.
   *
   * @param x the predictors on the rows that are searched, which must not be changed
   * @param y the response on those rows
   */
  default List<double[]> starts(double[][] x, double[] y) {
    return List.of();
  }
}
