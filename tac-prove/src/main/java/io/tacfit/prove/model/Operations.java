package io.tacfit.prove.model;

import io.tacfit.formula.internal.graph.Op;
import io.tacfit.prove.arithmetic.Elementary;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.arithmetic.Scaled;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operations of a formula that need all their arguments, on enclosures. */
final class Operations {
  private static final Scaled MINUS_ONE = Scaled.of(-1);
  private static final Scaled HALF = Scaled.of(0.5);
  private static final Scaled TWO = Scaled.of(2);
  private static final Scaled HALF_PI = nearly(Math.PI / 2);
  private static final Scaled ROOT_HALF = nearly(Math.sqrt(0.5));
  private static final Scaled NORMAL_HEIGHT = nearly(1 / Math.sqrt(2 * Math.PI));
  private static final Scaled BITS = nearly(1 / Math.log(2));
  private static final Scaled DECADES = nearly(1 / Math.log(10));

  /**
   * How each is done. One that is not here, and that no {@link Evaluation} does itself, is refused.
   */
  private static final Map<Op, BinaryOperator<Scaled>> ALL = new EnumMap<>(Op.class);

  static {
    ALL.put(Op.ADD, Scaled::plus);
    ALL.put(Op.SUBTRACT, (a, b) -> a.plus(b.negated()));
    ALL.put(Op.MULTIPLY, Scaled::times);
    ALL.put(Op.DIVIDE, (a, b) -> a.times(b.reciprocal()));
    ALL.put(Op.POWER, (a, b) -> a.power(b.plain()));
    ALL.put(Op.OVER_SQUARES, (a, b) -> a.times(a.power(2).plus(b.power(2)).reciprocal()));
    ALL.put(Op.PMAX, (a, b) -> Scaled.of(a.plain().max(b.plain())));
    ALL.put(Op.PMIN, (a, b) -> Scaled.of(a.plain().negated().max(b.plain().negated())).negated());
    unary(Op.NEGATE, Scaled::negated);
    unary(Op.ABS, Scaled::abs);
    unary(Op.SQRT, a -> a.power(0.5));
    unary(Op.EXP, Operations::exp);
    unary(Op.EXPM1, a -> exp(a).plus(MINUS_ONE));
    unary(Op.LOG, Operations::log);
    unary(Op.LOG1P, a -> log(a.plus(Scaled.ONE)));
    unary(Op.LOG2, a -> log(a).times(BITS));
    unary(Op.LOG10, a -> log(a).times(DECADES));
    unary(Op.SIN, a -> of(Elementary.SIN, a));
    unary(Op.TURN_SIN, a -> of(Elementary.SIN, a));
    unary(Op.COS, a -> of(Elementary.COS, a));
    unary(Op.TURN_COS, a -> of(Elementary.COS, a));
    unary(Op.TAN, a -> of(Elementary.SIN, a).times(of(Elementary.COS, a).reciprocal()));
    unary(Op.ASIN, a -> of(Elementary.ASIN, a));
    unary(Op.ACOS, a -> HALF_PI.plus(of(Elementary.ASIN, a).negated()));
    unary(Op.ATAN, a -> of(Elementary.ATAN, a));
    unary(Op.SINH, a -> exp(a).plus(exp(a.negated()).negated()).times(HALF));
    unary(Op.COSH, a -> exp(a).plus(exp(a.negated())).times(HALF));
    unary(Op.TANH, a -> logistic(a.times(TWO)).times(TWO).plus(MINUS_ONE));
    unary(Op.ASINH, a -> a.range().high() < 0 ? asinh(a.negated()).negated() : asinh(a));
    unary(Op.ACOSH, a -> log(a.plus(a.power(2).plus(MINUS_ONE).power(0.5))));
    unary(
        Op.ATANH,
        a -> log(a.plus(Scaled.ONE)).plus(log(Scaled.ONE.plus(a.negated())).negated()).times(HALF));
    unary(Op.ERF, a -> of(Elementary.ERF, a));
    unary(Op.ERFC, a -> of(Elementary.ERFC, a));
    unary(Op.PNORM, a -> of(Elementary.ERFC, a.times(ROOT_HALF).negated()).times(HALF));
    unary(Op.DNORM, a -> exp(a.power(2).times(HALF).negated()).times(NORMAL_HEIGHT));
    for (Op steps : List.of(Op.SIGN, Op.FLOOR, Op.CEILING, Op.ROUND)) {
      unary(steps, a -> a.isEmpty() ? a : Scaled.of(staircase(steps, a.range())));
    }
  }

  private Operations() {}

  static @Nullable BinaryOperator<Scaled> of(Op op) {
    return ALL.get(op);
  }

  private static void unary(Op op, UnaryOperator<Scaled> function) {
    ALL.put(op, (a, unused) -> function.apply(a));
  }

  /** Takes a constant that was computed with a few roundings. */
  private static Scaled nearly(double value) {
    return Scaled.of(Range.of(value).plus(Range.within(8 * Math.ulp(value))));
  }

  private static Scaled of(Elementary function, Scaled a) {
    return Scaled.of(a.plain().mapped(function));
  }

  private static Scaled exp(Scaled a) {
    return Scaled.exp(a.plain());
  }

  private static Scaled log(Scaled a) {
    return Scaled.of(a.log());
  }

  private static Scaled logistic(Scaled a) {
    return Scaled.ONE.plus(exp(a.negated())).reciprocal();
  }

  private static Scaled asinh(Scaled a) {
    return log(a.plus(a.power(2).plus(Scaled.ONE).power(0.5)));
  }

  private static Range staircase(Op op, Range x) {
    return new Range(op.apply(x.low(), 0, 0), op.apply(x.high(), 0, 0));
  }
}
