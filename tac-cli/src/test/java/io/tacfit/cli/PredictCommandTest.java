package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tacfit.core.Column;
import io.tacfit.core.Table;
import io.tacfit.core.inference.Prediction;
import io.tacfit.formula.Formula;
import io.tacfit.io.read.TableReader;
import io.tacfit.io.write.SavedFit;
import io.tacfit.refine.Fitters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictCommandTest {
  /** Written by the first release from the table beside it. Never rewrite it. */
  private static final Path FORMAT_1 = Run.ROOT.resolve("tac-cli/src/test/resources/format-1.json");

  private static final String NEW_ROWS = "day,tank\n2024-03-04,b\n";

  @TempDir Path folder;

  @Test
  void aFitOfFormat1OpensWhole() throws IOException {
    SavedFit fit = SavedFit.open(FORMAT_1);
    assertThat(fit.curve().formula()).isEqualTo("level ~ a[tank]*exp(-k*day) + c");
    assertThat(fit.statistics().degreesOfFreedom()).isEqualTo(8);
    assertThat(fit.timeScales().get("day")).hasToString("days since 2024-03-01");
    assertThat(fit.warnings().get(0).code()).isEqualTo("at-bound");
    double k = fit.curve().parameters().get(2).estimate();
    assertThat(fit.derived().get("halfLife").estimate()).isCloseTo(Math.log(2) / k, within(1e-12));
    assertThat(fit.intervals().get("k").lower()).isBetween(0.9 * k, k);

    JsonNode row =
        Run.given(NEW_ROWS, "predict", FORMAT_1, "-", "--format", "json").json().at("/rows/0");
    assertThat(row.get("fit").doubleValue())
        .isCloseTo(
            fit.curve().parameters().get(1).estimate() * Math.exp(-3 * k) + 1.2, within(1e-12));
    assertThat(row.get("confidenceUpper").doubleValue())
        .isCloseTo(3.1664977379357184, within(1e-10));
    assertThat(row.get("predictionUpper").doubleValue())
        .isCloseTo(3.4039175080037136, within(1e-10));
  }

  /** The file holds the same fit as that of format 1, so that it can be small. */
  @Test
  void aFitOfFormat2OpensWhole() throws IOException {
    assertThat(
            Run.given(
                    NEW_ROWS,
                    "predict",
                    FORMAT_1.resolveSibling("format-2.json"),
                    "-",
                    "--format",
                    "json")
                .json())
        .isEqualTo(Run.given(NEW_ROWS, "predict", FORMAT_1, "-", "--format", "json").json());
  }

  private static JsonNode predicted(String rows, String saved) throws IOException {
    return Run.given(rows, "predict", FORMAT_1.resolveSibling(saved), "-", "--format", "json")
        .json()
        .get("rows");
  }

  @Test
  void aSystemOfFormat2OpensWhole() throws IOException {
    JsonNode rows = predicted("time\n10\n", "format-2-system.json");
    assertThat(rows.findValuesAsText(".response")).containsExactly("reactant", "product");
    assertThat(rows.at("/0/fit").doubleValue())
        .isCloseTo(10.0134 * Math.exp(-1.113135), within(1e-5));
    assertThat(rows.at("/0/predictionUpper").doubleValue()).isCloseTo(3.61230036, within(1e-7));
    assertThat(rows.at("/1/confidenceUpper").doubleValue()).isCloseTo(1.46509549, within(1e-7));
    assertThat(rows.at("/1/predictionUpper").doubleValue()).isCloseTo(1.50833327, within(1e-7));
  }

  @Test
  void aFamilyOfFormat2OpensWhole() throws IOException {
    JsonNode row = predicted("dose,exposed\n4,50\n", "format-2-binomial.json").get(0);
    assertThat(row.get("fit").doubleValue()).isCloseTo(0.33926718, within(1e-7));
    assertThat(row.get("predictionUpper").doubleValue()).isEqualTo(27.0 / 50);
    JsonNode reading = predicted("dead,exposed\n20,50\n", "format-2-binomial.json").get(0);
    assertThat(reading.get("dose").doubleValue()).isCloseTo(4.53200122, within(1e-7));
    assertThat(reading.get("dose_upper").doubleValue()).isCloseTo(6.32798636, within(1e-7));
  }

  @Test
  void anObservedResponseDoesNotWidenItsOwnBand() throws IOException {
    JsonNode with =
        Run.given(
                "day,tank,level\n2024-03-04,b,900\n", "predict", FORMAT_1, "-", "--format", "json")
            .json();
    assertThat(with)
        .isEqualTo(Run.given(NEW_ROWS, "predict", FORMAT_1, "-", "--format", "json").json());
  }

  @Test
  void thereIsABandOnlyWhereTheDataDetermineTheCurve() throws IOException {
    Path saved = folder.resolve("fit.json");
    Run.given("x,y\n2,1\n2,2\n2,3\n", "fit", "-", "y ~ a + b*x", "--save", saved);
    JsonNode rows =
        Run.given("x\n2\n3\n", "predict", saved, "-", "--format", "json").json().get("rows");
    assertThat(rows)
        .extracting(row -> row.get("confidenceLower").isNull())
        .containsExactly(false, true);
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    Path newer =
        Files.writeString(
            folder.resolve("newer.json"), "{\"format\": \"tacfit-fit\", \"formatVersion\": 3}");
    Run run = Run.given(NEW_ROWS, "predict", newer, "-");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("of format 3, and this release reads formats up to 2");
  }

  @Test
  void aFitOfThousandsOfLevelsIsSavedSparselyAndPredictsAsItWould() throws IOException {
    StringBuilder table = new StringBuilder("g,x,y\n");
    Random random = new Random(1);
    for (int row = 0; row < 4 * 1100; row++) {
      // The first level has one x, so only the sum of its two terms is determined.
      int x = row < 4 ? 1 : row % 4;
      table.append(
          row / 4 + "," + x + "," + (2 * Math.exp(-0.7 * x) + 0.01 * random.nextGaussian()) + "\n");
    }
    Path data = Files.writeString(folder.resolve("levels.csv"), table);
    Path saved = folder.resolve("fit.json");
    Path report = folder.resolve("fit.html");
    String formula = "y ~ a[g]*exp(-k*x) + c[g]";
    assertThat(
            Run.given(
                    "",
                    "fit",
                    data,
                    formula,
                    "--save",
                    saved,
                    "--report",
                    report,
                    "--format",
                    "json")
                .json()
                .get("covariance")
                .isNull())
        .isTrue();
    assertThat(Files.readString(saved)).contains("\"formatVersion\": 2").hasSizeLessThan(2_000_000);
    assertThat(Files.readString(report)).contains("<svg", "cannot hold so many levels");
    Table rows =
        Table.builder()
            .add("g", Column.ofNumbers(new double[] {0, 0, 77}))
            .add("x", Column.ofNumbers(new double[] {1, 2, 2}))
            .build();
    Prediction expected =
        Prediction.of(
            Fitters.standard()
                .fit(Formula.parse(formula).on(TableReader.standard().read(data)))
                .curve(),
            rows,
            0.95);
    Prediction found = SavedFit.open(saved).predict(rows, 0.95);
    for (int row = 0; row < rows.size(); row++) {
      assertThat(found.confidenceBand(row)).isEqualTo(expected.confidenceBand(row));
      assertThat(Double.isNaN(found.confidenceBand(row).upper())).isEqualTo(row == 1);
    }
  }

  @Test
  void aLevelThatWasNotFittedIsRefused() {
    assertThat(Run.given("day,tank\n2024-03-04,z\n", "predict", FORMAT_1, "-").err())
        .contains("\"z\", which was not fitted");
  }

  @Test
  void aDamagedFileGetsAMessage() throws IOException {
    String sound = Files.readString(FORMAT_1);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      int at = random.nextInt(sound.length() - 40);
      Path damaged =
          Files.writeString(
              folder.resolve("damaged.json"),
              sound.substring(0, at) + sound.substring(at + 1 + random.nextInt(30)));
      Run run = Run.given(NEW_ROWS, "predict", damaged, "-");
      assertThat(run.status()).as(run.err()).isIn(0, 2);
      refused += run.status() / 2;
    }
    assertThat(refused).isGreaterThan(200);
  }

  @Test
  void groupsAreSavedTogetherAndPredictedApart() throws IOException {
    Path saved = folder.resolve("groups.json");
    Run.given(
        "g,x,y\n1.10,1,2\n1.10,2,4\n1.1,1,3\n1.1,2,6\n",
        "fit",
        "-",
        "y ~ a*x",
        "--by",
        "g",
        "--save",
        saved);
    Run run = Run.given("g,x\n1.1,10\n1.10,10\n7,10\n", "predict", saved, "-", "--format", "json");
    assertThat(run.json().get("rows"))
        .extracting(row -> row.get("fit").isNull() ? -1 : Math.round(row.get("fit").doubleValue()))
        .containsExactly(30L, 20L, -1L);
    assertThat(run.err()).contains("no prediction for 1 row");
  }
}
