package io.tacfit.prove;

import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.prove.arithmetic.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;

/** A formula's operations to about 50 digits. NaN stands for no value, or one out of reach. */
public final class Exact {
  private static final DfpField FIELD = new DfpField(56);
  private static final Dfp NAN = FIELD.newDfp((byte) 1, Dfp.QNAN);
  private static final Dfp ZERO = FIELD.getZero();
  private static final Dfp ONE = FIELD.getOne();
  private static final Dfp ROOT_PI = FIELD.getPi().sqrt();
  private static final Dfp SLACK = of(1e-40);
  private static final Dfp NEGLIGIBLE = of(1e-55);
  private static final Dfp FARTHEST_EXPONENT = of(2e4);
  private static final Dfp WIDEST_ANGLE = of(1e12);

  private Exact() {}

  public static Dfp of(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NAN : FIELD.newDfp((byte) Math.signum(value), Dfp.INFINITE);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(52));
    return value == 0 ? ZERO : FIELD.newDfp(rounded.unscaledValue() + "e" + -rounded.scale());
  }

  public static boolean isFinite(Dfp value) {
    return !value.isNaN() && !value.isInfinite();
  }

  public static boolean holds(Range range, Dfp value) {
    Dfp slack = value.abs().multiply(SLACK);
    return !range.isEmpty()
        && !value.add(slack).lessThan(of(range.low()))
        && !value.subtract(slack).greaterThan(of(range.high()));
  }

  /** Returns whether two numbers are within a distance. */
  public static boolean near(Dfp one, Dfp other, Dfp distance) {
    return !one.subtract(other).abs().greaterThan(distance.add(one.abs().multiply(SLACK)));
  }

  /** What holds no parameter is the double that the fit computes. */
  public static Dfp of(Node node, double[] theta, double[][] predictors, int row) {
    if (!node.hasParameters() || node.op() == Op.PARAMETER) {
      return of(node.evaluate(theta, predictors, row));
    }
    Dfp a = of(node.first(), theta, predictors, row);
    if (node.op() == Op.IFELSE) {
      return a.isNaN() ? a : of(a.isZero() ? node.third() : node.second(), theta, predictors, row);
    }
    return apply(
        node.runs(), a, node.op().arity() > 1 ? of(node.second(), theta, predictors, row) : a);
  }

  public static Dfp apply(Op op, Dfp a, Dfp b) {
    boolean zeroA = !a.isNaN() && a.isZero();
    if ((op == Op.VANISHING_PRODUCT && (zeroA || (!b.isNaN() && b.isZero())))
        || (op == Op.VANISHING_QUOTIENT && zeroA)) {
      return ZERO;
    }
    if (!isFinite(a) || !isFinite(b)) {
      return NAN;
    }
    return switch (op) {
      case NEGATE -> a.negate();
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY, VANISHING_PRODUCT -> a.multiply(b);
      case DIVIDE, VANISHING_QUOTIENT -> b.isZero() ? NAN : a.divide(b);
      case POWER -> power(a, b);
      case OVER_SQUARES -> apply(Op.DIVIDE, a, a.multiply(a).add(b.multiply(b)));
      case LESS -> truth(a.lessThan(b));
      case LESS_OR_EQUAL -> truth(!a.greaterThan(b));
      case EQUAL -> truth(!a.unequal(b));
      case NOT -> truth(a.isZero());
      case AND -> truth(!a.isZero() && !b.isZero());
      case OR -> truth(!a.isZero() || !b.isZero());
      case PMAX -> a.lessThan(b) ? b : a;
      case PMIN -> a.lessThan(b) ? a : b;
      case ABS -> a.abs();
      case SIGN -> a.isZero() ? ZERO : a.lessThan(ZERO) ? ONE.negate() : ONE;
      case FLOOR -> a.abs().lessThan(ONE) ? truth(a.lessThan(ZERO)).negate() : a.floor();
      case CEILING -> a.abs().lessThan(ONE) ? truth(a.greaterThan(ZERO)) : a.ceil();
      case ROUND -> a.rint();
      case SQRT -> root(a);
      case EXP -> expUnlessLost(a);
      case EXPM1 -> exp(a).subtract(ONE);
      case LOG -> log(a);
      case LOG1P -> log(a.add(ONE));
      case LOG2 -> log(a).divide(FIELD.getLn2());
      case LOG10 -> log(a).divide(FIELD.getLn10());
      case SIN, TURN_SIN -> a.abs().greaterThan(WIDEST_ANGLE) ? NAN : DfpMath.sin(a);
      case COS, TURN_COS -> a.abs().greaterThan(WIDEST_ANGLE) ? NAN : DfpMath.cos(a);
      case TAN -> apply(Op.DIVIDE, apply(Op.SIN, a, a), apply(Op.COS, a, a));
      case ATAN -> atan(a);
      case ASIN -> atan(a.divide(root(ONE.subtract(a.multiply(a))).add(ONE))).multiply(2);
      case ACOS -> FIELD.getPi().divide(2).subtract(apply(Op.ASIN, a, a));
      case SINH -> exp(a).subtract(exp(a.negate())).divide(2);
      case COSH -> exp(a).add(exp(a.negate())).divide(2);
      case TANH -> ONE.subtract(ONE.add(exp(a.multiply(2))).reciprocal().multiply(2));
      case ASINH -> log(a.abs().add(root(a.multiply(a).add(ONE)))).copySign(a);
      case ACOSH -> a.lessThan(ONE) ? NAN : log(a.add(root(a.multiply(a).subtract(ONE))));
      case ATANH -> log(ONE.add(a)).subtract(log(ONE.subtract(a))).divide(2);
      case ERF -> a.abs().lessThan(of(5)) ? erfBySeries(a) : ONE.subtract(erfc(a));
      case ERFC -> erfc(a);
      case PNORM -> erfc(a.negate().divide(FIELD.getSqr2())).divide(2);
      case DNORM -> exp(a.multiply(a).divide(2).negate()).divide(ROOT_PI.multiply(FIELD.getSqr2()));
      default -> throw new IllegalArgumentException("no exact " + op);
    };
  }

  private static Dfp truth(boolean holds) {
    return holds ? ONE : ZERO;
  }

  private static Dfp root(Dfp a) {
    return a.isZero() ? ZERO : exp(log(a).divide(2));
  }

  private static Dfp exp(Dfp a) {
    return (a.isNaN() || a.abs().greaterThan(FARTHEST_EXPONENT)) ? NAN : DfpMath.exp(a);
  }

  /** A result that rounds to 1 would mislead a logarithm or a comparison of it. */
  private static Dfp expUnlessLost(Dfp a) {
    return (!a.isZero() && a.abs().lessThan(SLACK)) ? NAN : exp(a);
  }

  private static Dfp log(Dfp a) {
    return !a.greaterThan(ZERO) ? NAN : a.unequal(ONE) ? DfpMath.log(a) : ZERO;
  }

  private static Dfp atan(Dfp a) {
    return a.isNaN() ? NAN : DfpMath.atan(a);
  }

  private static Dfp power(Dfp a, Dfp b) {
    if (a.isZero() || b.isZero()) {
      return b.lessThan(ZERO) ? NAN : truth(b.isZero());
    }
    boolean whole = !b.rint().unequal(b);
    if (whole && b.abs().lessThan(of(10))) {
      return DfpMath.pow(a, b.intValue());
    }
    Dfp size = expUnlessLost(log(whole ? a.abs() : a).multiply(b));
    return (a.lessThan(ZERO) && b.divide(2).rint().unequal(b.divide(2))) ? size.negate() : size;
  }

  /** The series of exp(x^2) erf(x), whose terms have one sign. */
  private static Dfp erfBySeries(Dfp x) {
    Dfp square = x.multiply(x);
    Dfp sum = x;
    Dfp term = x;
    for (int n = 1; term.abs().greaterThan(sum.abs().multiply(NEGLIGIBLE)); n++) {
      term = term.multiply(square).multiply(2).divide(2 * n + 1);
      sum = sum.add(term);
    }
    return sum.multiply(2).multiply(exp(square.negate())).divide(ROOT_PI);
  }

  /** Far out, Laplace's continued fraction. */
  private static Dfp erfc(Dfp x) {
    if (x.abs().lessThan(of(5))) {
      return ONE.subtract(erfBySeries(x));
    }
    Dfp fraction = x.abs();
    for (int n = 110; n > 0; n--) {
      fraction = x.abs().add(FIELD.newDfp(n).divide(2).divide(fraction));
    }
    Dfp tail = exp(x.multiply(x).negate()).divide(ROOT_PI.multiply(fraction));
    return x.lessThan(ZERO) ? FIELD.getTwo().subtract(tail) : tail;
  }
}
