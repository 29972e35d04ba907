package io.tacfit.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Column;
import io.tacfit.core.Fit;
import io.tacfit.core.Refiner;
import io.tacfit.core.Table;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LambdaModelTest {
  private static final Fitter FITTER = new Fitter(AutoSearch.standard(), Refiner.none());
  private static final TermFunction PEAK = (x, b) -> Math.exp(-Math.pow((x[0] - b[0]) / b[1], 2));

  private static Table peaks(double origin) {
    Random random = new Random(1);
    double[] x = IntStream.range(0, 200).mapToDouble(i -> origin + i - 60).toArray();
    double[] y =
        Arrays.stream(x)
            .map(
                t ->
                    5 * Math.exp(-Math.pow((t - origin) / 8, 2))
                        + 2 * Math.exp(-Math.pow((t - origin - 90) / 4, 2))
                        + 0.02 * random.nextGaussian())
            .toArray();
    return Table.builder().add("x", Column.ofNumbers(x)).add("y", Column.ofNumbers(y)).build();
  }

  private static Fit fit(double origin, TermFunction... derivatives) {
    return FITTER.fit(
        LambdaModel.of("y", "x")
            .plusTerm("a1", List.of("m1", "s1"), PEAK, derivatives)
            .plusTerm("a2", List.of("m2", "s2"), PEAK, derivatives)
            .on(peaks(origin))
            .withRange("m1", origin - 60, origin + 140)
            .withRange("m2", origin - 60, origin + 140)
            .withRange("s1", 1, 100)
            .withRange("s2", 1, 100));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e9})
  void numericalDerivativesGiveTheSameFitAsExactOnes(double origin) {
    Fit numerical = fit(origin);
    Fit exact =
        fit(
            origin,
            (x, b) -> PEAK.at(x, b) * 2 * (x[0] - b[0]) / (b[1] * b[1]),
            (x, b) -> PEAK.at(x, b) * 2 * Math.pow(x[0] - b[0], 2) / Math.pow(b[1], 3));
    assertThat(exact.parameter("m2").estimate()).isCloseTo(origin + 90, within(0.1));
    assertThat(numerical.warnings()).isEmpty();
    for (String name : exact.problem().parameters()) {
      assertThat(numerical.parameter(name).estimate())
          .isCloseTo(exact.parameter(name).estimate(), within(1e-5));
      assertThat(numerical.parameter(name).stdError())
          .isCloseTo(exact.parameter(name).stdError(), withinPercentage(1e-4));
    }
  }

  @Test
  void predictsNewRowsAndGivesRForTheJacobian() {
    Fit fit = fit(0);
    double[] predicted =
        fit.curve().predict(Table.builder().add("x", Column.ofNumbers(0, Double.NaN)).build());
    assertThat(predicted[0]).isCloseTo(fit.fitted()[60], within(1e-12));
    assertThat(predicted[1]).isNaN();
    double[][] jacobian = fit.problem().jacobian(fit.refinement().estimate().values());
    double[][] r = fit.rFactor();
    assertThat(Arrays.stream(r).mapToDouble(row -> row[1] * row[2]).sum())
        .isCloseTo(
            Arrays.stream(jacobian).mapToDouble(row -> row[1] * row[2]).sum(), within(1e-12));
  }

  @Test
  void refusesALinearParameterUsedTwice() {
    LambdaModel model = LambdaModel.of("y", "x").plusTerm("a", List.of("a", "s"), PEAK);
    assertThatThrownBy(() -> model.on(peaks(0)))
        .hasMessage("a multiplies a term, so it cannot be used a second time");
  }
}
