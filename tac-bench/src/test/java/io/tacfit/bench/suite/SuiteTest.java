package io.tacfit.bench.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Search;
import io.tacfit.core.Table;
import io.tacfit.core.Trace;
import io.tacfit.core.fit.Fitter;
import io.tacfit.core.inference.Interval;
import io.tacfit.core.search.AutoSearch;
import io.tacfit.core.search.TacSearch;
import io.tacfit.core.spi.Projector;
import io.tacfit.core.spi.Unknown;
import io.tacfit.io.read.TableReader;
import io.tacfit.refine.LevenbergMarquardt;
import io.tacfit.testkit.GeneratedProblem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteTest {
  @Test
  void solvesNinetySevenPercentOfAQuickSlice() {
    List<Outcome> outcomes =
        new Scoring(Families.select("development"), 1, 3, Hints.NONE)
            .run(List.of(Chain.parse("auto+varpro")))
            .get("auto+varpro");
    List<String> failures =
        outcomes.stream().filter(outcome -> !outcome.solved()).map(Report::failure).toList();
    assertThat(1 - (double) failures.size() / outcomes.size())
        .as("share solved; failures:%n%s%n", String.join("\n", failures))
        .isGreaterThanOrEqualTo(0.97);
  }

  @Test
  void printsARowForEachFamilyAndATotal() {
    assertThat(run("--families", "first-order,half-life", "--problems", "2"))
        .contains(
            "No ranges or starts are given.",
            "## auto+varpro",
            "| first-order | 2 |",
            "| half-life | 2 |",
            "| **development** | 4 |")
        .doesNotContain("awkward", "held-aside");
  }

  @Test
  void totalsEachSetApart() {
    // No chain runs without its starts, so nothing held aside is fitted.
    assertThat(
            run(
                "--families",
                "half-life,young-fish,etalon,wang-engel",
                "--problems",
                "1",
                "--search",
                "none"))
        .contains("| **development** | 1 |", "| **awkward** | 1 |", "| **held-aside** | 2 |")
        .contains("threw on every problem");
  }

  @Test
  void selectsTheAwkwardFamiliesAloneOrWithTheRest() {
    assertThat(Families.select("awkward")).hasSize(24);
    assertThat(Families.select("all")).hasSize(122).doesNotHaveDuplicates();
  }

  @Test
  void chainsBuiltInNamesAndPlugins() {
    Problem problem = GeneratedProblem.of("half-life", 1, 0).problem();
    Fit fit = Chain.parse("auto+simplex").fitter().fit(problem);
    assertThat(fit.search().stage().name()).isEqualTo("auto");
    assertThat(fit.refinement().name()).isEqualTo("simplex");
    Trace descended = Chain.parse("auto:lm").fitter().trace(problem);
    Search expected = AutoSearch.standard().withDescent(new LevenbergMarquardt());
    assertThat(descended.steps())
        .isEqualTo(new Fitter(expected, Refiner.none()).trace(problem).steps());
    assertThat(onHalfLife("--descent", "gn", "--refiner", "lm")).contains("## auto:gn+lm");
  }

  @Test
  void givesRangesOrStartsToTheSearchesThatNeedThemAndSaysSo() {
    assertThat(onHalfLife("--search", "tac"))
        .contains(
            "| half-life | 2 | 0 (0.00%) | 0 | 0 | 2 |",
            "tac+varpro threw on every problem. If it needs them, add --ranges");
    assertThat(onHalfLife("--search", "tac", "--ranges", "1"))
        .contains(
            "a range that holds its true value and is 100% of it wide.",
            "| half-life | 2 | 2 (100.00%)");
    assertThat(onHalfLife("--search", "none", "--starts", "0.2"))
        .contains("given a start within 20% of its true value.", "| half-life | 2 | 2 (100.00%)");
  }

  @Test
  void hintsSurroundTheTruthAndAreTheSameEachTime() {
    Hints hints = new Hints(0.5, 0.1);
    for (String family : Families.select(Families.ALL)) {
      GeneratedProblem generated = GeneratedProblem.of(family, 1, 0);
      List<Unknown> unknowns = Projector.of(hints.pose(generated)).nonlinear();
      assertThat(Projector.of(hints.pose(generated)).nonlinear())
          .map(Unknown::range)
          .isEqualTo(unknowns.stream().map(Unknown::range).toList());
      for (Unknown unknown : unknowns) {
        double truth = generated.truth().get(unknown.name());
        Interval range = unknown.range().orElseThrow();
        assertThat(truth).isBetween(range.lower(), range.upper());
        assertThat(range.upper() - range.lower())
            .isCloseTo(0.5 * Math.abs(truth), withinPercentage(1e-9));
        assertThat(unknown.start().orElseThrow())
            .isNotEqualTo(truth)
            .isCloseTo(truth, withinPercentage(10));
      }
    }
  }

  @Test
  void countsSilentMissesApartFromWarnedOnes() {
    // A coarse grid that is not refined stops short, and the fit may or may not show it.
    Fitter coarse = new Fitter(TacSearch.standard().withTolerance(0.3), Refiner.none());
    Map<String, List<Outcome>> scored =
        new Scoring(List.of("half-life"), 1, 8, new Hints(1, 0))
            .run(List.of(new Chain("coarse", coarse)));
    List<Outcome> misses = scored.get("coarse").stream().filter(o -> !o.solved()).toList();
    long silent = misses.stream().filter(miss -> miss.warnings().isEmpty()).count();
    long warned = misses.size() - silent;
    assertThat(List.of(silent, warned)).doesNotContain(0L).doesNotHaveDuplicates();

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Report.byChain(scored, new PrintStream(bytes, true, UTF_8));
    assertThat(bytes.toString(UTF_8))
        .contains(
            "| solved | silent misses | warned misses | errors |",
            "%) | " + silent + " | " + warned + " | 0 |");
  }

  @Test
  void comparesChainsAndDrawsTheirProfile(@TempDir Path folder) throws IOException {
    Path png = folder.resolve("profile.png");
    assertThat(
            onHalfLife(
                "--chain",
                "auto",
                "--chain",
                "tac+gn",
                "--ranges",
                "1",
                "--profile",
                png.toString()))
        .contains("## All chains", "| auto | 2 | 2 (", "| tac+gn | 2 | 2 (");
    assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(860);
  }

  @Test
  void dumpsOneProblem(@TempDir Path folder) {
    GeneratedProblem generated = GeneratedProblem.of("half-life", 5, 3);
    assertThat(run("--dump", "half-life:3", folder.toString(), "--seed", "5"))
        .contains(
            generated.problem().formula(), "half=", "reference SSR: " + generated.referenceSsr());
    Table written = TableReader.standard().read(folder.resolve("half-life-3.csv"));
    Table data = generated.problem().data();
    assertThat(written.names()).isEqualTo(data.names());
    data.names().forEach(name -> assertThat(written.numbers(name)).isEqualTo(data.numbers(name)));
  }

  @Test
  void dumpsLabelsAsText(@TempDir Path folder) {
    Table data = GeneratedProblem.of("planet-instruments", 1, 0).problem().data();
    assertThat(run("--dump", "planet-instruments:0", folder.toString())).contains("v0[HIRES]=");
    Table written = TableReader.standard().read(folder.resolve("planet-instruments-0.csv"));
    assertThat(written.text("inst")).isEqualTo(data.text("inst"));
    assertThat(written.numbers("bjd")).isEqualTo(data.numbers("bjd"));
  }

  @Test
  void namesTheCauseOfAWrongCall() {
    assertRefused("no family is named 'nope'", "--families", "nope");
    assertRefused("--problems must be from 1 to 100000, not 0", "--problems", "0");
    assertRefused("--seed must be a whole number, not x", "--seed", "x");
    assertRefused("--dump lacks a value", "--dump", "half-life:1");
    assertRefused("--dump needs FAMILY:INDEX, not half-life", "--dump", "half-life", "out");
    assertRefused(
        "--chain takes SEARCH, SEARCH+REFINER or auto:DESCENT+REFINER, not auto+",
        "--chain",
        "auto+");
    assertRefused("in tac:lm, only the automatic search takes a descent", "--chain", "tac:lm");
    assertRefused(
        "give --chain, or --search, --descent and --refiner, but not both",
        "--chain",
        "auto",
        "--refiner",
        "lm");
    assertRefused("--ranges must be a share above zero, such as 0.5, not 0", "--ranges", "0");
    assertRefused("--starts must be a share above zero, such as 0.5, not 5%", "--starts", "5%");
    assertRefused("--profile needs a .png file, not p.svg", "--profile", "p.svg");
    assertRefused(
        "cannot write absent/p.png: its folder does not exist", "--profile", "absent/p.png");
    assertRefused("unknown option --fast; try --help", "--fast");
  }

  private static void assertRefused(String message, String... args) {
    assertThatThrownBy(() -> run(args)).isInstanceOf(InputException.class).hasMessage(message);
  }

  private static String onHalfLife(String... args) {
    return run(
        Stream.concat(Stream.of("--families", "half-life", "--problems", "2"), Stream.of(args))
            .toArray(String[]::new));
  }

  private static String run(String... args) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Suite.run(List.of(args), new PrintStream(bytes, true, UTF_8));
    return bytes.toString(UTF_8);
  }
}
