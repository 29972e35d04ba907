package io.tacfit.bench.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.io.read.TableReader;
import io.tacfit.testkit.GeneratedProblem;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteTest {
  @Test
  void solvesNinetySevenPercentOfAQuickSlice() {
    List<Outcome> outcomes = Outcome.ofAll(Families.select(Families.DEVELOPMENT), 1, 3);
    List<String> failures =
        outcomes.stream().filter(outcome -> !outcome.solved()).map(Report::failure).toList();
    assertThat(1 - (double) failures.size() / outcomes.size())
        .as("share solved; failures:%n%s%n", String.join("\n", failures))
        .isGreaterThanOrEqualTo(0.97);
  }

  @Test
  void printsARowForEachFamilyAndATotal() {
    assertThat(run("--families", "first-order,half-life", "--problems", "2"))
        .contains("| first-order | 2 |", "| half-life | 2 |", "| **development** | 4 |")
        .doesNotContain("held-aside");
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
  void namesTheCauseOfAWrongCall() {
    assertRefused("no family is named 'nope'", "--families", "nope");
    assertRefused("--problems must be from 1 to 100000, not 0", "--problems", "0");
    assertRefused("--seed must be a whole number, not x", "--seed", "x");
    assertRefused("--dump lacks a value", "--dump", "half-life:1");
    assertRefused("--dump needs FAMILY:INDEX, not half-life", "--dump", "half-life", "out");
    assertRefused("unknown option --fast; try --help", "--fast");
  }

  private static void assertRefused(String message, String... args) {
    assertThatThrownBy(() -> run(args)).isInstanceOf(InputException.class).hasMessage(message);
  }

  private static String run(String... args) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Suite.run(List.of(args), new PrintStream(bytes, true, UTF_8));
    return bytes.toString(UTF_8);
  }
}
