package io.tacfit.core.internal.minimax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;

class ExchangeTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** Small whole numbers give repeated rows, dependent columns and ties. */
  @Test
  void agreesWithTheSimplexMethodInAnyUnits() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      int rows = 1 + random.nextInt(14);
      int count = 1 + random.nextInt(5);
      boolean whole = seed % 2 == 0;
      double[][] columns = new double[count + 1][];
      Arrays.setAll(
          columns,
          j -> Indices.tabulate(rows, i -> whole ? random.nextInt(3) - 1 : random.nextGaussian()));
      columns[0] = seed % 5 == 0 ? columns[count - 1] : columns[0];
      double[] lower = Indices.tabulate(count, j -> -reach(random));
      double[] upper = Indices.tabulate(count, j -> reach(random));
      double least = bySimplex(columns, lower, upper);

      double[] units = Indices.tabulate(count, j -> Math.pow(10, random.nextInt(41) - 20));
      double[][] scaled = new double[count][];
      Arrays.setAll(scaled, j -> Indices.tabulate(rows, i -> columns[j][i] / units[j]));
      Exchange.Result result =
          Exchange.solve(
              scaled,
              columns[count],
              Indices.tabulate(count, j -> lower[j] * units[j]),
              Indices.tabulate(count, j -> upper[j] * units[j]));

      double[] left = columns[count].clone();
      for (int j = 0; j < count; j++) {
        Kernels.SCALAR.axpy(-result.x()[j], scaled[j], left, rows);
        assertThat(result.x()[j])
            .isBetween(
                lower[j] * units[j] - Double.MIN_VALUE, upper[j] * units[j] + Double.MIN_VALUE);
      }
      assertThat(result.solved()).as("seed %d", seed).isTrue();
      assertThat(Exchange.largest(left)).as("seed %d", seed).isCloseTo(least, within(1e-9));
      assertThat(result.level()).as("seed %d", seed).isCloseTo(least, within(1e-9));
    }
  }

  private static double reach(Random random) {
    return new double[] {OPEN, OPEN, OPEN, 0, 0.1, 1}[random.nextInt(6)];
  }

  private static double bySimplex(double[][] columns, double[] lower, double[] upper) {
    int count = lower.length;
    List<LinearConstraint> sides = new ArrayList<>();
    for (int sign : new int[] {-1, 1}) {
      for (int i : Indices.range(columns[0].length)) {
        double[] row = Indices.tabulate(count + 1, j -> j < count ? sign * columns[j][i] : 1);
        sides.add(new LinearConstraint(row, Relationship.GEQ, sign * columns[count][i]));
      }
      for (int j = 0; j < count; j++) {
        double limit = sign > 0 ? upper[j] : -lower[j];
        if (limit < OPEN) {
          sides.add(
              new LinearConstraint(
                  Vectors.with(new double[count + 1], j, sign), Relationship.LEQ, limit));
        }
      }
    }
    return new SimplexSolver(1e-10, 10, 1e-10)
        .optimize(
            new LinearObjectiveFunction(Vectors.with(new double[count + 1], count, 1), 0),
            new LinearConstraintSet(sides),
            PivotSelectionRule.BLAND)
        .getValue();
  }
}
