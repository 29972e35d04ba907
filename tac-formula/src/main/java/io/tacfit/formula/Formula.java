package io.tacfit.formula;

import io.tacfit.core.Curve;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.Problem;
import io.tacfit.core.Statistics;
import io.tacfit.core.Table;
import io.tacfit.core.internal.curve.CurveState;
import io.tacfit.core.spi.CurveDetails;
import io.tacfit.formula.internal.graph.Supplied;
import io.tacfit.formula.internal.model.CompiledFormula;
import io.tacfit.formula.internal.syntax.Shorthand;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Statements;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model in R's notation. Names that are columns of the table are data, and all others are
 * parameters; which of those are linear is found from the formula.
 *
 * <pre>{@code
 * Problem problem = Formula.parse("temp ~ a*exp(-k*time) + c").on(table);
 * }</pre>
 *
 * <p>Immutable and thread-safe. It is compiled once for all tables with the same column names, so
 * keep it when fitting many.
 */
public final class Formula {
  private final String text;
  private final Statements sides;
  private final List<String> terms;
  private volatile @Nullable CompiledFormula compiled;

  private Formula(String text, Statements sides, List<String> terms) {
    this.text = text;
    this.sides = sides;
    this.terms = terms;
  }

  /**
   * Parses {@code response ~ expression}, or the same with {@code =}. Several responses,
   * definitions, rates and initial values are separated by {@code ;} or a new line; rates need the
   * module tac-ode.
   *
   * @throws io.tacfit.core.InputException with a caret under the place, if the text is no formula
   */
  public static Formula parse(String text) {
    return parse(text, List.of());
  }

  /**
   * Parses a formula that may call these functions too.
   *
   * @throws io.tacfit.core.InputException if the text is no formula, or two functions share a name
   */
  public static Formula parse(String text, Collection<FormulaFunction> functions) {
    Map<String, Supplied> byName = new HashMap<>();
    for (FormulaFunction function : functions) {
      if (byName.put(function.name(), new Supplied(function)) != null) {
        throw new InputException("two functions are named " + function.name());
      }
    }
    return new Formula(text, Statements.parse(new Source(text, byName)), List.of());
  }

  /** Returns the models that a formula can call by name. */
  public static List<BuiltInModel> builtInModels() {
    return Shorthand.ALL.stream()
        .map(model -> new BuiltInModel(model.name(), model.body(), model.description()))
        .toList();
  }

  /**
   * States the functions that the linear parameters multiply, in their order of appearance. This is
   * never needed, but settles which is linear in a product such as {@code a*b*x}. The terms are
   * checked against the formula when it is bound.
   */
  public Formula withTerms(List<String> functions) {
    return new Formula(text, sides, List.copyOf(functions));
  }

  /**
   * Binds the formula to a table. Rows with a missing cell in a column that it uses are dropped.
   *
   * @throws io.tacfit.core.InputException if a side uses no column, a cell that is used is not a
   *     number, or the response is not finite on some row
   */
  public Problem on(Table table) {
    return compiledFor(table.names()).bind(table);
  }

  /**
   * Binds the formula to copies of two arrays, which it calls {@code x} and {@code y}.
   *
   * @throws io.tacfit.core.InputException as {@link #on(Table)} does, or if their lengths differ
   */
  public Problem on(double[] x, double[] y) {
    return on(Table.of(x, y));
  }

  /**
   * Brings back the curve of a fit of this formula, without its data, for those who store fits.
   *
   * @param columns the columns that the fit used
   * @param state what {@link CurveDetails#state} gave
   * @throws io.tacfit.core.InputException if these do not belong together
   */
  public Curve restore(
      List<String> columns,
      List<Parameter> parameters,
      Statistics statistics,
      Map<String, ?> state) {
    return CurveState.restore(
        state, parameters, statistics, cells -> restored(columns, parameters).model(cells));
  }

  private CompiledFormula restored(List<String> columns, List<Parameter> parameters) {
    // An earlier release read MATLAB's a.*x and np.pi as parameters, and its fits keep those names.
    List<String> names = parameters.stream().map(Parameter::name).toList();
    return names.stream().anyMatch(name -> name.contains(".") && !name.contains("["))
        ? new CompiledFormula(sides, terms, columns, names)
        : compiledFor(columns);
  }

  /**
   * Returns the area and the full width at half height of each built-in peak that the formula adds,
   * as functions of the estimates. {@link io.tacfit.core.inference.Quantity#derive} gives them
   * their errors.
   */
  public Map<String, ToDoubleFunction<Map<String, Double>>> peakQuantities(Table table) {
    return compiledFor(table.names()).quantities();
  }

  private CompiledFormula compiledFor(List<String> columns) {
    CompiledFormula known = compiled;
    if (known == null || !known.suits(columns)) {
      known = new CompiledFormula(sides, terms, List.copyOf(columns), List.of());
      compiled = known;
    }
    return known;
  }

  /** Returns the text that was parsed. */
  @Override
  public String toString() {
    return text;
  }
}
