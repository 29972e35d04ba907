package io.tacfit.formula.internal.model;

import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Parts;
import java.util.List;

/**
 * A formula in which each combination of parameters that acts as one number, such as {@code mu/(top
 * - bottom)} for a rate, is a parameter of its own. That removes the places where the formula is
 * singular, which split its parameters into branches that no descent can cross.
 */
final class Reparameterization {
  private final Graph graph;
  private final Substitutions combinations;

  private Reparameterization(Graph graph, Substitutions combinations) {
    this.graph = graph;
    this.combinations = combinations;
  }

  static Node of(Graph graph, Node root, Substitutions combinations) {
    return new Reparameterization(graph, combinations).rewritten(root);
  }

  private Node rewritten(Node node) {
    if (node.isScalar() || !node.hasParameters()) {
      return node.parameterList().length < 2 ? node : combinations.of(node);
    }
    return switch (node.op()) {
      case ADD, SUBTRACT -> {
        Parts sum = Parts.ofSum(graph, node);
        yield graph.add(rewritten(sum.scalar()), Parts.sum(graph, rewritten(sum.varying())));
      }
      case MULTIPLY, DIVIDE -> {
        Parts product = Parts.ofProduct(graph, node);
        yield graph.multiply(
            rewritten(product.scalar()), Parts.product(graph, rewritten(product.varying())));
      }
      default ->
          graph.rebuilt(node, node.arguments().stream().map(this::rewritten).toArray(Node[]::new));
    };
  }

  private List<Parts.Part> rewritten(List<Parts.Part> parts) {
    return parts.stream()
        .map(part -> new Parts.Part(rewritten(part.node()), part.inverse()))
        .toList();
  }
}
