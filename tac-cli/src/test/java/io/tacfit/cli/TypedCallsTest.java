package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Calls as people type them. */
class TypedCallsTest {
  private static final String PLATE =
      "Time,A1,A2\n0,9,8\n1,5,4.1\n2,3,2\n3,2.1,OVRFLW\n4,1.5,0.5\n5,1.2,0.26\n";

  @Test
  void aPlateIsOneCommand() throws IOException {
    Run run =
        Run.given(
            PLATE,
            "fit",
            "-",
            "value = a*exp(-k*time) + c",
            "--stack",
            "A1:A2",
            "--missing",
            "OVRFLW",
            "--by",
            "Series",
            "--where",
            "time < 9",
            "--weights",
            "1/VALUE",
            "--start",
            "a=8,k=1",
            "--format",
            "json");

    assertThat(run.json().get("groups").findValuesAsText("series")).containsExactly("A1", "A2");
    assertThat(run.json().get("groups").findValuesAsText("observations")).containsExactly("6", "5");
    assertThat(run.err())
        .contains(
            "Series is taken to be the column series", "VALUE is taken to be the column value");
  }

  @Test
  void groupsAreTotalledUnlessOneFailed() throws IOException {
    String rows = "g,x,y\na,1,1\na,1,3\nb,2,1\nb,2,5\n";
    JsonNode whole = Run.given(rows, "fit", "-", "y ~ s*x", "--by", "g", "--format", "json").json();
    JsonNode partial =
        Run.given(rows + "c,1,NA\n", "fit", "-", "y ~ s*x", "--by", "g", "--format", "json").json();

    assertThat(whole.get("observations").asInt()).isEqualTo(4);
    assertThat(whole.get("ssr").asDouble()).isBetween(10 - 1e-9, 10 + 1e-9);
    assertThat(partial.get("ssr").isNull()).isTrue();
  }

  @Test
  void aFormulaMayBeginWithAMinus() throws IOException {
    assertThat(
            Run.given(PLATE, "fit", "-", "-log(A1) ~ a + k*Time", "--format", "json")
                .json()
                .get("observations")
                .asInt())
        .isEqualTo(6);
  }

  @Test
  void aBareLabelIsToldToBeQuoted() {
    assertThat(
            Run.given("Group,x,y\nA,1,2\n", "fit", "-", "y ~ a*x", "--where", "Group == A").err())
        .contains("Group == \"A\"");
  }

  @Test
  void builtInPeaksReportTheirAreasAndWidths() throws IOException {
    JsonNode derived =
        Run.of(
                "fit",
                Run.ROOT.resolve("data/three-peaks.csv"),
                "y ~ gaussian(x) + gaussian(x) + gaussian(x) + c",
                "--format",
                "json")
            .json()
            .get("derived");

    assertThat(derived.findValuesAsText("name"))
        .containsExactly("area1", "fwhm1", "area2", "fwhm2", "area3", "fwhm3");
    assertThat(derived.findValues("stdError")).allMatch(error -> error.asDouble() > 0);
  }

  @Test
  void aStyleNeedsAPlotAndASoundSize() {
    assertThat(Run.given(PLATE, "fit", "-", "A1 ~ a*Time", "--title", "T").err())
        .contains("need --plot");
    assertThat(
            Run.given(PLATE, "fit", "-", "A1 ~ a*Time", "--plot", "p.svg", "--size", "big").err())
        .contains("WIDTHxHEIGHT");
  }
}
