package io.tacfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
  private static final Path DATA = Run.ROOT.resolve("data/indometh.csv");
  private static final String FORMULA = "conc ~ exponential2(time)";

  @Test
  void racesChainsAndWritesTheirTraces(@TempDir Path folder) throws IOException {
    Path trace = folder.resolve("trace.csv");
    Path plot = folder.resolve("trace.svg");
    Run run =
        Run.of(
            "bench",
            DATA,
            FORMULA,
            "--chain",
            "tac+gn",
            "--chain",
            "auto:lm+varpro",
            "--threads",
            "1,2",
            "--range",
            "k1=0:10",
            "--range",
            "k2=0:10",
            "--time",
            "0",
            "--format",
            "json",
            "--trace",
            trace,
            "--plot",
            plot);
    assertThat(run.status()).isZero();
    assertThat(run.json().get("rows"))
        .hasSize(4)
        .allSatisfy(
            row -> {
              assertThat(row.get("ssr").asDouble()).isCloseTo(0.01671716, within(1e-8));
              assertThat(row.get("converged").asBoolean()).isTrue();
              assertThat(row.get("modelEvaluations").asDouble())
                  .isGreaterThan(row.get("jacobianEvaluations").asDouble());
              assertThat(row.get("medianMs").asDouble())
                  .isBetween(
                      row.get("lowerQuartileMs").asDouble(), row.get("upperQuartileMs").asDouble());
            });
    assertThat(Files.readString(trace))
        .startsWith("chain,modelEvaluations,jacobianEvaluations,ssr\ntac+gn,");
    assertThat(Files.readString(plot)).contains("auto:lm+varpro");
  }

  @Test
  void comparesGridSizesOnEveryCoreAndDrawsTheirTimes(@TempDir Path folder) throws IOException {
    Path times = folder.resolve("times.svg");
    Path plot = folder.resolve("trace.svg");
    Path trace = folder.resolve("trace.csv");
    Run run =
        Run.of(
            "bench",
            DATA,
            FORMULA,
            "--chain=tac",
            "--range=k*=0:10",
            "--nodes=6,12",
            "--time=0",
            "--format=json",
            "--time-plot",
            times,
            "--plot",
            plot,
            "--trace",
            trace);
    JsonNode rows = run.json().get("rows");
    JsonNode last = rows.get(rows.size() - 1);
    int cores = Runtime.getRuntime().availableProcessors();
    assertThat(rows.get(0).get("nodes").asInt()).isEqualTo(6);
    assertThat(rows.get(0).get("serialFraction").isNull()).isTrue();
    assertThat(rows.get(0).get("predictedSpeedUpOn16Cores").isNull()).isTrue();
    assertThat(last.get("nodes").asInt()).isEqualTo(12);
    assertThat(last.get("threads").asInt()).isEqualTo(cores);
    assertThat(last.get("efficiency").asDouble()).isEqualTo(last.get("speedUp").asDouble() / cores);
    assertThat(Files.readString(times)).contains("nodes on each axis", "tac, 1 thread");
    assertThat(Files.readString(plot))
        .contains("SSR above the best", "tac, 6 nodes", "tac, 12 nodes");
    assertThat(Files.readString(trace)).contains("ssr,nodes\n", ",6\n", ",12\n");
  }

  @Test
  void predictsNothingFromMoreThreadsThanCores() {
    int many = Runtime.getRuntime().availableProcessors() + 1;
    Run run = Run.of("bench", DATA, FORMULA, "--chain=auto", "--threads=1," + many, "--time=0");
    assertThat(run.out())
        .containsPattern("auto +" + many + " .* - +-\n")
        .contains("on 16 cores: a prediction, not a measurement");
  }

  @Test
  void aFitTakesOneGridSize() {
    Run run = Run.of("fit", DATA, FORMULA, "--search=tac", "--range=k*=0:10", "--nodes=6,12");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--nodes takes one number here");
  }

  @Test
  void saysWhichChainCouldNotRun() {
    Run run = Run.of("bench", DATA, FORMULA, "--chain", "tac", "--chain", "auto", "--time", "0");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("tac failed: the grid search needs a range for k1", "0.0167171");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "tac+gn+lm; --chain takes SEARCH",
        "tac:lm; only the automatic search takes a descent",
        "auto+nm; there is no refiner named nm"
      })
  void refusesAChainThatMeansNothing(String chain, String message) {
    Run run = Run.of("bench", DATA, FORMULA, "--chain", chain);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aRefinerTakesItsCapAndAnOptionThatDoesNothingIsNamed() throws IOException {
    Run run =
        Run.of(
            "fit",
            DATA,
            FORMULA,
            "--search",
            "none",
            "--start",
            "k1=0.1",
            "--start",
            "k2=2",
            "--refiner-max-iter",
            "1",
            "--descent",
            "lm",
            "--format",
            "json");
    assertThat(run.json().at("/refiner/stop").asText()).isEqualTo("iteration-limit");
    assertThat(run.err()).contains("--descent applies only to --search auto");
  }
}
