package io.tacfit.formula;

import io.tacfit.core.Table;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.formula.internal.model.Calculation;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.Map;

/**
 * An expression in the formula language: a weight, a condition on rows, or a derived quantity.
 *
 * <pre>{@code
 * Table treated = Expression.parse("state == 'treated' & conc > 0").filter(table);
 * Problem weighted = formula.on(treated).withWeights(Expression.parse("1/rate").evaluate(treated));
 * }</pre>
 *
 * <p>Immutable and thread-safe. Every method throws {@link io.tacfit.core.InputException} for a
 * syntax error, an unknown name or a cell that is not a number.
 */
public final class Expression {
  private final Source source;
  private final Syntax syntax;

  private Expression(String text) {
    source = new Source(text);
    syntax = Parser.expression(source);
  }

  /** Parses an expression. */
  public static Expression parse(String text) {
    return new Expression(text);
  }

  /**
   * Returns the value on each row, with NaN where a cell is missing. A value that is otherwise not
   * finite is an error.
   */
  public double[] evaluate(Table table) {
    return Calculation.of(syntax, source, table.names()).strict(table);
  }

  /** Returns the value, given that of each name. An indexed name is spelt {@code Vm[treated]}. */
  public double evaluate(Map<String, Double> values) {
    return Calculation.valueOf(syntax, source, values);
  }

  /**
   * Returns the rows on which the expression is true, which leaves out those where it is unknown.
   */
  public Table filter(Table table) {
    double[] truth = Calculation.of(syntax, source, table.names()).lenient(table);
    return table.select(Indices.where(truth.length, row -> Math.abs(truth[row]) > 0));
  }

  /** Returns the text that was parsed. */
  @Override
  public String toString() {
    return source.text();
  }
}
