package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargestResidualCommandTest {
  /** The best line through this parabola is 4x - 2, and misses by 2 at its ends and its middle. */
  private static final String PARABOLA = "g,x,y\nA,0,0\nA,1,1\nA,2,4\nA,3,9\nA,4,16\n";

  @TempDir Path folder;

  private static Run fit(Object... options) {
    List<Object> args = new ArrayList<>(List.of("fit", "-", "y ~ a*x + b", "--loss", "max"));
    args.addAll(List.of(options));
    return Run.given(PARABOLA, args.toArray());
  }

  @Test
  void everyOutputShowsWhereTheMaximumIsReached() throws IOException {
    Path report = folder.resolve("fit.html");
    assertThat(fit("--report", report, "--derive", "zero=-b/a").out())
        .contains("Largest residual: 2\n", "line 2 (+), line 4 (-) and line 6 (+)", "zero")
        .doesNotContain("Std. Error", "interval", "AIC");
    assertThat(Files.readString(report))
        .contains("Reached on", "line 4")
        .doesNotContain("Std. error", "confidence", "Correlations");
    JsonNode json = fit("--format", "json").json();
    assertThat(json.get("maxResidual").asDouble()).isCloseTo(2, within(1e-12));
    assertThat(json.get("maxResidualRows").findValuesAsText("line")).containsExactly("2", "4", "6");
    assertThat(json.get("sigma").isNull()).isTrue();
  }

  @Test
  void groupsHaveItAsAColumn() throws IOException {
    Path report = folder.resolve("groups.html");
    assertThat(fit("--by", "g", "--format", "csv", "--report", report).out())
        .contains(",maxResidual,observations,");
    assertThat(Files.readString(report))
        .contains("Largest residual")
        .doesNotContain("one standard error");
  }

  @Test
  void aSavedFitPredictsWithoutBands() throws IOException {
    Path saved = folder.resolve("fit.json");
    assertThat(fit("--save", saved).status()).isZero();
    JsonNode row =
        Run.given("x\n10\n", "predict", saved, "-", "--format", "json").json().get("rows").get(0);
    assertThat(row.get("fit").asDouble()).isCloseTo(38, within(1e-12));
    assertThat(row.get("confidenceLower").isNull()).isTrue();
    assertThat(row.get("predictionUpper").isNull()).isTrue();
  }
}
