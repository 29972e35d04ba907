package io.tacfit.formula.internal.graph;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression. A {@link Graph} makes each distinct expression once, so nodes are equal
 * only if they are the same object.
 */
public final class Node {
  private final Op op;
  private final List<Node> arguments;
  private final double value;
  private final BitSet parameters = new BitSet();
  private final boolean hasData;
  private final @Nullable Supplied function;
  private final boolean opaque;

  /** Whether it is a comparison or has one as a factor, and so switches off what it multiplies. */
  private final boolean switches;

  /** Its operation as it is carried out. */
  final Op runs;

  /** The value is a constant's number, or a parameter's or a predictor's index. */
  Node(Op op, List<Node> arguments, double value, @Nullable Supplied function, boolean indicator) {
    switches =
        indicator
            || switch (op) {
              case NOT, LESS, LESS_OR_EQUAL, EQUAL, AND, OR -> true;
              case MULTIPLY -> arguments.get(0).switches || arguments.get(1).switches;
              case DIVIDE, NEGATE -> arguments.get(0).switches;
              case SUBTRACT -> arguments.get(0).constant() == 1 && arguments.get(1).switches;
              default -> false;
            };
    runs =
        !switches
            ? op
            : op == Op.MULTIPLY
                ? Op.VANISHING_PRODUCT
                : op == Op.DIVIDE ? Op.VANISHING_QUOTIENT : op;
    this.function = function;
    this.op = op;
    this.arguments = arguments;
    this.value = value;
    boolean data = op == Op.DATA;
    boolean hides = false;
    for (Node argument : arguments) {
      parameters.or(argument.parameters);
      data |= argument.hasData;
      hides |= argument.opaque;
    }
    opaque = hides || (function != null && !parameters.isEmpty());
    hasData = data;
    if (op == Op.PARAMETER) {
      parameters.set(index());
    }
  }

  @Nullable Supplied function() {
    return function;
  }

  /**
   * Returns its operation as it is carried out, in which a comparison switches off what it
   * multiplies.
   */
  public Op runs() {
    return runs;
  }

  /** Returns the value of a supplied function's call, given its arguments. */
  public double call(double[] values) {
    return Objects.requireNonNull(function).at(values);
  }

  /** Returns whether a parameter passes through a supplied function, so that no rule derives it. */
  public boolean isOpaque() {
    return opaque;
  }

  /** Returns the distinct nodes of some expressions, each after its arguments. */
  public static Set<Node> partsOf(List<Node> expressions) {
    Set<Node> parts = new LinkedHashSet<>();
    // Without recursion, since this is how an expression is found to be too deep for that.
    Deque<Node> waiting = new ArrayDeque<>(expressions);
    while (!waiting.isEmpty()) {
      List<Node> needed = waiting.getFirst().arguments;
      int next = 0;
      while (next < needed.size() && parts.contains(needed.get(next))) {
        next++;
      }
      if (next < needed.size()) {
        waiting.addFirst(needed.get(next));
      } else {
        parts.add(waiting.removeFirst());
      }
    }
    return parts;
  }

  /** Returns whether the form of the expression keeps it from being negative. */
  public boolean isPositive() {
    return switch (op) {
      case CONSTANT -> value >= 0;
      case EXP,
          ABS,
          SQRT,
          COSH,
          ERFC,
          PNORM,
          DNORM,
          ERFCX,
          PGAMMA,
          PBETA,
          EXPINT,
          BESSELK,
          FADDEEVA,
          TAILED_GAUSSIAN ->
          true;
      case POWER -> Math.abs(second().constant()) % 2 != 1;
      case ADD, MULTIPLY, DIVIDE -> first().isPositive() && second().isPositive();
      default -> false;
    };
  }

  public Op op() {
    return op;
  }

  public List<Node> arguments() {
    return arguments;
  }

  public Node first() {
    return arguments.get(0);
  }

  public Node second() {
    return arguments.get(1);
  }

  public Node third() {
    return arguments.get(2);
  }

  /** Returns a constant's number, or NaN for any other node. */
  public double constant() {
    return op == Op.CONSTANT ? value : Double.NaN;
  }

  public int index() {
    return (int) value;
  }

  /** Returns whether the value is the same on every row. */
  public boolean isScalar() {
    return !hasData;
  }

  public boolean hasParameters() {
    return !parameters.isEmpty();
  }

  public boolean uses(int parameter) {
    return parameters.get(parameter);
  }

  public boolean usesAny(BitSet some) {
    return parameters.intersects(some);
  }

  /** Returns a copy of the set of parameters that the value depends on. */
  public BitSet parameters() {
    return (BitSet) parameters.clone();
  }

  /** Returns the indices of those parameters, in ascending order. */
  public int[] parameterList() {
    int[] list = new int[parameters.cardinality()];
    for (int i = 0, p = parameters.nextSetBit(0); p >= 0; p = parameters.nextSetBit(p + 1)) {
      list[i++] = p;
    }
    return list;
  }

  /** Returns the value at a point, on one row of the predictors. */
  public double evaluate(double[] theta, double[][] predictors, int row) {
    if (function != null) {
      return function.at(arguments, theta, predictors, row);
    }
    if (op.arity() == 0) {
      return op == Op.CONSTANT
          ? value
          : op == Op.PARAMETER ? theta[index()] : predictors[index()][row];
    }
    return runs.apply(
        first().evaluate(theta, predictors, row),
        op.arity() > 1 ? second().evaluate(theta, predictors, row) : 0,
        op.arity() > 2 ? third().evaluate(theta, predictors, row) : 0);
  }

  /** Returns the value of a scalar node at a point. */
  public double evaluate(double[] theta) {
    return evaluate(theta, Program.NO_COLUMNS, 0);
  }
}
