package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChecksCommandTest {
  private static final String FORMULA = "y ~ a*exp(-k*x)";

  /** The group "two" has a second phase, and "none" too few rows. */
  private static String rows() {
    StringBuilder rows = new StringBuilder("g,x,y\nnone,1,1\n");
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      double x = 0.1 * i;
      double y = 4 * Math.exp(-0.5 * x) + 0.02 * random.nextGaussian();
      rows.append("one," + x + "," + y + "\ntwo," + x + "," + (y + 5 * Math.exp(-4 * x)) + "\n");
    }
    return rows.toString();
  }

  @Test
  void aBatchFlagsFailedChecksInItsLastColumn() {
    List<String> lines =
        Run.given(rows(), "fit", "-", FORMULA, "--by", "g", "--format", "csv")
            .out()
            .lines()
            .toList();

    assertThat(lines.get(0)).endsWith(",warnings,error,failedChecks");
    assertThat(lines)
        .filteredOn(line -> line.startsWith("one,"))
        .singleElement()
        .asString()
        .endsWith("true,,,");
    assertThat(lines)
        .filteredOn(line -> line.startsWith("two,"))
        .singleElement()
        .asString()
        .contains("true,,,serial");
  }

  @Test
  void checksAreNoWarningsAndTheReportShowsThem(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("report.html");
    JsonNode fit =
        Run.given(
                rows(),
                "fit",
                "-",
                FORMULA,
                "--where",
                "g == 'two'",
                "--format",
                "json",
                "--report",
                report.toString())
            .json();

    assertThat(fit.get("warnings")).isEmpty();
    assertThat(fit.get("checks").findValuesAsText("name")).containsExactly("serial", "variance");
    assertThat(fit.get("checks").get(0).get("pValue").asDouble()).isLessThan(1e-6);
    assertThat(Files.readString(report)).contains("Failed check, serial", "normal quantile");
  }
}
