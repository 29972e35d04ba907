package io.tacfit.formula.internal.model;

import io.tacfit.formula.internal.graph.Graph;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.graph.Parts;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Finds parameters that only scale shapes, though not linearly: V in {@code exp(-k*t)/V}, f in
 * {@code A*(f*g + (1 - f)*h)}, c in {@code exp(c - k*t)}, a phase. Giving each shape a free
 * coefficient instead takes them out of the search.
 */
final class Amplitudes {
  private static final int MOST_SHAPES = 40;

  private final Graph graph;
  private final BitSet scaling;

  private Amplitudes(Graph graph, BitSet scaling) {
    this.graph = graph;
    this.scaling = scaling;
  }

  /** Returns the expression with new parameters for its amplitudes. */
  static Node freed(Graph graph, Node root, Substitutions amplitudes) {
    BitSet scaling = root.parameters();
    for (Node shape : new Amplitudes(graph, root.parameters()).expand(root).keySet()) {
      scaling.andNot(shape.parameters());
    }
    // The second expansion opens only the brackets that hide such a parameter.
    Node sum = graph.zero;

    for (Map.Entry<Node, Node> term : new Amplitudes(graph, scaling).expand(root).entrySet()) {
      Node coefficient =
          term.getValue().usesAny(scaling) ? amplitudes.add(term.getValue()) : term.getValue();
      sum = graph.add(sum, graph.multiply(coefficient, term.getKey()));
    }
    return sum == graph.zero ? root : sum;
  }

  /** Returns an expression as a sum: each shape with the scalar that multiplies it. */
  private Map<Node, Node> expand(Node node) {
    if (node.isScalar()) {
      return Map.of(graph.one, node);
    }
    Map<Node, Node> terms = node.usesAny(scaling) ? open(node) : Map.of();
    return terms.isEmpty() || terms.size() > MOST_SHAPES ? Map.of(node, graph.one) : terms;
  }

  private Map<Node, Node> open(Node node) {
    Map<Node, Node> terms = new LinkedHashMap<>();
    switch (node.op()) {
      case ADD, SUBTRACT, NEGATE -> {
        for (int i = 0; i < node.arguments().size(); i++) {
          boolean minus = node.op() == Op.NEGATE || (node.op() == Op.SUBTRACT && i == 1);
          expand(node.arguments().get(i))
              .forEach(
                  (shape, scalar) ->
                      terms.merge(shape, minus ? graph.negate(scalar) : scalar, graph::add));
        }
      }
      case MULTIPLY, DIVIDE -> {
        Map<Node, Node> second = expand(node.second());
        Map<Node, Node> factors =
            node.op() == Op.DIVIDE && second.size() > 1 ? Map.of(node.second(), graph.one) : second;
        expand(node.first())
            .forEach(
                (shape, scalar) ->
                    factors.forEach(
                        (otherShape, otherScalar) ->
                            terms.merge(
                                graph.apply(node.op(), shape, otherShape),
                                graph.apply(node.op(), scalar, otherScalar),
                                graph::add)));
      }
      case EXP -> {
        Parts sum = Parts.ofSum(graph, node.first());
        if (sum.scalar().usesAny(scaling)) {
          terms.put(
              graph.apply(Op.EXP, Parts.sum(graph, sum.varying())),
              graph.apply(Op.EXP, sum.scalar()));
        }
      }
      case SIN, COS -> {
        // sin(u + p) is cos(p)*sin(u) + sin(p)*cos(u), and likewise for the cosine.
        Parts sum = Parts.ofSum(graph, node.first());
        if (sum.scalar().usesAny(scaling)) {
          Node angle = Parts.sum(graph, sum.varying());
          Node sine = graph.apply(Op.SIN, sum.scalar());
          terms.put(graph.apply(node.op(), angle), graph.apply(Op.COS, sum.scalar()));
          terms.put(
              graph.apply(node.op() == Op.SIN ? Op.COS : Op.SIN, angle),
              node.op() == Op.SIN ? sine : graph.negate(sine));
        }
      }
      case ABS, SQRT, POWER -> {
        Parts product = Parts.ofProduct(graph, node.first());
        if (product.scalar().usesAny(scaling)
            && (node.op() != Op.POWER || node.second().isScalar())) {
          terms.put(
              withFirst(node, Parts.product(graph, product.varying())),
              withFirst(node, product.scalar()));
        }
      }
      default -> {}
    }
    return terms;
  }

  private Node withFirst(Node node, Node first) {
    return node.op() == Op.POWER
        ? graph.apply(Op.POWER, first, node.second())
        : graph.apply(node.op(), first);
  }
}
