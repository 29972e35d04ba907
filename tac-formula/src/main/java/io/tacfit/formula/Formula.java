package io.tacfit.formula;

import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.formula.internal.model.CompiledFormula;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Shorthand;
import java.util.List;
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
  private final Parser.Sides sides;
  private final List<String> terms;
  private volatile @Nullable CompiledFormula compiled;

  private Formula(Parser.Sides sides, List<String> terms) {
    this.sides = sides;
    this.terms = terms;
  }

  /**
   * Parses {@code response ~ expression}.
   *
   * @throws io.tacfit.core.InputException with a caret under the place, if the text is no formula
   */
  public static Formula parse(String text) {
    return new Formula(Parser.formula(text), List.of());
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
    return new Formula(sides, List.copyOf(functions));
  }

  /**
   * Binds the formula to a table. Rows with a missing cell in a column that it uses are dropped.
   *
   * @throws io.tacfit.core.InputException if a side uses no column, a cell that is used is not a
   *     number, or the response is not finite on some row
   */
  public Problem on(Table table) {
    CompiledFormula known = compiled;
    if (known == null || !known.suits(table)) {
      known = new CompiledFormula(sides, terms, table.names());
      compiled = known;
    }
    return known.bind(table);
  }

  /** Returns the text that was parsed. */
  @Override
  public String toString() {
    return sides.source().text();
  }
}
