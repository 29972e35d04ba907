package io.tacfit.formula.internal.model;

import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Limits on a weighted sum of parameters, as a comparison states them.
 *
 * @param coefficients by name
 * @param lower the least sum, or negative infinity
 * @param upper the greatest sum, or infinity
 */
public record LinearConstraint(Map<String, Double> coefficients, double lower, double upper) {
  /** Reads a comparison, or several that are joined by {@code &}. */
  public static List<LinearConstraint> of(Syntax syntax, Source source) {
    String symbol = syntax.kind() == Syntax.Kind.OPERATOR ? syntax.text() : "";
    return switch (symbol) {
      case "(", "&" ->
          syntax.children().stream().flatMap(part -> of(part, source).stream()).toList();
      case "==", "<", "<=", ">", ">=" -> List.of(comparison(syntax, source));
      default ->
          throw source.error(
              syntax.start(), "a constraint compares two sums of parameters by ==, <= or >=");
    };
  }

  private static LinearConstraint comparison(Syntax syntax, Source source) {
    Translation names = new Translation(List.of());
    Graph graph = names.graph;
    Node difference =
        graph.subtract(
            names.translate(syntax.child(0), source), names.translate(syntax.child(1), source));
    BitSet linear = Linearity.of(difference, new BitSet());
    Map<String, Double> coefficients = new LinkedHashMap<>();
    for (int p = 0; p < names.parameters.size(); p++) {
      if (difference.uses(p) && !linear.get(p)) {
        throw source.error(
            names.firstUses.get(p).start(),
            "the constraint is not linear in "
                + names.parameters.get(p)
                + "; it may only add parameters and multiply them by numbers. Multiply a ratio out, or write the relation into the formula");
      }
      coefficients.put(
          names.parameters.get(p), Linearity.coefficientOf(graph, difference, p).constant());
    }
    double limit = 0 - Linearity.offset(graph, difference, linear).constant();
    return new LinearConstraint(
        coefficients,
        syntax.text().startsWith("<") ? Double.NEGATIVE_INFINITY : limit,
        syntax.text().startsWith(">") ? Double.POSITIVE_INFINITY : limit);
  }
}
