package io.tacfit.prove.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.formula.internal.graph.Op;
import io.tacfit.prove.Exact;
import io.tacfit.prove.Samples;
import io.tacfit.prove.arithmetic.Enclosure;
import io.tacfit.prove.arithmetic.Range;
import io.tacfit.prove.arithmetic.Scaled;
import io.tacfit.prove.arithmetic.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.dfp.Dfp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** At sampled points, each result is in its range, and within its error of its polynomial. */
class OperationsTest {
  private static final int EFFORT = Integer.getInteger("tacfit.effort", 1);
  private static final int POINTS = 4;
  private static final double[] CONSTANTS = {0, 1, -1, 2, -2, 3, -3, 4, 0.5, -0.5, 1.7, 1e-9, 40};

  static List<Op> operations() {
    return Arrays.stream(Op.values()).filter(op -> Operations.of(op) != null).toList();
  }

  private record Quantity(String text, Scaled enclosure, List<Dfp> values) {}

  /** A box with two variables in use, and some points in it. */
  private static final class Trial {
    final List<Quantity> known = new ArrayList<>();
    final Dfp[][] symbolsAt;
    int polynomials;

    Trial(SplittableRandom dice) {
      // With nine variables there are no pairs.
      Symbols symbols = new Symbols(dice.nextInt(6) == 0 ? 9 : 2);
      symbolsAt = new Dfp[POINTS][symbols.count()];
      for (Dfp[] point : symbolsAt) {
        Arrays.fill(point, Exact.of(0));
      }
      for (int k = 0; k < 2; k++) {
        Range side = Samples.range(dice);
        Enclosure variable = Enclosure.variable(symbols, k, side);
        List<Dfp> values = new ArrayList<>();
        for (Dfp[] point : symbolsAt) {
          Dfp value = Exact.of(Samples.point(side, dice));
          values.add(value);
          if (variable.varies()) {
            point[k] =
                value.subtract(Exact.of(variable.centre())).divide(Exact.of(variable.term(k)));
          }
        }
        known.add(new Quantity(side.toString(), Scaled.of(variable), values));
      }
      for (int i = 0; symbols.variables() == 2 && i < POINTS; i++) {
        Dfp[] point = symbolsAt[i];
        point[2] = point[0].multiply(point[0]).multiply(2).subtract(1);
        point[3] = point[0].multiply(point[1]);
        point[4] = point[1].multiply(point[1]).multiply(2).subtract(1);
      }
      double constant = CONSTANTS[dice.nextInt(CONSTANTS.length)];
      known.add(
          new Quantity(
              String.valueOf(constant),
              Scaled.of(constant),
              Collections.nCopies(POINTS, Exact.of(constant))));
    }

    void apply(Op op, int first, int second) {
      Quantity a = known.get(first);
      Quantity b = op.arity() == 1 ? a : known.get(second);
      Scaled result = Operations.of(op).apply(a.enclosure(), b.enclosure());
      String text = op + "(" + a.text() + (op.arity() == 1 ? "" : ", " + b.text()) + ")";
      List<Dfp> values = new ArrayList<>();
      for (int i = 0; i < POINTS; i++) {
        Dfp value = Exact.apply(op, a.values().get(i), b.values().get(i));
        values.add(value);
        if (Exact.isFinite(value)) {
          check(text, result.plain(), value, symbolsAt[i]);
        }
      }
      known.add(new Quantity(text, result, values));
    }

    private void check(String text, Enclosure enclosure, Dfp value, Dfp[] symbols) {
      assertThat(Exact.holds(enclosure.range(), value))
          .as("%s = %s is in %s", text, value, enclosure.range())
          .isTrue();
      Dfp polynomial = Exact.of(enclosure.centre());
      for (int k = 0; enclosure.varies() && k < symbols.length; k++) {
        polynomial = polynomial.add(symbols[k].multiply(Exact.of(enclosure.term(k))));
      }
      polynomials += enclosure.varies() ? 1 : 0;
      // A variable has no error, so the reference's own rounding shows.
      double error = enclosure.error() + 1e-40 * enclosure.linear();
      assertThat(Exact.near(value, polynomial, Exact.of(error)))
          .as("%s = %s is within %s of %s", text, value, error, polynomial)
          .isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("operations")
  void anOperationHoldsItsValues(Op op) {
    SplittableRandom dice = new SplittableRandom(op.name().hashCode());
    for (int i = 0; i < EFFORT * (op.arity() == 1 ? 50 : 300); i++) {
      new Trial(dice).apply(op, (op.arity() == 2 && i % 7 == 0) ? 2 : 0, dice.nextInt(3));
    }
  }

  @Test
  void soDoChainsOfThem() {
    SplittableRandom dice = new SplittableRandom(2);
    List<Op> common = List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE, Op.POWER, Op.EXP);
    List<Op> all = operations();
    int polynomials = 0;
    for (int i = 0; i < EFFORT * 600; i++) {
      Trial trial = new Trial(dice);
      for (int size = 3; size < 9; size++) {
        List<Op> from = dice.nextInt(4) == 0 ? all : common;
        trial.apply(from.get(dice.nextInt(from.size())), dice.nextInt(size), dice.nextInt(size));
      }
      polynomials += trial.polynomials;
    }
    assertThat(polynomials).isGreaterThan(3000);
  }

  @ParameterizedTest
  @MethodSource("operations")
  void infiniteDataBehaveAsInTheFit(Op op) {
    double[] values = {
      Double.NEGATIVE_INFINITY, -3, -1.5, -0.5, 0.5, 1, 2.5, Double.POSITIVE_INFINITY
    };
    for (double a : values) {
      for (double b : values) {
        double value = op.apply(a, b, 0);
        if (!Double.isNaN(value) && (Double.isInfinite(a) || Double.isInfinite(b))) {
          for (double width : new double[] {0, 0.1}) {
            Range range = Operations.of(op).apply(about(a, width), about(b, width)).range();
            double slack = Double.isFinite(value) ? 1e-15 * Math.abs(value) : 0;
            assertThat(range.meet(new Range(value - slack, value + slack)).isEmpty())
                .as("%s(%s, %s) = %s is outside %s", op, a, b, value, range)
                .isFalse();
          }
        }
      }
    }
  }

  private static Scaled about(double value, double width) {
    return Scaled.of(
        Enclosure.variable(new Symbols(1), 0, new Range(value - width, value + width)));
  }
}
