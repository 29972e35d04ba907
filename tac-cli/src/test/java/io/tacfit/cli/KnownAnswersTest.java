package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results that can be worked out by hand. */
class KnownAnswersTest {
  private static JsonNode fit(String table, String formula, String... options) throws IOException {
    return Run.given(
            table,
            Stream.concat(Stream.of("fit", "-", formula, "--format", "json"), Stream.of(options))
                .toArray())
        .json();
  }

  @Test
  void anInverseAtZeroHasAnError() throws IOException {
    JsonNode json =
        fit("x,y\n-2,1.1\n-1,2.8\n0,5\n1,7.2\n2,8.9\n", "y ~ a + b*x", "--inverse", "middle=5");
    assertThat(json.at("/derived/0/stdError").asDouble())
        .isCloseTo(json.at("/parameters/0/stdError").asDouble() / 2, within(1e-6));
  }

  /**
   * Beyond the mixed dose, the best curve is a step whose deviance is that of the same curve with
   * its middle fixed.
   */
  @Test
  void theProfileOfAnEd50ReachesTheRightDevianceUnderSeparation() throws IOException {
    String deaths = "x,y\n1,0\n2,0\n3,2\n4,8\n5,8\n";
    JsonNode json =
        fit(
            deaths,
            "y ~ plogis(a + b*x)",
            "--family",
            "binomial",
            "--trials",
            "8",
            "--inverse",
            "ED50=0.5",
            "--interval",
            "profile");
    for (String side : List.of("lower", "upper")) {
      JsonNode held =
          fit(
              deaths,
              "y ~ plogis(b*(x - m))",
              "--family",
              "binomial",
              "--trials",
              "8",
              "--fix",
              "m=" + json.at("/derived/0/" + side).asDouble());
      assertThat(held.at("/ssr").asDouble() - json.at("/ssr").asDouble())
          .as(side)
          .isCloseTo(3.8415, within(0.01));
    }
  }

  @Test
  void rSquaredIsAboutEachResponsesOwnMean() throws IOException {
    JsonNode json = fit("x,u,v\n0,0,100\n1,2,102\n2,1,101\n", "u ~ a + b*x; v ~ c + b*x");
    assertThat(json.at("/rSquared").asDouble()).isCloseTo(0.25, within(1e-9));
    assertThat(json.at("/warnings/0/code").asText()).isEqualTo("no-better-than-constant");
  }

  @Test
  void aConstraintMayBeginWithMinusH() throws IOException {
    assertThat(
            fit("x,y\n0,1\n1,3.1\n2,5\n", "y ~ h + g*x", "--constrain", "-h<g")
                .at("/converged")
                .asBoolean())
        .isTrue();
  }

  @Test
  void knownSigmasAreComparedByChiSquare() throws IOException {
    JsonNode test =
        Run.given(
                "x,y\n-1,1\n-1,1\n0,0\n0,0\n1,1\n1,1\n",
                "compare",
                "-",
                "y ~ a + b*x",
                "y ~ a + b*x + c*x^2",
                "--sigma",
                "0.5",
                "--format",
                "json")
            .json()
            .findParent("chiSquare");
    assertThat(test.get("chiSquare").asDouble()).isCloseTo(16.0 / 3, within(1e-9));
    assertThat(test.get("pValue").asDouble()).isCloseTo(0.0209213, within(1e-6));
  }

  @Test
  void weightsInTheResponseGiveABandOnATransformedScale(@TempDir Path folder) throws IOException {
    String table = "x,y\n1,0.82\n2,0.63\n3,0.51\n4,0.33\n5,0.24\n";
    Path saved = folder.resolve("fit.json");
    Map<String, DoubleUnaryOperator> inverses =
        Map.of(
            "log(y)",
            Math::exp,
            "1/y",
            value -> 1 / value,
            "log(y/(1 - y))",
            value -> 1 / (1 + Math.exp(-value)));
    for (Map.Entry<String, DoubleUnaryOperator> left : inverses.entrySet()) {
      double sigma =
          fit(table, left.getKey() + " ~ a + b*x", "--weights", "y", "--save", saved.toString())
              .at("/sigma")
              .asDouble();
      double[] row =
          Arrays.stream(
                  Run.given("x\n2\n", "predict", saved, "-")
                      .out()
                      .lines()
                      .toList()
                      .get(1)
                      .split(",", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      double noise = 3.1824463 * sigma / Math.sqrt(left.getValue().applyAsDouble(row[1]));
      assertThat(row[5] - row[1])
          .as(left.getKey())
          .isCloseTo(Math.hypot(row[3] - row[1], noise), within(1e-6));
    }
  }
}
