package io.tacfit.core.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.plugged.ModelSums;
import io.tacfit.core.spi.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * A model written in Java, as a sum of terms. Each term is a linear parameter times a function of
 * the predictors and of some nonlinear parameters.
 *
 * <pre>{@code
 * Problem cooling = LambdaModel.of("temp", "time")
 *     .plusTerm("a", List.of("k"), (x, b) -> Math.exp(-b[0] * x[0]))
 *     .plusTerm("c", List.of(), (x, b) -> 1)
 *     .on(table)
 *     .withRange("k", 0.001, 1);
 * }</pre>
 *
 * <p>Derivatives are optional; without them central differences are used. The searches cannot see
 * into a lambda, so a range for each nonlinear parameter helps them. Immutable and thread-safe.
 */
public final class LambdaModel {
  private final String response;
  private final List<String> predictors;
  private final List<Model> terms;

  private LambdaModel(String response, List<String> predictors, List<Model> terms) {
    this.response = response;
    this.predictors = predictors;
    this.terms = terms;
  }

  /** Starts a model, with no terms yet, of one column in terms of others. */
  public static LambdaModel of(String response, String... predictors) {
    return new LambdaModel(response, List.of(predictors), List.of());
  }

  /**
   * Returns this model plus {@code coefficient * function}.
   *
   * @param nonlinear the parameters that the function takes; terms may share them
   * @param derivatives none, or the function's derivative by each of those parameters
   * @throws InputException if the number of derivatives is neither
   */
  public LambdaModel plusTerm(
      String coefficient,
      List<String> nonlinear,
      TermFunction function,
      TermFunction... derivatives) {
    return plus(
        new LambdaTerm(
            List.of(coefficient), List.copyOf(nonlinear), function, List.of(derivatives)));
  }

  /** Returns this model plus a function that no linear parameter multiplies. */
  public LambdaModel plusOffset(
      List<String> nonlinear, TermFunction function, TermFunction... derivatives) {
    return plus(new LambdaTerm(List.of(), List.copyOf(nonlinear), function, List.of(derivatives)));
  }

  /**
   * Returns this model plus another, which gets the same predictors and may share nonlinear
   * parameters.
   */
  public LambdaModel plus(Model term) {
    List<Model> more = new ArrayList<>(terms);
    more.add(term);
    return new LambdaModel(response, predictors, List.copyOf(more));
  }

  /**
   * Binds the model to a table. Rows with a missing cell are dropped.
   *
   * @throws InputException if a column is absent or not numeric, or a linear parameter's name is
   *     used twice
   */
  public Problem on(Table table) {
    return ModelSums.bind(terms, table, response, predictors);
  }
}
