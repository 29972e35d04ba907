package io.tacfit.formula.internal.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * A sum or a product taken apart, whatever its brackets.
 *
 * @param scalar all parts that are the same on every row, combined; for a product, with the sign
 * @param varying the other parts
 */
public record Parts(Node scalar, List<Part> varying) {
  /** A part, and whether it is subtracted or divided by. */
  public record Part(Node node, boolean inverse) {}

  public static Parts ofSum(Graph graph, Node sum) {
    return split(graph, sum, Op.ADD, Op.SUBTRACT, graph.zero);
  }

  public static Parts ofProduct(Graph graph, Node product) {
    return split(graph, product, Op.MULTIPLY, Op.DIVIDE, graph.one);
  }

  private static Parts split(Graph graph, Node node, Op op, Op inverse, Node neutral) {
    List<Part> all = new ArrayList<>();
    collect(graph, node, false, op, inverse, all);
    Node scalar = neutral;
    List<Part> varying = new ArrayList<>();
    for (Part part : all) {
      if (part.node().isScalar()) {
        scalar = graph.apply(part.inverse() ? inverse : op, scalar, part.node());
      } else {
        varying.add(part);
      }
    }
    return new Parts(scalar, List.copyOf(varying));
  }

  private static void collect(
      Graph graph, Node node, boolean inverted, Op op, Op inverse, List<Part> into) {
    if (!node.isScalar() && (node.op() == op || node.op() == inverse)) {
      collect(graph, node.first(), inverted, op, inverse, into);
      collect(graph, node.second(), inverted ^ (node.op() == inverse), op, inverse, into);
    } else if (!node.isScalar() && node.op() == Op.NEGATE) {
      if (op == Op.MULTIPLY) {
        into.add(new Part(graph.constant(-1), false));
      }
      collect(graph, node.first(), inverted ^ (op == Op.ADD), op, inverse, into);
    } else {
      into.add(new Part(node, inverted));
    }
  }

  public static Node sum(Graph graph, List<Part> parts) {
    Node sum = graph.zero;
    for (Part part : parts) {
      sum = graph.apply(part.inverse() ? Op.SUBTRACT : Op.ADD, sum, part.node());
    }
    return sum;
  }

  public static Node product(Graph graph, List<Part> parts) {
    Node product = graph.one;
    for (Part part : parts) {
      product = graph.apply(part.inverse() ? Op.DIVIDE : Op.MULTIPLY, product, part.node());
    }
    return product;
  }
}
