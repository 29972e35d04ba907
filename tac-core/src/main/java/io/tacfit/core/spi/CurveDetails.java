package io.tacfit.core.spi;

import io.tacfit.core.Curve;
import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.curve.CurveState;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.solve.Passes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a fitted curve is put together, for drawing or saving it. Immutable and thread-safe. */
public final class CurveDetails {
  /**
   * One term of the sum that a curve is.
   *
   * @param coefficient the linear parameter that multiplies it, if any
   * @param nonlinear the other parameters that it depends on
   */
  public record Component(Optional<String> coefficient, List<String> nonlinear) {}

  /** The column that says which of several responses a row stands for. */
  public static final String RESPONSE = Responses.COLUMN;

  private final FittedCurve curve;

  private CurveDetails(FittedCurve curve) {
    this.curve = curve;
  }

  /** Returns the details of a curve. */
  public static CurveDetails of(Curve curve) {
    return new CurveDetails(FittedCurve.from(curve));
  }

  /** Returns the left side of the formula. */
  public String response() {
    return curve.schema().response();
  }

  /** Returns the name of each response: its left side, or a column without its backticks. */
  public List<String> responses() {
    return curve.schema().responses().names();
  }

  /** Returns whether the responses are the real and then the imaginary part of one expression. */
  public boolean isComplex() {
    return curve.schema().responses().areComplexParts();
  }

  /**
   * Returns a table's rows once for each of several responses, with the column {@link #RESPONSE}.
   */
  public Table stacked(Table table) {
    return curve.schema().responses().stacked(table);
  }

  /** Returns those of the curve's predictors that are read as labels, not as numbers. */
  public List<String> labelColumns() {
    return curve.schema().labelColumns();
  }

  /** Returns whether each row's value follows from that row alone. */
  public boolean hasIndependentRows() {
    return curve.model().traits().hasIndependentRows();
  }

  /** Returns whether the parameters are few enough, 2,000, for {@link Curve#covariance}. */
  public boolean hasFullCovariance() {
    return curve.parameters().size() <= Factor.MOST_DENSE;
  }

  /** Returns the terms. */
  public List<Component> components() {
    List<String> names = curve.model().parameters();
    return curve.model().terms().stream()
        .map(
            term ->
                new Component(
                    term.coefficient() == Term.NONE
                        ? Optional.empty()
                        : Optional.of(names.get(term.coefficient())),
                    Arrays.stream(term.nonlinear()).mapToObj(names::get).toList()))
        .toList();
  }

  /** Returns, for each row, the sum of the components at these positions. */
  public double[] sum(List<Integer> components, Table table) {
    Passes passes = new Passes(curve.on(table));
    double[] theta = curve.theta();
    // The response is zero, or NaN where a predictor is.
    double[] sum = passes.objective().sample().response().clone();
    for (int term : components) {
      double multiplier = curve.model().terms().get(term).multiplier(theta);
      if (multiplier != 0) {
        Kernels.SCALAR.axpy(
            multiplier, passes.function(theta, term, new double[sum.length]), sum, sum.length);
      }
    }
    return sum;
  }

  /**
   * Returns what {@code Formula.restore} needs besides the text and the parameters, as lists, maps,
   * strings, numbers and booleans that can be written as JSON. Later releases may add keys, and go
   * on reading these.
   *
   * @throws InputException if the model is not a formula, so that no text could bring it back
   */
  public Map<String, Object> state() {
    return CurveState.of(curve);
  }
}
