package io.tacfit.formula.internal.graph;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes nodes, sharing common subexpressions and folding constants. Its simplifications change no
 * finite result. Thread-safe.
 */
public final class Graph {
  private final Map<List<Object>, Node> nodes = new ConcurrentHashMap<>();

  public final Node zero = constant(0);
  public final Node one = constant(1);

  public Node constant(double value) {
    return intern(Op.CONSTANT, List.of(), value + 0.0);
  }

  public Node parameter(int index) {
    return intern(Op.PARAMETER, List.of(), index);
  }

  public Node data(int index) {
    return intern(Op.DATA, List.of(), index);
  }

  /** Returns a predictor that is 1 or 0, as a column has a label or not. */
  public Node indicator(int index) {
    return intern(
        List.of(Op.DATA, List.of(), (double) index),
        new Node(Op.DATA, List.of(), index, null, true));
  }

  public Node add(Node a, Node b) {
    return apply(Op.ADD, a, b);
  }

  public Node subtract(Node a, Node b) {
    return apply(Op.SUBTRACT, a, b);
  }

  public Node multiply(Node a, Node b) {
    return apply(Op.MULTIPLY, a, b);
  }

  public Node divide(Node a, Node b) {
    return apply(Op.DIVIDE, a, b);
  }

  public Node negate(Node a) {
    return apply(Op.NEGATE, a);
  }

  public Node power(Node base, double exponent) {
    return apply(Op.POWER, base, constant(exponent));
  }

  public Node call(Supplied function, Node... arguments) {
    return intern(
        List.of(function, List.of(arguments)),
        new Node(Op.CALL, List.of(arguments), 0, function, false));
  }

  /** Returns a node's operation on other arguments. */
  public Node rebuilt(Node node, Node... arguments) {
    Supplied function = node.function();
    return function == null ? apply(node.op(), arguments) : call(function, arguments);
  }

  public Node apply(Op op, Node... arguments) {
    double[] constants = new double[3];
    boolean foldable = true;
    for (int i = 0; i < arguments.length; i++) {
      foldable &= arguments[i].op() == Op.CONSTANT;
      constants[i] = arguments[i].constant();
    }
    if (foldable) {
      return constant(op.apply(constants[0], constants[1], constants[2]));
    }
    Node a = arguments[0];
    Node b = arguments[arguments.length - 1];
    Node simpler =
        switch (op) {
          case NEGATE -> a.op() == Op.NEGATE ? a.first() : null;
          case ADD -> a == zero ? b : b == zero ? a : null;
          case SUBTRACT -> b == zero ? a : a == zero ? negate(b) : null;
          case MULTIPLY, VANISHING_PRODUCT ->
              a == zero || b == zero
                  ? zero
                  : a == one
                      ? b
                      : b == one
                          ? a
                          : a.constant() == -1 ? negate(b) : b.constant() == -1 ? negate(a) : null;
          case DIVIDE -> a == zero || b == one ? a : null;
          case POWER -> b == one ? a : null;
          case IFELSE -> arguments[1] == b ? b : null;
          default -> null;
        };
    return simpler != null ? simpler : intern(op, List.of(arguments), 0);
  }

  private Node intern(Op op, List<Node> arguments, double value) {
    return intern(List.of(op, arguments, value), new Node(op, arguments, value, null, false));
  }

  private Node intern(List<Object> key, Node made) {
    Node known = nodes.putIfAbsent(key, made);
    return known == null ? made : known;
  }
}
