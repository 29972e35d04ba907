package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Systems from the command line, and all that follows a fit. */
class SystemsCommandTest {
  private static final Path PELTS = Run.ROOT.resolve("data/lynx-hare.csv");
  private static final String CYCLE =
      "dhare/dyear = a*hare - b*hare*lynx; dlynx/dyear = c*hare*lynx - d*lynx; hare(1900) = H0; lynx(1900) = L0";
  private static final String ARC = "Z = R0 + R1/(1 + 1i*w*tau); re ~ Re(Z); im ~ Im(Z)";
  private static final String SPECTRUM =
      "cell,w,im,re\na,0.1,-0.98,10.9\na,0.3,-2.8,10.2\na,1,-5.02,6\na,3,NA,2.01\na,10,-1,1.1\nb,0.1,-0.5,6.9\nb,0.3,-1.4,6.6\nb,1,-2.5,4.5\nb,3,-1.5,2.52\nb,10,-0.5,2.04\n";

  @TempDir Path folder;

  @Test
  void aSavedSystemPredictsEachResponseWithItsOwnScatter() throws IOException {
    Path saved = folder.resolve("fit.json");
    JsonNode fit =
        Run.of("fit", PELTS, CYCLE, "--separate-variances", "--save", saved, "--format", "json")
            .json();
    assertThat(fit.get("responses").findValuesAsText("name")).containsExactly("hare", "lynx");
    assertThat(Files.readString(saved)).containsPattern("\"formatVersion\" ?: ?2");
    JsonNode rows =
        Run.given("year\n1900\n1899\n", "predict", saved, "-", "--format", "json")
            .json()
            .get("rows");
    assertThat(rows.findValuesAsText(".response")).containsExactly("hare", "hare", "lynx", "lynx");
    assertThat(rows.get(2).get("fit").asDouble())
        .isEqualTo(fit.get("parameters").get(5).get("estimate").asDouble());
    assertThat(rows.get(1).get("fit").isNull()).isTrue();
    double ratio =
        fit.at("/responses/0/rmsResidual").asDouble()
            / fit.at("/responses/1/rmsResidual").asDouble();
    JsonNode weights = new ObjectMapper().readTree(saved.toFile()).findValue("responseWeights");
    assertThat(Math.sqrt(weights.get(1).asDouble() / weights.get(0).asDouble()))
        .isCloseTo(ratio, withinPercentage(1e-3));
    // Each band has degrees of freedom of its own, so the widths are only nearly in that ratio.
    assertThat(noise(rows.get(0)) / noise(rows.get(2))).isCloseTo(ratio, withinPercentage(2));
  }

  private static double noise(JsonNode row) {
    double fit = row.get("fit").asDouble();
    return Math.sqrt(
        Math.pow(row.get("predictionUpper").asDouble() - fit, 2)
            - Math.pow(row.get("confidenceUpper").asDouble() - fit, 2));
  }

  @Test
  void aFormulaFileMayComeFromWindowsAndIsNeverWrittenOver() throws IOException {
    Path model =
        Files.write(
            folder.resolve("model.txt"),
            ("# Lotka and Volterra\r\n" + CYCLE.replace("; ", "\r\n"))
                .getBytes(StandardCharsets.UTF_16));
    assertThat(Run.of("fit", PELTS, "--formula-file", model).out())
        .contains("Formula: " + CYCLE, "SSR: 594.7446");
    assertThat(Run.of("fit", PELTS, "--formula-file", model, "--save", model).err())
        .contains("will not write over");
    assertThat(Run.of("fit", PELTS, CYCLE, "--formula-file", model).err())
        .contains("give one formula");
    assertThat(Run.of("fit", PELTS, "--formula-file", folder.resolve("none")).err())
        .contains("no such file");
  }

  @Test
  void eachResponseMayHaveItsOwnSigmaAndKeepsItWhenSaved() throws IOException {
    Path saved = folder.resolve("fit.json");
    Path residuals = folder.resolve("residuals.csv");
    Run run =
        Run.given(
            SPECTRUM,
            "fit",
            "-",
            ARC,
            "--by",
            "cell",
            "--sigma",
            "re=0.01*re",
            "--sigma",
            "im=0.05",
            "--save",
            saved,
            "--residuals",
            residuals);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Files.readAllLines(residuals)).hasSize(20).first().asString().contains(".response");
    JsonNode rows =
        Run.given("cell,w\nb,1\n", "predict", saved, "-", "--format", "json").json().get("rows");
    assertThat(noise(rows.get(0)))
        .isCloseTo(1.96 * 0.01 * rows.get(0).get("fit").asDouble(), withinPercentage(0.01));
    assertThat(noise(rows.get(1))).isCloseTo(1.96 * 0.05, withinPercentage(0.01));
    assertThat(Run.given(SPECTRUM, "fit", "-", ARC, "--sigma", "re=1").err())
        .contains("--sigma is missing for im");
    assertThat(Run.given(SPECTRUM, "fit", "-", ARC, "--weights", "Z=1").err())
        .contains("the responses are re and im");
  }

  @Test
  void complexPartsGetANyquistPlotAndOtherResponsesAPanelEach() throws IOException {
    Path plot = folder.resolve("fit.svg");
    Path report = folder.resolve("fit.html");
    Run.given(
        SPECTRUM, "fit", "-", ARC, "--where", "cell == 'a'", "--plot", plot, "--report", report);
    assertThat(Files.readString(plot)).contains("−im");
    assertThat(Files.readString(report)).contains("Nyquist", "9 values");
    Run.of("fit", PELTS, CYCLE, "--plot", plot);
    assertThat(Files.readString(plot)).contains(">hare<", ">lynx<").doesNotContain("−lynx");
    assertThat(
            Run.given(SPECTRUM, "fit", "-", ARC, "--by", "cell", "--plot", plot, "--report", report)
                .status())
        .isZero();
  }

  @Test
  void systemsAreComparedWhateverTheOrderOfTheirStatements() {
    String logistic =
        "dlynx/dyear = c*hare*lynx - d*lynx; dhare/dyear = a*hare*(1 - q*hare) - b*hare*lynx; hare(1900) = H0; lynx(1900) = L0";
    assertThat(Run.of("compare", PELTS, CYCLE, logistic).out()).contains("F(1, 35)");
  }

  @Test
  void anEpidemicCanBeFittedAsCountsAndInverted() {
    Run run =
        Run.of(
            "fit",
            Run.ROOT.resolve("data/influenza.csv"),
            "dS/dday = -beta*S*I/763; dI/dday = beta*S*I/763 - g*I; S(0) = 762; I(0) = 1; inbed ~ I",
            "--family",
            "quasipoisson",
            "--interval",
            "profile",
            "--derive",
            "R0=beta/g",
            "--inverse",
            "hundred=100");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).containsPattern("R0 +3\\.5");
    assertThat(run.err()).contains("hundred: there are several solutions");
  }
}
