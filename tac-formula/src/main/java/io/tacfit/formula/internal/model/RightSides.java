package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.Responses;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Statement;
import io.tacfit.formula.internal.syntax.Statements;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's right sides as one expression, in which each response's is switched on for its own
 * rows.
 */
final class RightSides {
  /**
   * Definitions can double an expression's size at every step, and much that follows walks all of
   * it.
   */
  private static final double MOST_OPERATIONS = 200_000;

  private static final int DEEPEST = 1000;

  final Translation translation;
  final @Nullable DifferentialModel differential;
  final Responses responses;
  private final List<Node> seen = new ArrayList<>();
  private final List<Node> indicators = new ArrayList<>();
  private final Node root;

  RightSides(Statements formula, Roles roles, List<String> columns) {
    Source source = formula.source();
    // Translating recurses, so this cannot wait for its result. Brackets count here too.
    if (roles.deepestDefinition() > 2 * DEEPEST) {
      throw tooLarge();
    }
    translation = new Translation(columns, roles.definitions, roles.rates.keySet());
    Graph graph = translation.graph;
    if (!roles.rates.isEmpty()) {
      translation.data(new Predictor(roles.time(), null, false));
    }
    if (!formula.isPlain()) {
      // This numbers the parameters in the order in which they are written.
      formula.rights().forEach(right -> translation.complex.value(right, source));
    }
    differential = roles.rates.isEmpty() ? null : new DifferentialModel(roles, translation, source);
    List<String> names = new ArrayList<>();
    for (Statement response : roles.responses) {
      String name =
          Responses.nameOf(source.text().substring(response.left().start(), response.left().end()));
      if (names.contains(name)) {
        throw source.error(response.left().start(), name + " is a response twice");
      }
      names.add(name);
      seen.add(translation.translate(response.right(), source));
    }
    int real = realPart(formula, source);
    if (real == 1) {
      Collections.reverse(names);
      Collections.reverse(seen);
      Collections.reverse(roles.responses);
    }
    responses = new Responses(List.copyOf(names), real >= 0);
    Node sum = graph.zero;
    for (int k = 0; k < seen.size(); k++) {
      indicators.add(
          seen.size() == 1
              ? graph.one
              : translation.data(new Predictor(Responses.COLUMN, names.get(k), false)));
      sum = graph.add(sum, graph.multiply(indicators.get(k), seen.get(k)));
    }
    root = sum;
    if (!formula.isPlain()) {
      checkSize(
          Stream.concat(
                  Stream.of(root),
                  differential == null ? Stream.empty() : differential.expressions().stream())
              .toList());
    }
  }

  /**
   * Returns which of two responses is the real part of what the other is the imaginary part of, or
   * -1.
   */
  private int realPart(Statements formula, Source source) {
    List<Syntax> calls = new ArrayList<>();
    for (Syntax right : seen.size() == 2 ? formula.rights() : List.<Syntax>of()) {
      right.forEach(
          part ->
              calls.addAll(
                  part.kind() == Syntax.Kind.CALL && part.text().equals("im")
                      ? List.of(part)
                      : List.of()));
    }
    for (Syntax call : calls) {
      ComplexTranslation.Pair z = translation.complex.value(call.child(0), source);
      int real = seen.indexOf(z.re());
      if (real >= 0
          && (seen.get(1 - real) == z.im()
              || seen.get(1 - real) == translation.graph.negate(z.im()))) {
        return real;
      }
    }
    return -1;
  }

  private static void checkSize(List<Node> expressions) {
    Map<Node, double[]> sizes = new HashMap<>();
    for (Node part : Node.partsOf(expressions)) {
      double[] own = {1, 1};
      for (Node argument : part.arguments()) {
        double[] below = Objects.requireNonNull(sizes.get(argument));
        own[0] += below[0];
        own[1] = Math.max(own[1], 1 + below[1]);
      }
      if (own[0] > MOST_OPERATIONS || own[1] > DEEPEST) {
        throw tooLarge();
      }
      sizes.put(part, own);
    }
  }

  private static InputException tooLarge() {
    return new InputException(
        "with its definitions written out, the model has over "
            + (int) MOST_OPERATIONS
            + " operations, or chains over "
            + DEEPEST);
  }

  SeparableModel model(Names names, StatedTerms stated) {
    if (differential != null) {
      stated.refuse("differential equations take no stated terms");
      return differential.model(root, seen, indicators, names);
    }
    FormulaModel model =
        new FormulaModel(
            translation.graph, Separation.of(translation.graph, root, stated.nonlinear), names);
    stated.check(model);
    return model;
  }
}
