package io.tacfit.prove.model;

import io.tacfit.formula.internal.graph.Op;
import io.tacfit.prove.arithmetic.Elementary;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.arithmetic.Scaled;
import io.tacfit.prove.arithmetic.Symbols;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The steps of a model over one piece of its space, a row at a time. It belongs to one thread. */
final class Evaluation {
  private static final Scaled UNDECIDED = Scaled.of(new Range(0, 1));

  /** Over such a ratio, a parameter's logarithm is what the model follows most simply. */
  private static final double MANY_DECADES = 100;

  private final Symbols symbols;
  private final Piece piece;
  private final @Nullable Scaled[] values;

  /** By step: the row for which its value stands, plus one. */
  private final int[] rowOf;

  /** By step: whether it, or a part of it, changes branch within the piece on that row. */
  private final boolean[] branches;

  /** The questions that the piece leaves open. */
  final TreeSet<Integer> undecided = new TreeSet<>();

  /** Whether one of the piece's answers is true nowhere in its box. */
  boolean contradicted;

  /** How many operations have been done. */
  long operations;

  Evaluation(Symbols symbols, int steps, Piece piece) {
    this.symbols = symbols;
    this.piece = piece;
    values = new Scaled[steps];
    rowOf = new int[steps];
    branches = new boolean[steps];
  }

  Scaled of(Step step, int row) {
    Scaled[] known = step.known();
    if (known.length > 0) {
      return known[known.length == 1 ? 0 : row];
    }
    Scaled value = values[step.number()];
    if (value == null || (rowOf[step.number()] != row + 1 && !step.node().isScalar())) {
      operations++;
      value = computed(step, row);

      branches[step.number()] = changesBranch(step, value, row);
      values[step.number()] = value;
      rowOf[step.number()] = row + 1;
    }
    return value;
  }

  private boolean changesBranch(Step step, Scaled value, int row) {
    Step[] parts = step.arguments();
    for (Step part : parts) {
      if (branches[part.number()]) {
        return true;
      }
    }
    return switch (step.node().op()) {
      case LESS, LESS_OR_EQUAL, SIGN, FLOOR, CEILING, ROUND -> value.range().width() > 0;
      case PMAX, PMIN -> !of(parts[0], row).range().meet(of(parts[1], row).range()).isEmpty();
      default -> false;
    };
  }

  private Scaled parameter(int side) {
    Range range = piece.sides().get(side);
    if (range.least() == 0 || range.magnitude() <= MANY_DECADES * range.least()) {
      return Scaled.of(Enclosure.variable(symbols, side, range));
    }
    Scaled size = Scaled.exp(Enclosure.variable(symbols, side, Elementary.LOG.image(range.abs())));
    return range.low() > 0 ? size : size.negated();
  }

  private Scaled computed(Step step, int row) {
    if (step.side() >= 0) {
      return parameter(step.side());
    }
    Step[] arguments = step.arguments();
    Scaled first = of(arguments[0], row);
    Op runs = step.node().runs();
    if (runs == Op.IFELSE) {
      return first.isEmpty() ? first : chosen(step, first.range(), row);
    }
    boolean switches = runs == Op.VANISHING_PRODUCT || runs == Op.VANISHING_QUOTIENT;
    if ((switches || runs == Op.AND) && first.isZero()) {
      return Scaled.ZERO;
    }
    Step last = arguments[arguments.length - 1];
    Scaled second = of(last, row);
    BinaryOperator<Scaled> operation = step.operation();
    if (operation == null) {
      return truth(step, first, second, row);
    }
    // A zero in the data has a sign, so its reciprocal is an infinity that is known.
    Scaled result =
        step.node().op() == Op.DIVIDE && last.known().length > 0 && second.isZero()
            ? first.times(Scaled.of(1 / second.range().low()))
            : operation.apply(first, second);
    boolean zeroSaves =
        switches
            && ((first.range().contains(0)
                    && (last.mayLackValue() || runs == Op.VANISHING_QUOTIENT))
                || (second.range().contains(0)
                    && arguments[0].mayLackValue()
                    && !isSurelyTrue(first)));
    return zeroSaves ? Scaled.of(result.range().hull(Range.ZERO)) : result;
  }

  private static boolean isSurelyTrue(Scaled value) {
    return value.range().equals(Range.ONE);
  }

  private Scaled chosen(Step choice, Range condition, int row) {
    if (condition.least() > 0 || condition.isZero()) {
      return of(choice.arguments()[condition.isZero() ? 2 : 1], row);
    }
    Scaled one = of(choice.arguments()[1], row);
    Scaled other = of(choice.arguments()[2], row);
    return one.isEmpty()
        ? other
        : other.isEmpty() ? one : Scaled.of(one.range().hull(other.range()));
  }

  private Scaled truth(Step step, Scaled first, Scaled second, int row) {
    Op op = step.node().op();
    Range a = first.isEmpty() ? Range.ALL : first.range();
    Range b = second.isEmpty() ? Range.ALL : second.range();
    if (op == Op.AND || op == Op.OR) {
      return op == Op.AND
          ? decided(a.least() > 0 && b.least() > 0, a.isZero() || b.isZero())
          : decided(a.least() > 0 || b.least() > 0, a.isZero() && b.isZero());
    }
    if (first.isEmpty() || second.isEmpty()) {
      return Scaled.NONE;
    }
    if (op == Op.NOT) {
      return decided(a.isZero(), a.least() > 0);
    }
    Range excess = first.plain().minus(second.plain()).range();
    if (op == Op.EQUAL) {
      return decided(excess.isZero(), excess.least() > 0);
    }
    boolean strict = op == Op.LESS;
    Range margin = strict ? excess.negated() : excess;
    int question = step.questions()[row];
    Boolean answer = piece.answers().get(question);
    boolean less = margin.low() > 0;
    boolean notLess = margin.high() <= 0;
    if (answer != null) {
      contradicted |= (answer ? notLess : less) && !step.mayLackValue();
      return answer == strict ? Scaled.ONE : Scaled.ZERO;
    }
    if (!less && !notLess) {
      undecided.add(question);
    }
    return strict ? decided(less, notLess) : decided(notLess, less);
  }

  private static Scaled decided(boolean surelyTrue, boolean surelyFalse) {
    return surelyTrue ? Scaled.ONE : surelyFalse ? Scaled.ZERO : UNDECIDED;
  }

  /**
   * Returns a number that the logarithm of a step's size is not below. The size is that of its
   * largest part once brackets around curved parts are multiplied out, with a wave, a step or a
   * logarithm counting as at least 1. So it stays large where the value cancels to nothing.
   */
  double leastLogSize(Step step, int row) {
    Scaled value = of(step, row);
    // What is switched off has no size, and a part of the piece may switch it off.
    if (value.isZero()
        || !step.curved()
        || (branches[step.number()] && value.mantissa().range().contains(0))) {
      return value.leastLog();
    }
    Step[] parts = step.arguments();
    Range size =
        switch (step.node().op()) {
          case ADD, SUBTRACT ->
              Range.of(Math.max(leastLogSize(parts[0], row), leastLogSize(parts[1], row)));
          case NEGATE -> Range.of(leastLogSize(parts[0], row));
          case MULTIPLY ->
              Range.of(leastLogSize(parts[0], row)).plus(Range.of(leastLogSize(parts[1], row)));
          case DIVIDE ->
              Range.of(leastLogSize(parts[0], row))
                  .minus(Range.of(of(parts[1], row).greatestLog()));
          case IFELSE -> {
            Range condition = of(parts[0], row).range();
            yield condition.isZero() || condition.least() > 0
                ? Range.of(leastLogSize(parts[condition.isZero() ? 2 : 1], row))
                : Range.ALL;
          }
          case SIN, COS, TANH, ATAN, ERF, EXPM1, LOG, LOG1P, LOG2, LOG10 -> Range.ZERO;
          default -> Range.ALL;
        };
    return size.isEmpty() ? value.leastLog() : Math.max(size.low(), value.leastLog());
  }
}
