package io.tacfit.prove.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.formula.internal.graph.Op;
import io.tacfit.prove.Exact;
import io.tacfit.prove.Samples;
import java.util.SplittableRandom;
import org.apache.commons.math3.dfp.Dfp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ElementaryTest {
  private final SplittableRandom dice = new SplittableRandom(1);

  @ParameterizedTest
  @EnumSource(Elementary.class)
  void aLibraryFunctionKeepsToItsStatedAccuracy(Elementary function) {
    for (int i = 0; i < 300; i++) {
      double x = i % 2 == 0 ? Samples.point(Samples.range(dice), dice) : dice.nextDouble(-6, 28);
      check(function, x, Exact.apply(Op.valueOf(function.name()), Exact.of(x), Exact.of(x)));
    }
  }

  @Test
  void soDoesAPower() {
    for (int i = 0; i < 300; i++) {
      double x = Math.abs(Samples.point(Samples.range(dice), dice));
      double exponent = i % 10 == 0 ? -1 : dice.nextDouble(-30, 30);
      check(new Power(exponent), x, Exact.apply(Op.POWER, Exact.of(x), Exact.of(exponent)));
    }
  }

  private static void check(Smooth function, double x, Dfp exact) {
    if (Exact.isFinite(exact)) {
      assertThat(Exact.holds(function.around(x), exact))
          .as("%s at %s is %s, not %s", function, x, exact, function.at(x))
          .isTrue();
    }
  }

  @Test
  void aSumOverRowsAllowsForItsRounding() {
    for (int i = 0; i < 100; i++) {
      double[] values = dice.doubles(60, -1, 1).toArray();
      double[] direction = dice.doubles(60, -1, 1).toArray();
      Dfp sum = Exact.of(0);
      for (int row = 0; row < values.length; row++) {
        sum = sum.add(Exact.of(values[row]).multiply(Exact.of(direction[row])));
      }
      assertThat(Exact.holds(EnclosedColumn.of(values).along(direction).range(), sum)).isTrue();
    }
  }
}
