package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  private static final Path DATA = Run.ROOT.resolve("data/indometh.csv");
  private static final String DECAY = "conc ~ a*exp(-k*time) + c";
  private static final String GROUPS =
      "g,x,y\n=1+1,1,2.1\n=1+1,2,3.9\n=1+1,3,6.2\nlone,1,1\n-5,1,1\n-5,2,2.1\n-5,3,2.9\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--range k=2:1; the range for k is reversed",
        "--range q=1:2; the range for q names no parameter",
        "--range a=1:2; a is linear",
        "--range k=1; --range takes NAME=LO:HI",
        "--fix k=fast; \"fast\" is not a number",
        "--fix k=3 --bound k=0:1; lies outside its bounds",
        "--bound k=1: --bound k=:0.5; the bounds for k leave it no room",
        "--fix k=1 --fix k=2; --fix is given twice for k",
        "--derive k=2*k; which is a parameter",
        "--where time<2024-03-15; it holds no dates or times",
        "--weights 1e308; too large for its sum of squares",
        "--search tac; needs a range for k",
        "--search none; a start (--start) is needed for k",
        "--search tac --range k=0:1 --nodes 2000000000; the grid is too large",
        "--refiner newton; there is no refiner named newton",
        "--where time>6; fewer rows than parameters: 1 row for 3 parameters",
        "--where tim>6; there is no column tim",
        "--weights 1 --sigma 1; not both",
        "--weights time-1; line 2: the weight is -0.75",
        "--loss max --interval profile; (--loss max) cannot be combined with intervals",
        "--loss max --solution positive; (--loss max) cannot be combined with other solutions",
        "--loss max --constrain a>c; (--loss max) cannot be combined with constraints",
        "--level 95; between 0 and 1",
        "--derive h=1/q; there is no parameter q",
        "--by group; there is no column group",
        "--by time --fix q=1; names no parameter",
        "--threads 0; from 1 to 1024",
        "--plot fit.pdf; .svg or .png",
        "--save /no/such/folder/fit.json; its folder does not exist",
        "--formt json; did you mean --format"
      })
  void aWrongCallGetsOneMessageAndNoOutput(String options, String message) {
    List<Object> args = new ArrayList<>(List.of("fit", DATA, DECAY));
    args.addAll(List.of(options.split(" ", -1)));
    Run run = Run.of(args.toArray());
    assertThat(run.err())
        .startsWith("tacfit: ")
        .containsOnlyOnce("tacfit: ")
        .contains(message)
        .doesNotContain("Exception");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aCellThatIsNotANumberIsPlacedAndAMissingOneIsCounted() throws IOException {
    assertThat(Run.given("x,y\n1,2\n2,abc\n3,5\n", "fit", "-", "y ~ a*x").err())
        .contains("line 3, column y", "abc");
    Run run = Run.given("x,y\n1,2\n2,NA\n3,6.1\n4,8\n", "fit", "-", "y ~ a*x", "--format", "json");
    assertThat(run.json().get("droppedRows").asInt()).isEqualTo(1);
    assertThat(run.err()).isEqualTo("note: 1 row dropped for missing values\n");
  }

  @Test
  void anUnconvergedFitIsStillPrinted() throws IOException {
    Run run =
        Run.of(
            "fit",
            DATA,
            DECAY,
            "--search",
            "tac",
            "--range",
            "k=0:9",
            "--max-iter",
            "1",
            "--refiner",
            "none",
            "--format",
            "json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().at("/search/stop").asText()).isEqualTo("iteration-limit");
    assertThat(run.err()).contains("[not-converged]");
  }

  @Test
  void aLaterSettingNeverUndoesAnEarlierOne() throws IOException {
    assertThat(
            Run.of("fit", DATA, DECAY, "--bound", "k=3:", "--bound", "k=:9", "--format", "json")
                .json()
                .at("/parameters/1/estimate")
                .asDouble())
        .isEqualTo(3);
    assertThat(
            Run.given(
                    GROUPS,
                    "fit",
                    "-",
                    "y ~ a[g]*x + c",
                    "--fix",
                    "a[lone]=7",
                    "--fix",
                    "a=1",
                    "--format",
                    "json")
                .json()
                .at("/parameters/1/estimate")
                .asDouble())
        .isEqualTo(7);
  }

  @Test
  void twoColumnsOfDatesShareOneScale() throws IOException {
    String table =
        "start,end,y\n2024-01-01,2024-02-01,31\n2024-01-05,2024-02-15,41\n2024-01-20,2024-02-10,21\n";
    JsonNode fit =
        Run.given(
                table,
                "fit",
                "-",
                "y ~ a*(end - start)",
                "--where",
                "end > start",
                "--format",
                "json")
            .json();
    assertThat(fit.get("observations").asInt()).isEqualTo(3);
    assertThat(fit.get("ssr").asDouble()).isLessThan(1e-20);
  }

  @Test
  void anUnrefinedEstimateFarFromTheOptimumSaysSo() {
    assertThat(
            Run.of("fit", DATA, DECAY, "--search", "tac", "--range", "k=5:6", "--refiner", "none")
                .err())
        .startsWith("warning: [not-at-optimum]")
        .hasLineCount(1);
  }

  @Test
  void compareNamesAFormulaThatCannotBeFittedAndRanksTheRest() {
    Run run = Run.of("compare", DATA, DECAY, "conc ~ a*log(time - 0.25)", "conc ~ line(time)");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("conc ~ a*log(time - 0.25): ", "it fails on line 2");
    assertThat(run.out()).contains("Ranked by AICc");
  }

  @Test
  void whatDoesNotExistIsNull() throws IOException {
    Run run = Run.of("fit", DATA, "conc ~ a*b*exp(-k*time)", "--format", "json");
    assertThat(run.status()).isZero();
    assertThat(run.json().at("/parameters/0/stdError").isNull()).isTrue();
    assertThat(run.out()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void aFailedGroupIsARowAndLabelsStayText() throws IOException {
    Run run = Run.given(GROUPS, "fit", "-", "y ~ line(x)", "--by", "g", "--format", "csv");
    assertThat(run.status()).isEqualTo(1);
    List<String> lines = run.out().lines().toList();
    assertThat(lines.get(0))
        .startsWith("g,intercept,intercept_stdError,intercept_lower,intercept_upper,slope,");
    assertThat(lines.get(1)).startsWith("'=1+1,");
    assertThat(lines.get(2)).startsWith("lone,,").contains("fewer rows than parameters");
    assertThat(lines.get(3)).startsWith("-5,");
    JsonNode groups =
        Run.given(GROUPS, "fit", "-", "y ~ line(x)", "--by", "g", "--format", "json")
            .json()
            .get("groups");
    assertThat(groups.at("/0/group/g").asText()).isEqualTo("=1+1");
    assertThat(groups.get(1).has("error")).isTrue();
  }

  @Test
  void aPluginsRefinerCanBeNamed() throws IOException {
    assertThat(
            Run.of("fit", DATA, DECAY, "--refiner", "idle", "--format", "json")
                .json()
                .at("/refiner/name")
                .asText())
        .isEqualTo("idle");
  }

  @Test
  void residualsAreKeyedToTheirLines() throws IOException {
    Path file = folder.resolve("residuals.csv");
    Run.given(
        "# a comment\nx,y\n1,1\n\n2,\n3,5\n",
        "fit",
        "-",
        "y ~ a*x",
        "--fix",
        "a=2",
        "--residuals",
        file);
    assertThat(Files.readAllLines(file))
        .containsExactly(
            "line,y,x,observed,fitted,residual", "3,1,1,1.0,2.0,-1.0", "6,5,3,5.0,6.0,-1.0");
  }

  @Test
  void neverWritesOverTheInputOrSpoilsAnOldFile() throws IOException {
    Path input = Files.copy(DATA, folder.resolve("data.csv"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
    assertThat(Run.of("fit", input, DECAY, "--residuals", link).err())
        .contains("will not write over the input");
    assertThat(input).hasSameBinaryContentAs(DATA);
    Path old = Files.writeString(folder.resolve("fit.json"), "old");
    assertThat(Run.of("fit", input, DECAY, "--save", old, "--derive", "h=1/q").status())
        .isEqualTo(2);
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("data.csv", "link.csv", "fit.json");
  }

  @Test
  void everyOptionWorksTogetherAndTheSameInEveryLocale() throws IOException {
    Path plot = folder.resolve("fit.svg");
    Path report = folder.resolve("fit.html");
    List<String> outputs = new ArrayList<>();
    Locale original = Locale.getDefault();
    try {
      for (Locale locale : List.of(Locale.ROOT, Locale.GERMANY, Locale.forLanguageTag("tr"))) {
        Locale.setDefault(locale);
        Run run =
            Run.of(
                "fit",
                DATA,
                "conc ~ exponential2(time)",
                "--loss",
                "bisquare",
                "--weights",
                "1/conc",
                "--bound",
                "c=0:",
                "--interval",
                "profile",
                "--derive",
                "half=log(2)/k1",
                "--plot",
                plot,
                "--report",
                report);
        assertThat(run.status()).as(run.err()).isZero();
        outputs.add(run + Files.readString(plot) + Files.readString(report));
      }
    } finally {
      Locale.setDefault(original);
    }
    assertThat(outputs).containsOnly(outputs.get(0));
    assertThat(outputs.get(0))
        .contains("95% intervals (profile)", "half", "<svg", "--loss bisquare");
  }

  @Test
  void compareUsesTheRowsThatAllModelsHave() throws IOException {
    String table = "x,z,y\n1,1,2.1\n2,,3.9\n3,2,6.2\n4,5,8\n5,1,9.8\n6,3,12.1\n7,2,14\n";
    JsonNode models =
        Run.given(
                table,
                "compare",
                "-",
                "y ~ a*x",
                "y ~ a*x + b*z",
                "--bound",
                "b=0:",
                "--format",
                "json")
            .json()
            .get("models");
    assertThat(models).extracting(model -> model.get("observations").asInt()).containsExactly(6, 6);
    assertThat(Run.given(table, "compare", "-", "y ~ a*x", "log(y) ~ a*x").err())
        .contains("the responses differ");
  }

  @Test
  void listsOtherSolutionsAndReportsTheOneAskedFor() throws IOException {
    Path data = Run.ROOT.resolve("data/indometh.csv");
    String formula = "conc ~ lo + (hi - lo)/(1 + (time/half)^h)";
    Run best = Run.of("fit", data, formula, "--format", "json");
    assertThat(best.json().at("/solutions/0/kind").asText()).isEqualTo("twin");
    assertThat(
            Run.of("fit", data, formula, "--solution", "1", "--format", "json")
                .json()
                .at("/parameters/3/estimate")
                .asDouble())
        .isNegative()
        .isCloseTo(best.json().at("/solutions/0/estimates/h").asDouble(), within(1e-6));
    assertThat(best.json().at("/solutions/0/notable").asBoolean(true)).isFalse();
    assertThat(Run.of("fit", data, formula).out()).doesNotContain("Other solutions");
    assertThat(Run.of("fit", data, formula, "--solution", "twin").out())
        .contains("Other solutions", "1. best, SSR");
    assertThat(Run.of("fit", data, formula, "--solution", "3").status()).isEqualTo(2);
  }

  @Test
  void aNameOverridesAPatternThatFitsIt() throws IOException {
    Run run =
        Run.of(
            "fit",
            Run.ROOT.resolve("data/indometh.csv"),
            "conc ~ exponential2(time)",
            "--fix",
            "k2=5",
            "--fix",
            "k*=1",
            "--format",
            "json");
    assertThat(
            List.of(
                run.json().at("/parameters/1/estimate").asDouble(),
                run.json().at("/parameters/3/estimate").asDouble()))
        .containsExactly(1.0, 5.0);
  }
}
