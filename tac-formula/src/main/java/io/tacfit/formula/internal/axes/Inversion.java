package io.tacfit.formula.internal.axes;

import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;

/** Solves a scalar expression for one of its parameters. */
final class Inversion {
  private Inversion() {}

  /**
   * Returns the parameter's value at which the expression has a target value, or NaN if there is
   * none. Operands that are still NaN are left out.
   */
  static double solve(Node node, int parameter, double target, double[] theta) {
    if (node.op() == Op.PARAMETER) {
      return target;
    }
    boolean first = node.first().uses(parameter);
    if (node.op().arity() == 1) {
      return solve(node.first(), parameter, undo(node.op(), target), theta);
    }
    if (first == node.second().uses(parameter)) {
      return asPowerLaw(node, parameter, target, theta);
    }
    double other = (first ? node.second() : node.first()).evaluate(theta);
    if (Double.isNaN(other)) {
      other =
          node.op() == Op.ADD || node.op() == Op.SUBTRACT
              ? 0
              : node.op() == Op.POWER && !first ? Math.E : 1;
    }
    double inner =
        switch (node.op()) {
          case ADD -> target - other;
          case SUBTRACT -> first ? target + other : other - target;
          case MULTIPLY -> target / other;
          case DIVIDE -> first ? target * other : other / target;
          case POWER -> first ? root(target, other) : Math.log(target) / Math.log(other);
          case PMIN, PMAX -> target;
          default -> Double.NaN;
        };
    return solve(first ? node.first() : node.second(), parameter, inner, theta);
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

  /** Where the parameter is in both operands, as in {@code 2*s*s}, a power law is a fair guess. */
  private static double asPowerLaw(Node node, int parameter, double target, double[] theta) {
    double[] probe = theta.clone();
    for (int p = 0; p < probe.length; p++) {
      probe[p] = p == parameter || Double.isNaN(probe[p]) ? 1 : probe[p];
    }
    double atOne = node.evaluate(probe);
    probe[parameter] = 2;
    double exponent = Math.log(node.evaluate(probe) / atOne) / Math.log(2);
    return Math.abs(exponent) < 0.45 ? Double.NaN : root(target / atOne, exponent);
  }
}
