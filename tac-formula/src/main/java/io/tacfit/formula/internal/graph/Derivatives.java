package io.tacfit.formula.internal.graph;

import java.util.HashMap;
import java.util.Map;

/**
 * Symbolic derivatives by one leaf. The chain rule multiplies so that zero beats infinity, which
 * gives the limit for {@code x^b} at {@code x = 0} and for a logistic whose exponential overflows.
 */
public final class Derivatives {
  private final Graph graph;
  private final Node leaf;
  private final Map<Node, Node> known = new HashMap<>();

  private final boolean signedBases;

  public Derivatives(Graph graph, Node leaf) {
    this(graph, leaf, false);
  }

  /**
   * With signed bases, a whole power of a negative number gets a finite derivative by its exponent,
   * where it has none. That is for callers in which one NaN would spoil all the other derivatives.
   */
  public Derivatives(Graph graph, Node leaf, boolean signedBases) {
    this.signedBases = signedBases;
    this.graph = graph;
    this.leaf = leaf;
  }

  public Node of(Node node) {
    if (node.op().arity() == 0 || (leaf.op() == Op.PARAMETER && !node.uses(leaf.index()))) {
      return node == leaf ? graph.one : graph.zero;
    }
    Node derivative = known.get(node);
    if (derivative == null) {
      derivative = derive(node);
      known.put(node, derivative);
    }
    return derivative;
  }

  private Node derive(Node f) {
    Node a = f.first();
    return switch (f.op()) {
      case NOT, LESS, LESS_OR_EQUAL, EQUAL, AND, OR, SIGN, FLOOR, CEILING, ROUND -> graph.zero;
      case ATAN2,
          OVER_SQUARES,
          PGAMMA,
          BESSELJ,
          BESSELI,
          BESSELK,
          SCALED_I,
          SCALED_K,
          FADDEEVA,
          TAILED_GAUSSIAN ->
          graph.add(times(slope(f), of(a)), times(secondSlope(f), of(f.second())));
      case PBETA ->
          graph.add(
              times(slope(f), of(a)),
              graph.add(
                  times(withArgumentsOf(f, Op.PBETA_BY_FIRST_SHAPE), of(f.second())),
                  times(withArgumentsOf(f, Op.PBETA_BY_SECOND_SHAPE), of(f.third()))));
      // Opaque expressions are differenced as a whole, so no result depends on this.
      case CALL -> graph.constant(Double.NaN);
      case NEGATE -> graph.negate(of(a));
      case ADD, SUBTRACT -> graph.apply(f.op(), of(a), of(f.second()));
      case MULTIPLY -> graph.add(times(of(a), f.second()), times(a, of(f.second())));
      case DIVIDE ->
          graph.subtract(
              over(of(a), f.second()), times(graph.divide(f, f.second()), of(f.second())));
      case POWER ->
          graph.add(
              times(powerSlope(f), of(a)),
              times(
                  times(f, graph.apply(Op.LOG, signedBases ? graph.apply(Op.ABS, a) : a)),
                  of(f.second())));
      case PMIN -> choose(graph.apply(Op.LESS, a, f.second()), a, f.second());
      case PMAX -> choose(graph.apply(Op.LESS, f.second(), a), a, f.second());
      case IFELSE -> choose(a, f.second(), f.third());
      default -> times(slope(f), of(a));
    };
  }

  Node powerSlope(Node f) {
    double exponent = f.second().constant();
    return exponent == Math.rint(exponent)
        ? graph.multiply(f.second(), graph.power(f.first(), exponent - 1))
        : graph.apply(Op.POWER_SLOPE, f.first(), f.second(), f);
  }

  /** Returns the derivative of a function by its first argument. */
  Node slope(Node f) {
    Node a = f.first();
    Node square = graph.power(a, 2);
    return switch (f.op()) {
      case EXP -> f;
      case EXPM1 -> graph.apply(Op.EXP, a);
      case LOG -> reciprocal(1, a);
      case LOG1P -> reciprocal(1, graph.add(graph.one, a));
      case LOG2 -> reciprocal(1 / Math.log(2), a);
      case LOG10 -> reciprocal(1 / Math.log(10), a);
      case SQRT -> reciprocal(0.5, f);
      case ABS -> graph.apply(Op.SIGN, a);
      case SIN -> graph.apply(Op.COS, a);
      case COS -> graph.negate(graph.apply(Op.SIN, a));
      case TURN_SIN -> graph.apply(Op.TURN_COS, a);
      case TURN_COS -> graph.negate(graph.apply(Op.TURN_SIN, a));
      case OVER_SQUARES ->
          graph.subtract(
              graph.power(graph.apply(Op.OVER_SQUARES, f.second(), a), 2), graph.power(f, 2));
      case TAN -> graph.add(graph.one, graph.power(f, 2));
      case ASIN, ACOS ->
          reciprocal(
              f.op() == Op.ASIN ? 1 : -1, graph.apply(Op.SQRT, graph.subtract(graph.one, square)));
      case ATAN -> reciprocal(1, graph.add(graph.one, square));
      case SINH -> graph.apply(Op.COSH, a);
      case COSH -> graph.apply(Op.SINH, a);
      case TANH -> graph.multiply(graph.subtract(graph.one, f), graph.add(graph.one, f));
      case ERF, ERFC ->
          graph.multiply(
              graph.constant((f.op() == Op.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
              graph.apply(Op.EXP, graph.negate(square)));
      case PNORM -> graph.apply(Op.DNORM, a);
      case DNORM -> graph.negate(times(a, f));
      case GAMMA -> graph.multiply(f, graph.apply(Op.DIGAMMA, a));
      case LGAMMA -> graph.apply(Op.DIGAMMA, a);
      case ASINH -> reciprocal(1, graph.apply(Op.SQRT, graph.add(square, graph.one)));
      case ACOSH -> reciprocal(1, graph.apply(Op.SQRT, graph.subtract(square, graph.one)));
      case ATANH -> reciprocal(1, graph.subtract(graph.one, square));
      case ERFCX ->
          twice(graph.subtract(graph.multiply(a, f), graph.constant(1 / Math.sqrt(Math.PI))));
      case SINC -> graph.apply(Op.SINC_SLOPE, a);
      case LAMBERTW -> reciprocal(1, graph.add(a, graph.apply(Op.EXP, f)));
      case QNORM -> reciprocal(1, graph.apply(Op.DNORM, f));
      case ATAN2 -> graph.divide(f.second(), graph.add(square, graph.power(f.second(), 2)));
      case PGAMMA -> graph.apply(Op.PGAMMA_SLOPE, a, f.second());
      case BESSELJ -> graph.apply(Op.BESSELJ_SLOPE, a, f.second());
      case BESSELI -> graph.apply(Op.BESSELI_SLOPE, a, f.second());
      case BESSELK -> graph.negate(meanOfNeighbours(f));
      case SCALED_I ->
          graph.subtract(meanOfNeighbours(f), graph.multiply(graph.apply(Op.SIGN, a), f));
      case SCALED_K -> graph.subtract(f, meanOfNeighbours(f));
      case EXPINT -> graph.negate(graph.divide(graph.apply(Op.EXP, graph.negate(a)), a));
      case PBETA -> withArgumentsOf(f, Op.PBETA_SLOPE);
      case FADDEEVA ->
          twice(graph.subtract(graph.multiply(f.second(), imaginary(f)), graph.multiply(a, f)));
      case TAILED_GAUSSIAN -> graph.multiply(f.second(), graph.subtract(bell(a), f));
      default -> throw new IllegalArgumentException(f.op() + " is not part of any formula");
    };
  }

  /** Returns the derivative of a function of two arguments by the second. */
  private Node secondSlope(Node f) {
    Node a = f.first();
    Node b = f.second();
    return switch (f.op()) {
      case ATAN2 -> graph.divide(graph.negate(a), graph.add(graph.power(a, 2), graph.power(b, 2)));
      case OVER_SQUARES ->
          graph.negate(twice(graph.multiply(f, graph.apply(Op.OVER_SQUARES, b, a))));
      case PGAMMA -> graph.apply(Op.PGAMMA_BY_SHAPE, a, b);
      case BESSELJ -> graph.apply(Op.BESSELJ_BY_ORDER, a, b);
      case BESSELI -> graph.apply(Op.BESSELI_BY_ORDER, a, b);
      case BESSELK -> graph.apply(Op.BESSELK_BY_ORDER, a, b);
      case SCALED_I -> graph.apply(Op.SCALED_I_BY_ORDER, a, b);
      case SCALED_K -> graph.apply(Op.SCALED_K_BY_ORDER, a, b);
      case FADDEEVA ->
          twice(
              graph.subtract(
                  graph.add(graph.multiply(a, imaginary(f)), graph.multiply(b, f)),
                  graph.constant(1 / Math.sqrt(Math.PI))));
      default ->
          graph.subtract(
              graph.multiply(f, graph.add(reciprocal(1, b), graph.subtract(b, a))),
              graph.multiply(b, bell(a)));
    };
  }

  private Node withArgumentsOf(Node f, Op op) {
    return graph.apply(op, f.arguments().toArray(new Node[0]));
  }

  /** Returns the mean of a Bessel function at the orders one below and one above. */
  private Node meanOfNeighbours(Node f) {
    Node below = graph.apply(f.op(), f.first(), graph.subtract(f.second(), graph.one));
    Node above = graph.apply(f.op(), f.first(), graph.add(f.second(), graph.one));
    return graph.multiply(graph.constant(0.5), graph.add(below, above));
  }

  private Node twice(Node node) {
    return graph.multiply(graph.constant(2), node);
  }

  private Node imaginary(Node faddeeva) {
    return graph.apply(Op.FADDEEVA_IMAGINARY, faddeeva.first(), faddeeva.second());
  }

  private Node bell(Node z) {
    return graph.apply(Op.EXP, graph.multiply(graph.constant(-0.5), graph.power(z, 2)));
  }

  private Node choose(Node condition, Node ifTrue, Node ifFalse) {
    return graph.apply(Op.IFELSE, condition, of(ifTrue), of(ifFalse));
  }

  private Node times(Node a, Node b) {
    // Signs that are moved outwards often cancel, and each would be a loop over the rows.
    if (a.op() == Op.NEGATE || b.op() == Op.NEGATE) {
      return graph.negate(a.op() == Op.NEGATE ? times(a.first(), b) : times(a, b.first()));
    }
    boolean safe = Double.isFinite(a.constant()) || Double.isFinite(b.constant());
    return graph.apply(safe ? Op.MULTIPLY : Op.VANISHING_PRODUCT, a, b);
  }

  private Node over(Node a, Node b) {
    return b.isScalar() ? graph.divide(a, b) : times(a, reciprocal(1, b));
  }

  private Node reciprocal(double numerator, Node denominator) {
    return graph.divide(graph.constant(numerator), denominator);
  }
}
