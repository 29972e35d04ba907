package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlstacRecipeTest {
  /** The options are read from the manual, and given the settings of the paper's example 2. */
  @ParameterizedTest
  @CsvSource({"'| the nlstac grid', 0.01718507", "'| the same, then `nls`', 0.01671716"})
  void theManualsOptionsGiveThePublishedSum(String task, double ssr) throws IOException {
    String row =
        Files.readAllLines(Run.ROOT.resolve("docs/from-r-and-scipy.md")).stream()
            .filter(line -> line.startsWith(task))
            .findFirst()
            .orElseThrow();
    String options =
        row.substring(row.indexOf("--search"), row.lastIndexOf('`'))
            .replace("k=0:1", "k*=1e-7:10")
            .replace("1e-4", "1e-7");
    List<Object> args =
        new ArrayList<>(
            List.of(
                "fit",
                Run.ROOT.resolve("data/indometh.csv"),
                "conc ~ a1*exp(-k1*time) + a2*exp(-k2*time) + a3",
                "--format=json"));
    args.addAll(List.of(options.split(" ", -1)));
    Run run = Run.of(args.toArray());
    assertThat(run.status()).isZero();
    assertThat(run.json().get("ssr").asDouble()).isCloseTo(ssr, within(1e-8));
  }
}
