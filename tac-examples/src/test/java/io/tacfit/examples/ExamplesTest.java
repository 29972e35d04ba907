package io.tacfit.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tacfit.core.Problem;
import io.tacfit.core.text.Words;
import io.tacfit.formula.Formula;
import io.tacfit.formula.FormulaFunction;
import io.tacfit.refine.Fitters;
import io.tacfit.refine.Plugins;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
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
        .containsPattern(
            "SSR +" + alone + " +" + alone + " +\\S+ +" + chained + " +" + chained + "\n");
  }

  @Test
  void publishedEstimatesStandBesideOursAndSayWhoseTheyAre() {
    assertThat(Examples.run("2"))
        .containsPattern("k2 +9.753086 +9.753086 .* 7.964546 \\(3.19653\\)\n")
        .contains("published: the results of nlstac 0.2.0");
  }

  @Test
  void sixthExampleReachesThePublishedSum() {
    assertThat(Examples.run("6")).containsPattern("SSR +0.1158809 +0.115880");
  }

  @Test
  void seventhExampleSaysHowItDiffersFromTheFourth() {
    assertThat(Examples.run("7"))
        .contains("as example 4, but the linear terms are stated", "exp(-k1*x), sin(b1*x) and 1");
    assertThat(Examples.run("4")).doesNotContain("stated");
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
  void ownChainsReachTheStandardFittersOptimumInTheRace() {
    String optimum =
        Words.number(Fitters.standard().fit(RaceExample.orbit()).statistics().ssr(), 9);
    String race = RaceExample.run(Duration.ZERO);
    for (String chain : List.of("auto+varpro", "auto:dogleg+dogleg", "de+dogleg", "de+simplex")) {
      assertThat(race).containsPattern(Pattern.quote(chain) + " +1 +" + optimum + " +yes");
    }
  }

  @Test
  void pluginFunctionIsFoundAndHasItsLimit() {
    Formula formula = Formula.parse("y ~ arps(x, q)", Plugins.all(FormulaFunction.class));
    Problem onZero = formula.on(new double[] {3}, new double[] {0});
    assertThat(-onZero.residuals(new double[] {1})[0]).isCloseTo(0.25, within(1e-15));
    assertThat(-onZero.residuals(new double[] {0})[0]).isCloseTo(Math.exp(-3), within(1e-15));
  }

  @Test
  void pluginRefinerIsInjectedByName() {
    assertThat(Examples.run("plugin")).contains("Refiner simplex: SSR 0.01671716");
  }
}
