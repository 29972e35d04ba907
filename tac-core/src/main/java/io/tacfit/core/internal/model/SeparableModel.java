package io.tacfit.core.internal.model;

import io.tacfit.core.Table;
import io.tacfit.core.internal.plugged.PluggedModel;
import io.tacfit.core.spi.Model;
import io.tacfit.core.spi.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A separable model, apart from any rows: a sum of {@link Term}s. A point in its parameter space,
 * called theta throughout, has a value for every parameter, linear or not, free or fixed.
 * Implementations are immutable and thread-safe.
 */
public interface SeparableModel extends Face {
  /**
   * Returns the model that computes as another does, with its parameters in this order, behind a
   * formula's face.
   */
  static SeparableModel plugged(Model model, List<String> parameters, Face face) {
    return PluggedModel.behind(face, model, parameters);
  }

  List<String> parameters();

  /** Returns the terms. Each linear parameter is the coefficient of exactly one. */
  List<Term> terms();

  /** Returns a term's function as text, without its coefficient. */
  String describeTerm(int term);

  /**
   * Returns the column that curves run along: the numeric one with the most values, if there is
   * any.
   */
  default @Nullable String axisOf(Table table) {
    List<String> numeric = new ArrayList<>(columns());
    numeric.removeAll(labelColumns());
    String axis = null;
    int most = -1;
    for (String name : numeric) {
      // Every fit of a batch asks, and most have a single predictor.
      int count = numeric.size() == 1 ? 0 : distinctIn(table.numbers(name));
      axis = count > most ? name : axis;
      most = Math.max(most, count);
    }
    return axis;
  }

  /** Sorts the values on the way. */
  private static int distinctIn(double[] values) {
    Arrays.sort(values);
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      count += i == 0 || values[i] != values[i - 1] ? 1 : 0;
    }
    return count;
  }

  /** Computes from the predictors whatever depends on no parameter, for evaluators to load. */
  double[][] inputs(double[][] predictors);

  /**
   * Returns the bare evaluator; {@link Evaluator#of} adds differences and keeps it within bounds.
   */
  Evaluator evaluator(Workspace workspace);

  /** Returns whether {@link #formula} can be parsed back into this model. */
  default boolean isFormula() {
    return true;
  }

  /** Returns whether it is a {@link Simulation}, which runs forward along the first predictor. */
  default boolean runsForward() {
    return false;
  }

  /**
   * Returns a cheaper model of a few digits, with the same parameters and inputs, if there is one.
   */
  default Optional<SeparableModel> rough() {
    return Optional.empty();
  }

  /** Returns whether a descent should move a parameter by factors, as if it had its logarithm. */
  default boolean movesByFactors(int parameter) {
    return false;
  }

  /** Returns this model for predicting on a table that it was not fitted to. */
  default SeparableModel extendedTo(Table table) {
    return this;
  }

  /** Returns false if a row's value depends on other rows, so that all are computed at once. */
  default boolean hasIndependentRows() {
    return true;
  }

  /** Returns whether the parameters are many, and nearly all act on one block of rows each. */
  default boolean isBlockAngular() {
    return false;
  }

  /** Returns whether the model is such, and a parameter acts on one of its blocks alone. */
  default boolean isOwnToBlock(int parameter) {
    return false;
  }

  /** Returns the curve at a point, for a model of one numeric predictor. It does not allocate. */
  DoubleUnaryOperator function(double[] theta);

  /** Returns whether the evaluator gives a term's derivatives. */
  default boolean hasDerivatives(int term) {
    return true;
  }

  /** Returns this model without the derivatives that someone else wrote, if it has any. */
  default Optional<SeparableModel> withoutGivenDerivatives() {
    return Optional.empty();
  }

  /**
   * Returns whether a term's function can lose digits, so that its rounding is worth asking for.
   */
  default boolean mayCancel(int term) {
    return false;
  }

  /** Returns the relative accuracy of the derivatives. */
  default double derivativeAccuracy() {
    for (int term = 0; term < terms().size(); term++) {
      if (!hasDerivatives(term)) {
        return Differences.ACCURACY;
      }
    }
    return 1e-15;
  }

  /** Returns about the nanoseconds that all terms take on one row, if that is known. */
  default double costOfRow() {
    return 0;
  }

  /** Returns the limits that a built-in model sets, unless the user says otherwise. */
  default Constraint domain(int parameter) {
    return Constraint.NONE;
  }

  /**
   * Returns a point that may give the same curve with phases that ran far brought back; else
   * itself.
   */
  default double[] unwound(double[] theta, Sample sample) {
    return theta;
  }

  /** Returns a pole, or a stretch with no value, that lies between two rows. */
  default Optional<Irregularity> irregularity(double[] theta, Sample sample) {
    return Optional.empty();
  }

  /** Returns whether something in the model is about to overflow or underflow at a point. */
  default boolean isNearOverflow(double[] theta, Sample sample) {
    return Arrays.stream(theta).anyMatch(SeparableModel::isExtreme);
  }

  /** Returns whether a number is within a few steps of a descent from the ends of doubles. */
  static boolean isExtreme(double value) {
    return value != 0 && (Math.abs(value) > 1e250 || Math.abs(value) < 1e-250);
  }

  /** Returns where the nonlinear parameters are worth trying on these rows. */
  Axes axes(Objective objective);

  /** Returns where this model's fits keep what they would each compute alike. */
  default Memo memo() {
    return new Memo();
  }

  /** Returns points that the model itself reads off the data. */
  default List<double[]> starts(Sample sample) {
    return List.of();
  }

  /** Returns easier problems whose solutions are good starts for this one. */
  default List<Surrogate> surrogates(Objective objective) {
    return List.of();
  }
}
