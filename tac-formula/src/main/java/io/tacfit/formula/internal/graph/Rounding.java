package io.tacfit.formula.internal.graph;

import java.util.HashMap;
import java.util.Map;

/**
 * Bounds the error that cancellation adds to an expression, in units of the machine epsilon. In
 * {@code A*(1 - exp(-k*x))} with k near 0, the bracket is mostly rounding error, and a search that
 * did not know would fit the data with it. The bound is zero where nothing can cancel.
 */
public final class Rounding {
  private final Graph graph;
  private final Derivatives slopes;
  private final Map<Node, Node> known = new HashMap<>();

  public Rounding(Graph graph) {
    this.graph = graph;
    slopes = new Derivatives(graph, graph.zero);
  }

  public Node of(Node node) {
    if (isExact(node)) {
      return graph.zero;
    }
    Node bound = known.get(node);
    if (bound == null) {
      bound = bound(node);
      known.put(node, bound);
    }
    return bound;
  }

  private Node bound(Node f) {
    Node a = f.first();
    return switch (f.op()) {
      case NOT, LESS, LESS_OR_EQUAL, EQUAL, AND, OR, SIGN, CALL, FLOOR, CEILING, ROUND ->
          graph.zero;
      case NEGATE, ABS -> of(a);
      case ADD, SUBTRACT ->
          f.op() == Op.ADD && f.isPositive()
              ? graph.add(of(a), of(f.second()))
              : graph.add(whole(a), whole(f.second()));
      case MULTIPLY -> graph.add(through(f.second(), of(a)), through(a, of(f.second())));
      case DIVIDE ->
          through(
              graph.divide(graph.one, f.second()), graph.add(of(a), through(f, of(f.second()))));
      // A large exponent magnifies even the last bit of its base, as in (1 + b*x)^(1/b).
      case POWER ->
          graph.add(
              graph.add(
                  through(slopes.powerSlope(f), of(a)),
                  f.second().hasParameters() && !isExact(a)
                      ? through(f.second(), size(f))
                      : graph.zero),
              through(f, through(graph.apply(Op.LOG, a), of(f.second()))));
      case LOG, LOG2, LOG10 -> through(slopes.slope(f), whole(a));
      // A large angle has lost the digits that its sine is made of. No sine is steeper than 1.
      case SIN, COS -> whole(a);
      case TAN -> through(slopes.slope(f), whole(a));
      case PMIN, PMAX -> graph.add(of(a), of(f.second()));
      case IFELSE -> graph.apply(Op.IFELSE, a, of(f.second()), of(f.third()));
      default -> through(slopes.slope(f), of(a));
    };
  }

  /** Returns an operand's error with its own last bit counted too. */
  private Node whole(Node node) {
    return isExact(node) ? graph.zero : graph.add(of(node), size(node));
  }

  private Node through(Node slope, Node error) {
    return graph.apply(Op.VANISHING_PRODUCT, size(slope), error);
  }

  private Node size(Node node) {
    return node.isPositive() ? node : graph.apply(Op.ABS, node);
  }

  /** Error that no parameter can change is no temptation. */
  private static boolean isExact(Node node) {
    return !node.hasParameters() || node.op() == Op.PARAMETER;
  }
}
