package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** R 4.2.2's answers: estimates and SSR to 6 digits, errors and bands to 5, profile limits to 3. */
class AgainstRTest {
  private static final Path FOLDER = Path.of(System.getProperty("tacfit.reference"), "inference");
  private static final Path PUROMYCIN = FOLDER.resolve("puromycin.csv");
  private static final String POOLED = "rate ~ Vm*conc/(K + conc)";
  private static final String SHARED = "rate ~ Vm[state]*conc/(K + conc)";
  private static final Map<String, String> R_NAMES =
      Map.of("Vm[treated]", "Vm1", "Vm[untreated]", "Vm2");

  private JsonNode expected;

  @BeforeEach
  void readExpected() throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), "the reference cases are not at " + FOLDER);
    expected = new ObjectMapper().readTree(FOLDER.resolve("expected.json").toFile());
  }

  private static void agree(JsonNode found, JsonNode wanted, int digits) {
    assertThat(found.isNumber() && wanted.isNumber()).isTrue();
    assertThat(found.doubleValue())
        .isCloseTo(wanted.doubleValue(), withinPercentage(Math.pow(10, 2 - digits)));
  }

  private static JsonNode fit(String formula, String... options) throws IOException {
    List<Object> args = new ArrayList<>(List.of("fit", PUROMYCIN, formula, "--format", "json"));
    args.addAll(List.of(options));
    return Run.of(args.toArray()).json();
  }

  private static JsonNode treated(String... options) throws IOException {
    List<String> all = new ArrayList<>(List.of("--where", "state == \"treated\""));
    all.addAll(List.of(options));
    return fit(POOLED, all.toArray(new String[0]));
  }

  @ParameterizedTest
  @CsvSource({
    "plain, --loss=squares",
    "weighted, --weights=1/rate",
    "fixed, --fix=Vm=200",
    "pooled, ''",
    "shared, ''"
  })
  void estimatesErrorsAndStatistics(String name, String option) throws IOException {
    JsonNode r = expected.get(name);
    JsonNode fit =
        option.isEmpty() ? fit(name.equals("shared") ? SHARED : POOLED) : treated(option);
    for (String key : List.of("ssr", "sigma", "df", "logLik", "aic", "bic")) {
      agree(fit.get(key), r.get(key), 6);
    }
    for (JsonNode parameter : fit.get("parameters")) {
      String key =
          R_NAMES.getOrDefault(parameter.get("name").asText(), parameter.get("name").asText());
      if (!parameter.get("fixed").asBoolean()) {
        agree(parameter.get("estimate"), r.get("estimates").get(key), 6);
        agree(parameter.get("stdError"), r.get("stdErrors").get(key), 5);
        agree(parameter.get("pValue"), r.get("pValues").get(key), 4);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"varpro", "lm", "gn", "none"})
  void boundedOptimum(String refiner) throws IOException {
    JsonNode fit = treated("--bound", "K=0.08:1", "--refiner", refiner);
    agree(fit.get("ssr"), expected.at("/bounded/ssr"), 6);
    assertThat(fit.at("/warnings/0/code").asText()).isEqualTo("at-bound");
  }

  @Test
  void covarianceAndProfileLimits() throws IOException {
    JsonNode fit = treated("--interval", "profile");
    agree(fit.at("/covariance/0/1"), expected.at("/plain/covariance/0/1"), 5);
    for (JsonNode parameter : fit.get("parameters")) {
      JsonNode limits = expected.at("/plain/profile95/" + parameter.get("name").asText());
      agree(parameter.get("lower"), limits.get(0), 3);
      agree(parameter.get("upper"), limits.get(1), 3);
    }
  }

  @Test
  void bandsFromASavedFit(@TempDir Path folder) throws IOException {
    Path saved = folder.resolve("fit.json");
    treated("--save", saved.toString());
    JsonNode rows =
        Run.given("conc\n0.05\n0.5\n2\n", "predict", saved, "-", "--format", "json")
            .json()
            .get("rows");
    for (int i = 0; i < 3; i++) {
      JsonNode band = expected.at("/plain/bands95/" + i);
      agree(rows.get(i).get("fit"), band.get("fit"), 6);
      for (String kind : List.of("confidence", "prediction")) {
        agree(rows.get(i).get(kind + "Lower"), band.get(kind).get(0), 5);
        agree(rows.get(i).get(kind + "Upper"), band.get(kind).get(1), 5);
      }
    }
  }

  @Test
  void fTest() throws IOException {
    JsonNode comparison = Run.of("compare", PUROMYCIN, POOLED, SHARED, "--format", "json").json();
    agree(comparison.at("/tests/0/F"), expected.at("/comparison/F"), 6);
    agree(comparison.at("/tests/0/pValue"), expected.at("/comparison/pValue"), 5);
    assertThat(comparison.at("/models/0/formula").asText()).isEqualTo(SHARED);
  }

  @Test
  void eachSubject() throws IOException {
    JsonNode groups =
        Run.of(
                "fit",
                FOLDER.resolve("theoph.csv"),
                "conc ~ A*(exp(-ke*Time) - exp(-ka*Time))",
                "--by",
                "Subject",
                "--format",
                "json")
            .json()
            .get("groups");
    assertThat(groups).hasSize(12);
    for (JsonNode group : groups) {
      agree(
          group.get("ssr"),
          expected.at("/bySubject/ssr/" + group.at("/group/Subject").asText()),
          6);
      assertThat(group.at("/parameters/0/estimate").doubleValue()).isPositive();
    }
  }
}
