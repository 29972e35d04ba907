package io.tacfit.core.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tacfit.core.Data;
import io.tacfit.core.Problem;
import io.tacfit.core.Table;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A straight line through five points, for which every product can be worked out by hand. */
class LinearizationTest {
  private static final double[] X = {-2, -1, 0, 1, 2};

  /** The best line is 3 + 0.8*x, and leaves a sum of squares of 3.6. */
  private static final Table POINTS = Data.of(X, 1, 3, 2, 5, 4);

  private static Linearization at(String right, Table table, double... values) {
    return Projector.of(Data.problem(right, table)).linearize(values).orElseThrow();
  }

  private static double[] column(double[][] matrix, int j) {
    return Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray();
  }

  private static double dot(double[] u, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
  }

  @Test
  void theRotatedMatricesHaveTheProductsOfTheFullOnes() {
    // The columns are 1 and x + 1, and the residuals 1, 2, 0, 2, 0.
    Linearization here = at("a + b*(x + 1)", POINTS, 1, 1);
    double[][] jacobian = here.jacobian();
    assertThat(jacobian).hasDimensions(3, 2);
    assertThat(new double[] {jacobian[1][0], jacobian[2][0], jacobian[2][1]}).containsOnly(0);
    double[] first = column(jacobian, 0);
    double[] second = column(jacobian, 1);
    double[] residuals = here.residuals();
    assertThat(new double[] {dot(first, first), dot(first, second), dot(second, second)})
        .containsExactly(new double[] {5, 5, 15}, within(1e-13));
    assertThat(
            new double[] {dot(first, residuals), dot(second, residuals), dot(residuals, residuals)})
        .containsExactly(new double[] {5, 3, 9}, within(1e-13));
    assertThat(here.ssr()).isCloseTo(9, within(1e-13));
  }

  @Test
  void theStepOfALinearModelEndsAtItsOptimum() {
    Linearization here = at("a + b*x", POINTS, 1, 1);
    double[] step = here.step();
    assertThat(step).containsExactly(new double[] {2, -0.2}, within(1e-14));
    double[] left = here.residuals();
    Arrays.setAll(left, row -> left[row] - dot(here.jacobian()[row], step));
    assertThat(dot(left, left)).isCloseTo(3.6, within(1e-13));
  }

  @Test
  void rowsCountByTheirWeightsAndFixedParametersNotAtAll() {
    Problem mean = Data.problem("a + b*x", POINTS).withFixed("b", 0).withWeights(4, 1, 1, 1, 1);
    Linearization here = Projector.of(mean).linearize(0).orElseThrow();
    assertThat(here.ssr()).isCloseTo(4 + 9 + 4 + 25 + 16, within(1e-13));
    assertThat(here.step()).containsExactly(new double[] {18 / 8.0}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-30, 1e30})
  void theOffsetIsWhatAStepRemovesAgainstTheRestInAnyUnit(double unit) {
    Table scaled = Data.of(X, Arrays.stream(POINTS.numbers("y")).map(y -> y * unit).toArray());
    // The step of 2 and -0.2 removes 5*4 + 10*0.04.
    assertThat(at("a + b*x", scaled, unit, unit).offset())
        .isCloseTo(Math.sqrt(20.4 / 3.6), within(1e-13));
    Linearization best = at("a + b*x", scaled, 3 * unit, 0.8 * unit);
    assertThat(best.offset()).isZero();
    assertThat(best.isExact()).isFalse();
  }

  @Test
  void roundingErrorCountsAsExact() {
    Table exact = Data.simulate("0.1 + x/3", X, 0, 1);
    Linearization here = at("a + b*x", exact, Math.nextUp(0.1), Math.nextUp(1 / 3.0));
    assertThat(here.ssr()).isPositive();
    assertThat(here.isExact()).isTrue();
    assertThat(here.offset()).isZero();
    assertThat(at("a + b*x", exact, 0.1 + 1e-12, 1 / 3.0).isExact()).isFalse();
  }

  @Test
  void dependentColumnsAreSingularButNotFlat() {
    Linearization here = at("a*b*x", POINTS, 2, 0.5);
    assertThat(here.isSingular()).isTrue();
    assertThat(here.isFlat()).isFalse();
    // Only the slope can change, by -0.2, which removes 0.4 of 49.
    assertThat(here.offset()).isCloseTo(Math.sqrt(0.4 / 48.6), within(1e-13));
    assertThat(at("a + b*x", POINTS, 2, 0.5).isSingular()).isFalse();
  }

  @Test
  void aPlateauIsFlatThoughItsOffsetIsZero() {
    Linearization here = at("exp(-(x - m)^2)", POINTS, 1000);
    assertThat(here.isFlat()).isTrue();
    assertThat(here.isSingular()).isTrue();
    assertThat(here.offset()).isZero();
  }

  @Test
  void thereIsNoneWhereTheModelIsNotFinite() {
    assertThat(Projector.of(Data.problem("log(x + s)", POINTS)).linearize(1)).isEmpty();
  }

  @Test
  void laterCallsAndChangedArraysLeaveItAsItWas() {
    Projector projector = Projector.of(Data.problem("a + b*x", POINTS));
    Linearization here = projector.linearize(1, 1).orElseThrow();
    here.jacobian()[0][0] = 0;
    here.residuals()[0] = 0;
    here.step()[0] = 0;
    assertThat(projector.linearize(0, 0).orElseThrow().ssr()).isCloseTo(55, within(1e-13));
    assertThat(here.step()).containsExactly(new double[] {2, -0.2}, within(1e-14));
    assertThat(here.ssr()).isCloseTo(24, within(1e-13));
  }
}
