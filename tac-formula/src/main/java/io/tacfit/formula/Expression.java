package io.tacfit.formula;

import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.spi.ProblemDetails;
import io.tacfit.formula.internal.model.Calculation;
import io.tacfit.formula.internal.model.LinearConstraint;
import io.tacfit.formula.internal.syntax.Parser;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An expression in the formula language: a weight, a condition on rows, a constraint or a derived
 * quantity.
 *
 * <pre>{@code
 * Table treated = Expression.parse("state == 'treated' & conc > 0").filter(table);
 * Problem weighted = Expression.parse("1/fitted^2").asWeights(formula.on(treated));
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

  /** Returns the value on each row, which may be NaN or infinite on some. */
  public double[] evaluateLeniently(Table table) {
    return Calculation.of(syntax, source, table.names()).lenient(table);
  }

  /** Returns the value, given that of each name. An indexed name is spelt {@code Vm[treated]}. */
  public double evaluate(Map<String, Double> values) {
    return Calculation.valueOf(syntax, source, values);
  }

  /**
   * Returns the rows on which the expression is true, which leaves out those where it is unknown.
   */
  public Table filter(Table table) {
    double[] truth = evaluateLeniently(table);
    return table.select(Indices.where(truth.length, row -> Math.abs(truth[row]) > 0));
  }

  /**
   * Returns a problem with this as its relative weights. The name {@code fitted} is the fitted
   * value, unless a column has it.
   */
  public Problem asWeights(Problem problem) {
    Table table = ProblemDetails.of(problem).source();
    return Calculation.byFitted(syntax, source, table)
        .map(problem::withFittedWeights)
        .orElseGet(() -> problem.withWeights(evaluate(table)));
  }

  /** Returns a problem with this as its known standard deviations. See {@link #asWeights}. */
  public Problem asSigmas(Problem problem) {
    Table table = ProblemDetails.of(problem).source();
    return Calculation.byFitted(syntax, source, table)
        .map(problem::withFittedSigmas)
        .orElseGet(() -> problem.withSigmas(evaluate(table)));
  }

  /**
   * Returns a problem with this as a constraint: a linear comparison of parameters such as {@code
   * f1 + f2 == 1}, or several joined by {@code &}. One that is not linear, or that cannot hold, is
   * refused.
   */
  public Problem asConstraint(Problem problem) {
    Problem result = problem;
    for (LinearConstraint constraint : LinearConstraint.of(syntax, source)) {
      result =
          result.withConstraint(constraint.coefficients(), constraint.lower(), constraint.upper());
    }
    return result;
  }

  /** Returns the names that it uses, in order. An indexed name is spelt {@code Vm[treated]}. */
  public List<String> names() {
    Set<String> names = new LinkedHashSet<>();
    Set<Integer> indices = new HashSet<>();
    syntax.forEach(
        part -> {
          if (part.kind() == Syntax.Kind.INDEXED) {
            names.add(part.text() + "[" + part.child(0).text() + "]");
            indices.add(part.child(0).start());
          } else if (part.kind() == Syntax.Kind.NAME
              && !indices.contains(part.start())
              && !part.text().equals("pi")) {
            names.add(part.text());
          }
        });
    return List.copyOf(names);
  }

  /** Returns the text that was parsed. */
  @Override
  public String toString() {
    return source.text();
  }
}
