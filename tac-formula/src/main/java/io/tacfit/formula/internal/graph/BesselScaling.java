package io.tacfit.formula.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Rewrites ratios, products and logarithms of Bessel's I and K so that their exponential factors
 * cancel before they are computed. Each alone leaves the range of a double near 700.
 */
public final class BesselScaling {
  /**
   * An expression whole, and as {@code factor*exp(exponent)}.
   *
   * @param ofBessel whether a Bessel function has a share in the exponent
   */
  private record Split(Node whole, Node factor, Node exponent, boolean ofBessel) {}

  private final Graph graph;
  private final Map<Node, Split> known = new HashMap<>();

  private BesselScaling(Graph graph) {
    this.graph = graph;
  }

  /** Returns expressions with the same values, which are these if they have no such function. */
  public static List<Node> of(Graph graph, List<Node> expressions) {
    Set<Node> parts = Node.partsOf(expressions);
    boolean any = false;
    for (Node part : parts) {
      any |= part.op() == Op.BESSELI || part.op() == Op.BESSELK;
    }
    if (!any) {
      return expressions;
    }
    BesselScaling scaling = new BesselScaling(graph);
    parts.forEach(part -> scaling.known.put(part, scaling.split(part)));
    return expressions.stream().map(node -> scaling.splitOf(node).whole()).toList();
  }

  private Split splitOf(Node node) {
    return Objects.requireNonNull(known.get(node));
  }

  private Split split(Node node) {
    if (node.arguments().isEmpty()) {
      return plain(node);
    }
    Node whole =
        graph.rebuilt(
            node, node.arguments().stream().map(own -> splitOf(own).whole()).toArray(Node[]::new));
    Split a = splitOf(node.first());
    Split b = splitOf(node.arguments().get(node.arguments().size() - 1));
    // Where a comparison switches an operand off, its exponent may be undefined.
    boolean opens =
        (a.ofBessel() || b.ofBessel())
            && node.arguments().stream().allMatch(own -> own.runs() == own.op());
    return switch (node.op()) {
      case BESSELI ->
          new Split(
              whole,
              graph.apply(Op.SCALED_I, a.whole(), b.whole()),
              graph.apply(Op.ABS, a.whole()),
              true);
      case BESSELK ->
          new Split(
              whole, graph.apply(Op.SCALED_K, a.whole(), b.whole()), graph.negate(a.whole()), true);
      case EXP -> new Split(whole, graph.one, a.whole(), false);
      case NEGATE -> new Split(whole, graph.negate(a.factor()), a.exponent(), a.ofBessel());
      case MULTIPLY, DIVIDE -> product(whole, node.op(), a, b);
      case ADD, SUBTRACT -> opens ? sum(whole, node.op(), a, b) : plain(whole);
      case POWER -> (opens && a.ofBessel()) ? power(a, b.whole()) : plain(whole);
      case SQRT -> opens ? power(a, graph.constant(0.5)) : plain(whole);
      case LOG, LOG2, LOG10 -> plain(opens ? logarithm(node.op(), a) : whole);
      default -> plain(whole);
    };
  }

  private Split plain(Node whole) {
    return new Split(whole, whole, graph.zero, false);
  }

  private Split product(Node whole, Op op, Split a, Split b) {
    Node factor = graph.apply(op, a.factor(), b.factor());
    Node exponent =
        op == Op.MULTIPLY ? graph.add(a.exponent(), b.exponent()) : gap(a.exponent(), b.exponent());
    boolean ofBessel = a.ofBessel() || b.ofBessel();
    boolean cancels = ofBessel && a.exponent() != graph.zero && b.exponent() != graph.zero;
    return new Split(cancels ? joined(factor, exponent) : whole, factor, exponent, ofBessel);
  }

  private Split sum(Node whole, Op op, Split a, Split b) {
    Node larger =
        a.exponent() == b.exponent()
            ? a.exponent()
            : graph.apply(Op.PMAX, a.exponent(), b.exponent());
    Node factor =
        graph.apply(
            op,
            joined(a.factor(), gap(a.exponent(), larger)),
            joined(b.factor(), gap(b.exponent(), larger)));
    return new Split(whole, factor, larger, true);
  }

  private Split power(Split base, Node power) {
    Node factor = graph.apply(Op.POWER, base.factor(), power);
    Node exponent = graph.multiply(power, base.exponent());
    return new Split(joined(factor, exponent), factor, exponent, true);
  }

  private Node logarithm(Op op, Split a) {
    return graph.add(
        graph.apply(op, a.factor()),
        graph.multiply(graph.constant(op.apply(Math.E, 0, 0)), a.exponent()));
  }

  private Node gap(Node a, Node b) {
    return a == b ? graph.zero : graph.subtract(a, b);
  }

  private Node joined(Node factor, Node exponent) {
    return graph.multiply(factor, graph.apply(Op.EXP, exponent));
  }
}
