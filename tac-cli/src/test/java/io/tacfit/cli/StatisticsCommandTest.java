package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Families, weights that follow the fit, errors in x, constraints and inverses, from the command
 * line.
 */
class StatisticsCommandTest {
  private static final String DEATHS =
      "dose,dead,n\n0,0,20\n1,1,20\n2,3,20\n4,9,20\n8,17,20\n16,20,20\n";
  private static final String LOGISTIC = "dead ~ 1/(1 + (e/dose)^b)";
  private static final String STANDARDS =
      "plate,conc,od\nA,1,0.92\nA,2,1.68\nA,4,2.83\nA,8,4.5\nA,16,6.1\nB,1,0.47\nB,2,0.82\nB,4,1.45\nB,8,2.2\nB,16,3.1\n";

  @TempDir Path folder;

  private static Run deaths(Object... more) {
    return Run.given(
        DEATHS,
        Stream.concat(
                Stream.of("fit", "-", LOGISTIC, "--family", "binomial", "--trials", "n"),
                Stream.of(more))
            .toArray());
  }

  @Test
  void aFamilyShowsInTheSummaryAndInJson() throws IOException {
    assertThat(deaths().out())
        .contains("Family binomial, deviance: 1.633455 on 4 degrees", "z value")
        .doesNotContain("SSR");
    JsonNode json = deaths("--format", "json").json();
    assertThat(json.get("family").asText()).isEqualTo("binomial");
    assertThat(json.get("deviance").asDouble())
        .isEqualTo(json.get("ssr").asDouble())
        .isCloseTo(1.633455, within(1e-6));
  }

  @Test
  void aSavedFamilyPredictsProportionsWithTheirOwnScatter() throws IOException {
    Path saved = folder.resolve("fit.json");
    assertThat(deaths("--save", saved).status()).isZero();
    assertThat(Files.readString(saved)).containsPattern("\"formatVersion\" ?: ?2");
    JsonNode rows =
        Run.given("dose,n\n4,20\n4,2000000\n16,5\n", "predict", saved, "-", "--format", "json")
            .json()
            .get("rows");
    // Of 20 trials at a probability of a half, 15 or more succeed 2.1% of the time, and more if
    // that is uncertain.
    assertThat(rows.get(0).get("predictionUpper").asDouble()).isEqualTo(15.0 / 20);
    assertThat(rows.get(1).get("predictionUpper").asDouble())
        .isCloseTo(rows.get(1).get("confidenceUpper").asDouble(), withinPercentage(0.1));
    assertThat(rows.get(2).get("predictionUpper").asDouble()).isEqualTo(1);
    assertThat(
            Run.given("dead,n\n10,20\n", "predict", saved, "-", "--format", "json")
                .json()
                .get("rows")
                .get(0)
                .get("dose")
                .asDouble())
        .isCloseTo(4, within(1e-6));
  }

  @Test
  void unknownsAreReadOffTheCurveOfTheirOwnGroup() throws IOException {
    Path saved = folder.resolve("fit.json");
    Run.given(
        STANDARDS,
        "fit",
        "-",
        "od ~ top*conc/(k + conc)",
        "--by",
        "plate",
        "--weights",
        "1/fitted^2",
        "--save",
        saved);
    Run run =
        Run.given(
            "well,plate,od\nw1,A,2.2\nw2,B,2.2\nw3,B,9\nw4,A,0.1\nw5,C,1\n",
            "predict",
            saved,
            "-",
            "--format",
            "json");
    JsonNode rows = run.json().get("rows");
    assertThat(rows.get(0).get("well").asText()).isEqualTo("w1");
    assertThat(rows.get(0).get("conc").asDouble()).isBetween(2.7, 3.0);
    assertThat(rows.get(1).get("conc").asDouble()).isBetween(7.5, 8.3);
    assertThat(rows.get(2).get("remark").asText()).contains("no solution");
    assertThat(rows.get(3).get("remark").asText()).contains("outside the data");
    assertThat(rows.get(4).get("remark").asText()).contains("no fit");
    assertThat(run.err()).contains("3 rows with no solution");
    JsonNode band =
        Run.given(
                "plate,conc\nA," + rows.get(0).get("conc_lower") + "\n",
                "predict",
                saved,
                "-",
                "--format",
                "json")
            .json()
            .get("rows");
    assertThat(band.get(0).get("predictionUpper").asDouble()).isCloseTo(2.2, within(1e-9));
  }

  @Test
  void anInverseIsGivenForEachLevelAndFollowsTheInterval() throws IOException {
    Run run =
        Run.given(
            STANDARDS,
            "fit",
            "-",
            "od ~ top[plate]*conc/(k + conc)",
            "--inverse",
            "half=top/2",
            "--inverse",
            "six=6",
            "--interval",
            "profile",
            "--format",
            "json");
    JsonNode json = run.json();
    assertThat(json.get("derived").findValuesAsText("name"))
        .containsExactly("half[A]", "half[B]", "six[A]", "six[B]");
    assertThat(json.get("derived").get(1).get("upper").asDouble())
        .isCloseTo(json.get("parameters").get(2).get("upper").asDouble(), withinPercentage(1e-3));
    assertThat(run.err()).contains("six[B]: the curve never reaches 6");
    assertThat(json.get("notices").toString()).contains("six[B]");
  }

  @Test
  void aBatchSaysOnceWhatItsGroupsHaveInCommon() {
    Run run =
        Run.given(
            STANDARDS,
            "fit",
            "-",
            "od ~ top*conc/(k + conc)",
            "--by",
            "plate",
            "--inverse",
            "low=0.1",
            "--format",
            "csv");
    assertThat(run.out()).contains("low_stdError");
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .contains("and 1 more group", "outside the data");
  }

  @Test
  void overdispersionIsSaidInEveryFormat() {
    Run run =
        Run.given(
            "x,y\n1,10\n2,90\n3,20\n4,160\n5,30\n6,200\n",
            "fit",
            "-",
            "y ~ a*x",
            "--family",
            "poisson",
            "--format",
            "csv");
    assertThat(run.err()).contains("overdispersed", "quasipoisson");
  }

  @Test
  void compareUsesTheLikelihoodRatio() throws IOException {
    Object[] call = {
      "compare",
      "-",
      LOGISTIC,
      "dead ~ 1/(1 + e/dose)",
      "--family",
      "binomial",
      "--trials",
      "n",
      "--constrain",
      "b + e <= 99"
    };
    assertThat(Run.given(DEATHS, call).out())
        .contains("likelihood ratio: chi-square(1) = 18.1886", "deviance");
  }

  @Test
  void aPlotTakesTheLevel() throws IOException {
    Path plot = folder.resolve("fit.svg");
    deaths("--plot", plot, "--level", "0.8");
    assertThat(Files.readString(plot)).contains("80% confidence band", "dead (proportion)");
  }

  @Test
  void aConstraintMayBeWrittenWithOneEqualsSignAndKeptByAnyRefiner() throws IOException {
    JsonNode json =
        Run.given(
                STANDARDS,
                "fit",
                "-",
                "od ~ top[plate]*conc/(k + conc)",
                "--constrain",
                "top[A] = 2.1*top[B]",
                "--refiner",
                "gn",
                "--format",
                "json")
            .json();
    assertThat(json.get("constraints").get(0).asText()).isEqualTo("top[A] - 2.1*top[B] == 0");
    assertThat(
            json.get("parameters").get(0).get("estimate").asDouble()
                / json.get("parameters").get(1).get("estimate").asDouble())
        .isCloseTo(2.1, within(1e-12));
    assertThat(json.get("df").asInt()).isEqualTo(8);
    assertThat(json.get("converged").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --trials n                        | --trials needs --family binomial
          --family gamma                    | no family named gamma
          --family binomial                 | line 4: there are more successes than trials
          --family poisson --sigma 1        | cannot be combined
          --sigma-x dead=1                  | no predictor
          --sigma-x dose=-1                 | line 2: the standard deviation of dose is -1
          --weights 1/fited^2               | there is no column fited
          --weights 1/fitted^p              | there is no column p
          --inverse e=0.5                   | --inverse cannot define e
          --inverse q=top/2                 | there is no parameter top
          --constrain e*b==1                | not linear
          """)
  void aMistakeGetsOneMessage(String options, String message) {
    Run run =
        Run.given(
            DEATHS,
            Stream.concat(Stream.of("fit", "-", LOGISTIC), Stream.of(options.split(" ", -1)))
                .toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
