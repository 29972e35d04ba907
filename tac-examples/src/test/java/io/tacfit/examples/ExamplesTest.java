package io.tacfit.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExamplesTest {
  /** The sums of squares of nlstac 0.2.0 alone, and of R's nls started from it. */
  @ParameterizedTest
  @CsvSource({
    "2, 0.01718507, 0.01671716",
    "3, 1.092716, 0.9397242",
    "4, 43.77851, 43.77523",
    "5, 0.7018348, 0.7017401",
    "5, 0.8758150, 0.8560807",
    "7, 43.77851, 43.77523"
  })
  void reproducesThePublishedSums(String example, String alone, String chained) {
    assertThat(Examples.run(example))
        .containsPattern("SSR +" + alone + " +\\S+ +" + chained + "\n");
  }

  @Test
  void sixthExampleReachesThePublishedSum() {
    assertThat(Examples.run("6")).containsPattern("SSR +0.115880");
  }

  @Test
  void firstExampleSaysWhenItsDataAreSimulated() {
    assertThat(Examples.run("1")).contains("SIMULATED", "on 180 df");
  }

  @Test
  void firstExampleGivesThePapersFiguresOnItsData() {
    Path data = Path.of(System.getProperty("tacfit.reference"), "paper", "ex1-cooling.csv");
    assumeTrue(Files.exists(data), "the reference cases are not at " + data);
    assertThat(Examples.run("1", data.toString()))
        .contains("0.01399458 (8.10766e-05)", "0.1647017 on 180 df");
  }

  @Test
  void lambdaModelFindsTheRateItsDataWereMadeWith() {
    assertThat(LambdaExample.fit().parameter("k").estimate()).isBetween(0.049, 0.051);
  }

  @Test
  void pluginRefinerIsInjectedByName() {
    assertThat(Examples.run("plugin")).contains("Refiner simplex: SSR 0.01671716");
  }
}
