package io.tacfit.bench.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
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
  void hasSixtyDevelopmentFamiliesAndTenHeldAside() {
    assertThat(Families.select(Families.DEVELOPMENT)).hasSize(60);
    assertThat(Families.select(Families.HELD_ASIDE)).hasSize(10);
    assertThat(Families.select(Families.ALL)).extracting(Family::name).doesNotHaveDuplicates();
  }

  @Test
  void aProblemDependsOnlyOnSeedNameAndIndex() {
    for (Family family : Families.select(Families.ALL)) {
      Experiment first = family.generate(7, 2);
      assertThat(family.generate(8, 2).truth()).isNotEqualTo(first.truth());
      assertThat(family.generate(7, 3).truth()).isNotEqualTo(first.truth());
      Experiment again = family.generate(7, 2);
      assertThat(again.truth()).isEqualTo(first.truth());
      assertThat(again.csv()).isEqualTo(first.csv());
    }
  }

  @Test
  void theReferenceIsNoWorseThanTheTruth() {
    for (Family family : Families.select(Families.ALL)) {
      for (int index = 0; index < 3; index++) {
        Experiment experiment = family.generate(1, index);
        Problem problem = experiment.problem();
        double[] truth =
            problem.parameters().stream().mapToDouble(experiment.truth()::get).toArray();
        assertThat(experiment.isSolvedBy(experiment.referenceSsr(), problem.estimate(truth).ssr()))
            .as("%s:%d", family.name(), index)
            .isTrue();
      }
    }
  }

  @Test
  void aWorseOrMissingSumOfSquaresIsAFailure() {
    Experiment experiment = Families.named("first-order").generate(1, 0);
    double squares = experiment.responseSquares();
    assertThat(experiment.isSolvedBy(squares * (1 + 0.9e-6), squares)).isTrue();
    assertThat(experiment.isSolvedBy(squares * (1 + 1.1e-6), squares)).isFalse();
    assertThat(experiment.isSolvedBy(squares * 0.9e-22, 0)).isTrue();
    assertThat(experiment.isSolvedBy(squares * 1.1e-22, 0)).isFalse();
    assertThat(experiment.isSolvedBy(Double.NaN, squares)).isFalse();
  }

  @Test
  void printsARowForEachFamilyAndATotal() {
    assertThat(run("--families", "first-order,half-life", "--problems", "2"))
        .contains("| first-order | 2 |", "| half-life | 2 |", "| **development** | 4 |")
        .doesNotContain("held-aside");
  }

  @Test
  void dumpsOneProblem(@TempDir Path folder) {
    Experiment experiment = Families.named("half-life").generate(5, 3);
    assertThat(run("--dump", "half-life:3", folder.toString(), "--seed", "5"))
        .contains(experiment.formula(), "half=", "reference SSR: " + experiment.referenceSsr());
    assertThat(folder.resolve("half-life-3.csv")).hasContent(experiment.csv());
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
