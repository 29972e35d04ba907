package io.tacfit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Data;
import io.tacfit.core.Fit;
import io.tacfit.core.Parameter;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Prediction;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.search.TacSearch;
import io.tacfit.core.spi.Projector;
import io.tacfit.formula.Expression;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class ManyLevelsTest {
  private static final String DOSES = "bottom + (top - bottom)/(1 + (x/ic50[g])^h)";
  private static final String DECAYS = "a[g]*exp(-k*x) + c[g]";
  private static final double[] X = {0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100};

  /** The levels' rows are mingled, and a second factor, f, has three levels. */
  private static Table table(int levels, String truth) {
    int rows = levels * X.length;
    Table.Builder design =
        Table.builder()
            .add("g", Column.ofNumbers(Indices.tabulate(rows, row -> row % levels)))
            .add("x", Column.ofNumbers(Indices.tabulate(rows, row -> X[row / levels])))
            .add("f", Column.ofNumbers(Indices.tabulate(rows, row -> row / levels % 3)));
    double[] y = Expression.parse(truth).evaluate(design.build());
    Random random = new Random(1);
    return design
        .add(
            "y",
            Column.ofNumbers(Indices.tabulate(rows, row -> y[row] + 0.01 * random.nextGaussian())))
        .build();
  }

  private static Table decays(int levels) {
    return table(levels, "(2 + sin(g))*exp(-0.4*x) + cos(g)/50");
  }

  @Test
  void estimatesAndErrorsAreThoseOfTheFullJacobian() {
    Table doses = table(70, "0.2 + 1/(1 + (x/exp(sin(g)))^1.3) + f/10");
    for (String right : List.of(DOSES, "b[f] + a[g]/(1 + (x/m[g])^h)")) {
      Problem problem =
          Data.problem(right, doses)
              .withWeights(Indices.tabulate(doses.size(), row -> 1 + row % 4));
      Fit fit = Data.FITTER.fit(problem);
      double[] values =
          fit.curve().parameters().stream().mapToDouble(Parameter::estimate).toArray();
      assertThat(Projector.of(problem).linearize(values).orElseThrow().offset()).isLessThan(1e-7);
      RealMatrix jacobian = MatrixUtils.createRealMatrix(problem.jacobian(values));
      RealMatrix expected =
          MatrixUtils.inverse(jacobian.transpose().multiply(jacobian))
              .scalarMultiply(Math.pow(fit.statistics().sigma(), 2));
      assertThat(
              MatrixUtils.createRealMatrix(fit.curve().covariance()).subtract(expected).getNorm())
          .isLessThan(1e-8 * expected.getNorm());
      double[] slopes = jacobian.getRow(4);
      double error = Math.sqrt(Kernels.SCALAR.dot(slopes, expected.operate(slopes), slopes.length));
      Prediction prediction = Prediction.of(fit.curve(), doses, 0.95);
      assertThat(prediction.fitted(4)).isCloseTo(fit.fitted()[4], within(1e-12));
      assertThat(prediction.confidenceBand(4).upper() - prediction.fitted(4))
          .isCloseTo(1.964 * error, withinPercentage(0.1));
    }
  }

  @Test
  void pooledRowsGetAWholeSearchOnlyIfTheLevelsCannotVouchForAFirstLook() {
    Table doses = table(30, "0.2 + 1/(1 + (x/exp(3*sin(g)))^1.3)");
    Fit vouched = Data.fit(DOSES, doses);
    // Seven rows say too little about four parameters.
    Fit unvouched = Data.fit(DOSES, doses.select(IntStream.range(30, 8 * 30).toArray()));
    assertThat(vouched.parameter("h").estimate()).isCloseTo(1.3, within(0.05));
    assertThat(unvouched.parameter("h").estimate()).isCloseTo(1.3, within(0.05));
    assertThat(vouched.search().points()).isLessThan(4500);
    assertThat(unvouched.search().points()).isGreaterThan(12_000);
  }

  @Test
  void boundsBindLevelByLevel() {
    Fit fit = Data.FITTER.fit(Data.problem(DECAYS, decays(50)).withBounds("c", 0, 1));
    double[] values = fit.curve().parameters().stream().mapToDouble(Parameter::estimate).toArray();
    double[] pulls =
        MatrixUtils.createRealMatrix(fit.problem().jacobian(values)).preMultiply(fit.residuals());
    for (int p = 0; p < values.length; p++) {
      assertThat(values[p] == 0 ? Math.max(0, pulls[p]) : pulls[p]).isCloseTo(0, within(1e-7));
    }
    assertThat(Arrays.stream(values).filter(value -> value == 0).count()).isBetween(15L, 35L);
  }

  @Test
  void aSharedParameterThatTheLevelsReproduceIsRedundant() {
    Fit plain = Data.fit(DECAYS, decays(50));
    Fit fit = Data.fit(DECAYS + " + d", decays(50));
    assertThat(Data.codes(fit)).containsExactly("redundant");
    assertThat(fit.warnings().get(0).parameters()).hasSize(51).contains("d", "c[7]");
    assertThat(fit.statistics().degreesOfFreedom())
        .isEqualTo(plain.statistics().degreesOfFreedom());
    assertThat(fit.parameter("a[7]").stdError())
        .isCloseTo(plain.parameter("a[7]").stdError(), withinPercentage(1e-4));
    assertThat(Prediction.of(fit.curve(), decays(50), 0.95).confidenceBand(3).upper())
        .isCloseTo(
            Prediction.of(plain.curve(), decays(50), 0.95).confidenceBand(3).upper(), within(1e-7));
  }

  @Test
  void levelsWithoutAnAnswerAreNamedHoweverMany() {
    // By chance, noise gives one flat curve in twenty or so a bend that is two errors deep.

    Fit fit =
        Data.fit(DOSES, table(100, "0.2 + 1/(1 + (x/ifelse(g < 30, 1e12, exp(sin(g))))^1.3)"));
    assertThat(fit.warnings().stream().flatMap(warning -> warning.parameters().stream()).distinct())
        .hasSizeGreaterThan(25)
        .isSubsetOf(IntStream.range(0, 30).mapToObj(g -> "ic50[" + g + "]").toList());
  }

  @Test
  void thousandsOfLevelsFitWithTheSameBitsOnAnyThreads() {
    Problem problem = Data.problem(DECAYS, decays(3000));
    Fit fit = Data.FITTER.withThreads(1).fit(problem);
    assertThat(Data.FITTER.withThreads(3).fit(problem).curve().parameters())
        .isEqualTo(fit.curve().parameters());
    assertThat(fit.parameter("k").estimate())
        .isCloseTo(0.4, within(4 * fit.parameter("k").stdError()));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.summary())
        .containsPattern("\nk +0\\.[34]")
        .containsPattern("\na +3000 ")
        .doesNotContain("a[7]");
    assertThatThrownBy(() -> fit.curve().covariance())
        .hasMessageContaining("limited to 2000 parameters");
    assertThatThrownBy(
            () ->
                new Fitter(TacSearch.standard(), Refiner.none())
                    .fit(problem.withRange("k", 0.1, 1)))
        .hasMessageContaining("limited to 2000 parameters");
  }
}
