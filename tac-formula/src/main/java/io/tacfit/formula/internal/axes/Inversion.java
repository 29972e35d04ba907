package io.tacfit.formula.internal.axes;

import io.tacfit.formula.internal.graph.Bisection;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import java.util.function.DoubleUnaryOperator;

/** Solves a scalar expression for one of its parameters. */
public final class Inversion {
  /** How far either side of 1 a crossing is looked for, and how finely; it is only a sample. */
  private static final int DECADES = 30;

  private static final int HALVINGS = 24;
  private static final double BESIDE_ONE = 1 + 1e-9;

  private Inversion() {}

  /**
   * Returns the parameter's value at which the expression has a target value, or NaN if there is
   * none. Operands that are still NaN are left out.
   */
  public static double solve(Node scalar, int parameter, double value, double[] theta) {
    if (scalar.isOpaque()) {
      return Double.NaN;
    }
    Node node = scalar;
    double target = value;
    while (node.op() != Op.PARAMETER) {
      boolean first = node.first().uses(parameter);
      if (node.op().arity() == 1) {
        target = undo(node.op(), target);
      } else if (node.op().arity() > 2 || first == node.second().uses(parameter)) {
        return numerically(node, parameter, target, theta);
      } else {
        target =
            undo(node.op(), first, (first ? node.second() : node.first()).evaluate(theta), target);
      }
      node = first ? node.first() : node.second();
    }
    return target;
  }

  /** Returns the first or the second operand, given the other and the result. */
  private static double undo(Op op, boolean first, double given, double result) {
    double other = given;
    if (Double.isNaN(other)) {
      other = op == Op.ADD || op == Op.SUBTRACT ? 0 : op == Op.POWER && !first ? Math.E : 1;
    }
    return switch (op) {
      case ADD -> result - other;
      case SUBTRACT -> first ? result + other : other - result;
      case MULTIPLY -> result / other;
      case DIVIDE -> first ? result * other : other / result;
      case POWER -> first ? root(result, other) : Math.log(result) / Math.log(other);
      case PMIN, PMAX -> result;
      default -> Double.NaN;
    };
  }

  private static double undo(Op op, double value) {
    return switch (op) {
      case NEGATE -> -value;
      case EXP -> Math.log(value);
      case EXPM1 -> Math.log1p(value);
      case LOG -> Math.exp(value);
      case LOG1P -> Math.expm1(value);
      case LOG2 -> Math.pow(2, value);
      case LOG10 -> Math.pow(10, value);
      case SQRT -> value < 0 ? Double.NaN : value * value;
      case ABS -> value < 0 ? Double.NaN : value;
      case SIN -> Math.asin(value);
      case COS -> Math.acos(value);
      case TAN -> Math.atan(value);
      case ASIN -> Math.sin(value);
      case ACOS -> Math.cos(value);
      case ATAN -> Math.tan(value);
      case TANH -> Math.log((1 + value) / (1 - value)) / 2;
      default -> Double.NaN;
    };
  }

  private static double root(double value, double exponent) {
    return value < 0 && Math.abs(exponent) % 2 == 1
        ? -Math.pow(-value, 1 / exponent)
        : value < 0 ? Double.NaN : Math.pow(value, 1 / exponent);
  }

  /** Where the parameter is in both operands, as in {@code T/(1 - T)}, looks for a crossing. */
  private static double numerically(Node node, int parameter, double target, double[] theta) {
    double[] probe = theta.clone();
    for (int p = 0; p < probe.length; p++) {
      probe[p] = Double.isNaN(probe[p]) ? 1 : probe[p];
    }
    DoubleUnaryOperator miss =
        value -> {
          probe[parameter] = value;
          return node.evaluate(probe) - target;
        };
    // Outwards from 1 by decades, stopping just short of it, since it is so often a pole.
    for (int decade = 0; decade < DECADES; decade++) {
      double near = decade == 0 ? BESIDE_ONE : Math.pow(10, decade);
      double far = Math.pow(10, decade + 1);
      double below = crossing(miss, 1 / far, 1 / near, target);
      double found = Double.isNaN(below) ? crossing(miss, near, far, target) : below;
      if (!Double.isNaN(found)) {
        return found;
      }
    }
    return Double.NaN;
  }

  private static double crossing(DoubleUnaryOperator miss, double from, double to, double target) {
    double sign = Math.signum(miss.applyAsDouble(from));
    if (!(sign * miss.applyAsDouble(to) <= 0)) {
      return Double.NaN;
    }
    double root =
        Bisection.lastPositive(value -> sign * miss.applyAsDouble(value), from, to, HALVINGS);
    // The sign also changes across a pole.
    return Math.abs(miss.applyAsDouble(root)) <= 0.5 * Math.abs(target) ? root : Double.NaN;
  }
}
