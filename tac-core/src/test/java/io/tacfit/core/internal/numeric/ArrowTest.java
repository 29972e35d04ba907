package io.tacfit.core.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** An arrow must give what the full triangle of the same rows gives. */
class ArrowTest {
  private static final int BLOCKS = 7;
  private static final int OWN = 3;
  private static final int SHARED = 2;
  private static final int UNKNOWNS = BLOCKS * OWN + SHARED;

  private record Both(Arrow arrow, Triangle full) {}

  /** The unknowns are numbered with one shared first, then by kind, then the other shared one. */
  private static Both random(Random random) {
    int[] shared = {0, UNKNOWNS - 1};
    int[][] own = new int[BLOCKS][OWN];
    Triangle[] blocks = new Triangle[BLOCKS];
    Triangle full = new Triangle(UNKNOWNS);
    for (int b = 0; b < BLOCKS; b++) {
      for (int k = 0; k < OWN; k++) {
        own[b][k] = 1 + k * BLOCKS + b;
      }
      int[] columns = Indices.concat(Indices.concat(own[b], shared), new int[] {UNKNOWNS});
      blocks[b] = new Triangle(OWN + SHARED);
      for (int i = 0; i < 6; i++) {
        double[] row = new double[UNKNOWNS + 1];
        for (int j : columns) {
          row[j] = 1 + random.nextGaussian();
        }
        blocks[b].addRow(Indices.gather(row, columns));
        full.addRow(row);
      }
    }
    return new Both(new Arrow(blocks, own, shared), full);
  }

  @Test
  void solvesWithinBounds() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Both both = random(random);
      double[] lower =
          Indices.tabulate(UNKNOWNS, j -> random.nextBoolean() ? 0.1 : Double.NEGATIVE_INFINITY);
      double[] upper =
          Indices.tabulate(UNKNOWNS, j -> random.nextBoolean() ? 0.3 : Double.POSITIVE_INFINITY);
      LinearSolution found = both.arrow().solveWithin(lower, upper);
      LinearSolution expected = both.full().solveWithin(lower, upper);
      assertThat(found.residualNorm()).isCloseTo(expected.residualNorm(), within(1e-12));
      for (int j = 0; j < UNKNOWNS; j++) {
        assertThat(found.value(j)).isCloseTo(expected.value(j), within(1e-7));
        assertThat(found.isSolved(j)).isEqualTo(expected.isSolved(j));
      }
    }
  }

  @Test
  void takesTheStepsOfTheProjectedProblem() {
    Random random = new Random(2);
    Both both = random(random);
    int following = 1 + BLOCKS;
    Projected found = both.arrow().after(following);
    Projected expected = both.full().after(following);
    assertThat(found.unitErrors()).containsExactly(expected.unitErrors(), within(1e-9));
    assertThat(both.arrow().dense().solve()).containsExactly(both.full().solve(), within(1e-9));
    double[] scale = random.doubles(UNKNOWNS - following).toArray();
    assertThat(found.solveDamped(0.7, scale))
        .containsExactly(expected.solveDamped(0.7, scale), within(1e-12));
    assertThat(found.solveDamped(0.7, scale, 3, 2))
        .containsExactly(expected.solveDamped(0.7, scale, 3, 2), within(1e-12));
    double[] step = expected.solveDamped(0.7, scale);
    double followed = both.full().explained() - both.full().after(following).explained();
    assertThat(found.reduction(step) - followed).isCloseTo(expected.reduction(step), within(1e-10));
    assertThat(both.arrow().explained()).isCloseTo(both.full().explained(), within(1e-10));
  }
}
