package io.tacfit.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.Refiner;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.search.AutoSearch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems on which the search first meets a twin with a negative value. */
class NaturalSignsTest {
  @ParameterizedTest
  @CsvSource({
    "tight-binding, 0, Kd",
    "microlensing, 0, u0",
    "long-chirp, 3, f0",
    "third-order-birch, 0, B0",
    "leaf-light-response, 0, Amax"
  })
  void thePositiveTwinIsTheFit(String family, int index, String parameter) {
    Fitter fitter = new Fitter(AutoSearch.standard(), Refiner.none());
    assertThat(
            fitter
                .fit(GeneratedProblem.of(family, 7, index).problem())
                .parameter(parameter)
                .estimate())
        .isPositive();
  }
}
